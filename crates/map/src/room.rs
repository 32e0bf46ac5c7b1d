//! Rooms and the names of their rings.

use std::{fmt, iter};

use fewray_exact::Point;

/// An outer ring with holes.
///
/// A room checks nothing: [`Map::new`](crate::Map::new) does. Its rings may have either winding, be
/// closed or open, and repeat a point.
///
/// ```
/// use fewray_map::{Map, Point, Rational, Room};
///
/// let corners = [(0, 0), (4, 0), (0, 3)];
/// let outer = corners.map(|(x, y)| Point::new(x, y));
/// let map = Map::new(vec![Room::new(outer.to_vec(), vec![])])?;
/// assert_eq!(map.area(), Rational::from(6));
/// # Ok::<(), fewray_map::MapError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Room {
    outer: Vec<Point>,
    holes: Vec<Vec<Point>>,
}

impl Room {
    /// The space inside `outer` and outside every hole.
    pub fn new(outer: Vec<Point>, holes: Vec<Vec<Point>>) -> Self {
        Self { outer, holes }
    }

    /// The ring that encloses the room.
    pub fn outer(&self) -> &[Point] {
        &self.outer
    }

    /// The rings of the obstacles in the room.
    pub fn holes(&self) -> &[Vec<Point>] {
        &self.holes
    }

    /// The outer ring, then the holes.
    pub fn rings(&self) -> impl Iterator<Item = &[Point]> {
        iter::once(&self.outer).chain(&self.holes).map(Vec::as_slice)
    }

    /// Gives back the outer ring and the holes.
    pub fn into_rings(self) -> (Vec<Point>, Vec<Vec<Point>>) {
        (self.outer, self.holes)
    }
}

/// Names a ring by its position in the input.
///
/// The accessors count from 0. The text, which is for people, counts from 1: `hole 2 of room 1`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct RingId {
    room: usize,
    hole: Option<usize>,
}

impl RingId {
    pub(crate) fn new(room: usize, hole: Option<usize>) -> Self {
        Self { room, hole }
    }

    /// The index of the ring's room.
    pub fn room(self) -> usize {
        self.room
    }

    /// The ring's index among its room's holes, or `None` for the outer ring.
    pub fn hole(self) -> Option<usize> {
        self.hole
    }

    pub(crate) fn is_outer(self) -> bool {
        self.hole.is_none()
    }
}

impl fmt::Display for RingId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.hole {
            None => write!(f, "the outer ring of room {}", self.room + 1),
            Some(hole) => write!(f, "hole {} of room {}", hole + 1, self.room + 1),
        }
    }
}
