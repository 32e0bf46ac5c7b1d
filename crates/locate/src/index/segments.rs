//! The map's edges in the index's frame, linked into rings.

use std::ops::Index;

use fewray_map::Map;
use fewray_map::internal::boundary;
use fewray_plane::internal::Vec2;

use super::frame::Frame;

#[derive(Clone, Copy, Debug)]
pub(super) struct SegmentId(u32);

/// An edge with free space on its left.
#[derive(Clone, Copy, Debug)]
pub(super) struct Segment {
    pub start: Vec2,
    pub end: Vec2,
}

impl Segment {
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
pub(super) struct Segments {
    walls: Vec<Segment>,
    /// The wall that ends where each starts, and the one that starts where it ends.
    neighbours: Vec<[SegmentId; 2]>,
}

impl Segments {
    pub(super) fn new(map: &Map, frame: &Frame) -> Self {
        let boundary = boundary(map);
        let place = |vertex| frame.to_index(boundary.position(vertex));
        let (walls, neighbours) = map
            .edge_ids()
            .map(|edge| {
                let (start, end) = (place(boundary.start(edge)), place(boundary.end(edge)));
                let previous = boundary.incoming(boundary.start_corner(edge));
                let next = boundary.outgoing(boundary.end_corner(edge));
                (
                    Segment { start, end },
                    [previous, next].map(|edge| SegmentId(edge.index() as u32)),
                )
            })
            .unzip();
        Self { walls, neighbours }
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = (SegmentId, &Segment)> {
        self.walls.iter().enumerate().map(|(index, wall)| (SegmentId(index as u32), wall))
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

    pub(super) fn previous(&self, wall: SegmentId) -> SegmentId {
        self.neighbours[wall.0 as usize][0]
    }

    pub(super) fn next(&self, wall: SegmentId) -> SegmentId {
        self.neighbours[wall.0 as usize][1]
    }
}

impl Index<SegmentId> for Segments {
    type Output = Segment;
    fn index(&self, wall: SegmentId) -> &Segment {
        &self.walls[wall.0 as usize]
    }
}
