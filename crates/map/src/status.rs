//! The edges that the sweep line cuts, from bottom to top.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use fewray_exact::internal::Grid;
use fewray_exact::{Orientation, VertexId};

use crate::EdgeId;

/// The part of an edge from the last vertex that the sweep met on it to its far end.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
    pub(crate) edge: EdgeId,
    pub(crate) left: VertexId,
    pub(crate) right: VertexId,
}

/// A B-tree of pieces. Its order holds as long as the sweep has passed no crossing.
pub(crate) struct Status<'a> {
    plane: Plane<'a>,
    keys: BTreeSet<Key<'a>>,
}

/// The vertices, and each one's place in the sweep unless that is in the order of x and y.
#[derive(Clone, Copy)]
struct Plane<'a> {
    grid: &'a Grid,
    rank: Option<&'a [usize]>,
}

impl<'a> Status<'a> {
    pub(crate) fn new(grid: &'a Grid) -> Self {
        Self { plane: Plane { grid, rank: None }, keys: BTreeSet::new() }
    }

    /// For a sweep in another direction, with each vertex's place in it.
    pub(crate) fn in_order(grid: &'a Grid, rank: &'a [usize]) -> Self {
        Self { plane: Plane { grid, rank: Some(rank) }, keys: BTreeSet::new() }
    }

    pub(crate) fn insert(&mut self, piece: Piece) {
        self.keys.insert(Key { plane: self.plane, piece });
    }

    /// Moves the pieces that contain `vertex` to `arriving`, from bottom to top, and returns the
    /// pieces just below and just above it.
    pub(crate) fn take_at(
        &mut self,
        vertex: VertexId,
        arriving: &mut Vec<Piece>,
    ) -> [Option<Piece>; 2] {
        let plane = self.plane;
        let probe =
            Key { plane, piece: Piece { edge: EdgeId::new(0), left: vertex, right: vertex } };
        let below = self.keys.range(..probe).next_back().map(|key| key.piece);
        let mut above = None;
        arriving.clear();
        for key in self.keys.range(probe..) {
            if key.side_of(vertex) != Orientation::Collinear {
                above = Some(key.piece);
                break;
            }
            arriving.push(key.piece);
        }
        for &piece in arriving.iter() {
            self.keys.remove(&Key { plane, piece });
        }
        [below, above]
    }
}

/// A piece ordered by height. One of zero length is a probe, which comes before the pieces through it.
#[derive(Clone, Copy)]
struct Key<'a> {
    plane: Plane<'a>,
    piece: Piece,
}

impl Key<'_> {
    fn side_of(&self, vertex: VertexId) -> Orientation {
        self.plane.grid.orientation(self.piece.left, self.piece.right, vertex)
    }

    fn cmp_with_later(&self, later: &Self) -> Ordering {
        match self.side_of(later.piece.left) {
            Orientation::CounterClockwise => Ordering::Less,
            Orientation::Clockwise | Orientation::Collinear => Ordering::Greater,
        }
    }
}

impl Ord for Key<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        let (Plane { grid, rank }, a, b) = (self.plane, self.piece.left, other.piece.left);
        match rank.map_or_else(|| grid.cmp_xy(a, b), |rank| rank[a.index()].cmp(&rank[b.index()])) {
            Ordering::Less => self.cmp_with_later(other),
            Ordering::Greater => other.cmp_with_later(self).reverse(),
            Ordering::Equal => cmp_slopes(grid, &self.piece, &other.piece),
        }
    }
}

/// Orders pieces with one left end from bottom to top. Equal ones overlap.
pub(crate) fn cmp_slopes(grid: &Grid, a: &Piece, b: &Piece) -> Ordering {
    match grid.orientation(a.left, a.right, b.right) {
        Orientation::CounterClockwise => Ordering::Less,
        Orientation::Collinear => Ordering::Equal,
        Orientation::Clockwise => Ordering::Greater,
    }
}

impl PartialOrd for Key<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Key<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Key<'_> {}
