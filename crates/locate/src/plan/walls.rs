//! The map's edges in the plan's frame, linked into rings.

use std::ops::Index;

use fewray_map::Map;
use fewray_map::internal::boundary;
use fewray_plane::internal::Vec2;

use super::Frame;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct WallId(u32);

/// An edge with free space on its left.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wall {
    pub start: Vec2,
    pub end: Vec2,
}

impl Wall {
    pub(super) fn span(&self) -> Vec2 {
        self.end - self.start
    }

    pub(super) fn squared_distance(&self, point: Vec2) -> f64 {
        let (span, offset) = (self.span(), point - self.start);
        let share = offset.dot(span) / span.dot(span).max(f64::MIN_POSITIVE);
        let gap = offset - span * share.clamp(0.0, 1.0);
        gap.dot(gap)
    }

    /// Where the wall crosses the horizontal line at `y`. A vertex on the line counts as below
    /// it, so a ring always crosses an even number of times.
    pub(super) fn crossing(&self, y: f64) -> Option<f64> {
        ((self.start.y > y) != (self.end.y > y)).then(|| self.x_at(y))
    }

    /// The x of the wall's point nearest to height `y`. The wall must not be horizontal.
    pub(super) fn x_at(&self, y: f64) -> f64 {
        let span = self.span();
        self.start.x + span.x * ((y - self.start.y) / span.y).clamp(0.0, 1.0)
    }
}

#[derive(Debug)]
pub(super) struct Walls {
    walls: Vec<Wall>,
    /// The wall that ends where each starts, and the one that starts where it ends.
    neighbours: Vec<[WallId; 2]>,
}

impl Walls {
    pub(super) fn new(map: &Map, frame: &Frame) -> Self {
        let boundary = boundary(map);
        let place = |vertex| frame.to_plan(boundary.position(vertex));
        let (walls, neighbours) = map
            .edge_ids()
            .map(|edge| {
                let (start, end) = (place(boundary.start(edge)), place(boundary.end(edge)));
                let previous = boundary.incoming(boundary.start_corner(edge));
                let next = boundary.outgoing(boundary.end_corner(edge));
                (Wall { start, end }, [previous, next].map(|edge| WallId(edge.index() as u32)))
            })
            .unzip();
        Self { walls, neighbours }
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = (WallId, &Wall)> {
        self.walls.iter().enumerate().map(|(index, wall)| (WallId(index as u32), wall))
    }

    /// The vertices of each closed chain of walls.
    pub(super) fn rings(&self) -> Vec<Vec<Vec2>> {
        let mut seen = vec![false; self.walls.len()];
        let mut ring_from = |first| {
            let chain = std::iter::successors(Some(first), |&wall| Some(self.next(wall)));
            let new = chain.take_while(|wall| !std::mem::replace(&mut seen[wall.0 as usize], true));
            new.map(|wall| self[wall].start).collect::<Vec<_>>()
        };
        self.iter().map(|(wall, _)| ring_from(wall)).filter(|ring| !ring.is_empty()).collect()
    }

    pub(super) fn previous(&self, wall: WallId) -> WallId {
        self.neighbours[wall.0 as usize][0]
    }

    pub(super) fn next(&self, wall: WallId) -> WallId {
        self.neighbours[wall.0 as usize][1]
    }
}

impl Index<WallId> for Walls {
    type Output = Wall;
    fn index(&self, wall: WallId) -> &Wall {
        &self.walls[wall.0 as usize]
    }
}
