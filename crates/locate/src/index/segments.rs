//! Walls in the index's frame, linked into rings.

use std::ops::Index;

use fewray_plane::internal::Vec2;

use super::rings::Ring;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct SegmentId(u32);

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

    pub(super) fn at(&self, share: f64) -> Vec2 {
        self.start + self.span() * share
    }

    /// How far along the wall, from 0 to 1, it is nearest to a point; beyond those for its line.
    pub(super) fn foot(&self, point: Vec2) -> f64 {
        let span = self.span();
        (point - self.start).dot(span) / span.dot(span).max(f64::MIN_POSITIVE)
    }

    pub(super) fn squared_distance(&self, point: Vec2) -> f64 {
        let gap = point - self.at(self.foot(point).clamp(0.0, 1.0));
        gap.dot(gap)
    }

    /// Points into free space, and is as long as the wall.
    pub(super) fn normal(&self) -> Vec2 {
        Vec2::new(-self.span().y, self.span().x)
    }

    /// In the frame whose x runs from `origin` along a unit vector.
    #[inline]
    pub(super) fn seen_from(&self, origin: Vec2, direction: Vec2) -> Self {
        let see = |point: Vec2| (point - origin).seen_along(direction);
        Self { start: see(self.start), end: see(self.end) }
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
struct Link {
    wall: Segment,
    /// The wall that ends where this starts, and the one that starts where it ends.
    neighbours: [SegmentId; 2],
    /// At least the diameter of its ring.
    ring_size: f64,
}

#[derive(Debug)]
pub(super) struct Segments {
    links: Vec<Link>,
}

impl Segments {
    pub(super) fn new(rings: &[Ring]) -> Self {
        let mut links = Vec::new();
        for ring in rings {
            let (first, count) = (links.len(), ring.len());
            let [low, high] =
                [Vec2::min, Vec2::max].map(|end| ring.iter().copied().fold(ring[0], end));
            links.extend((0..count).map(|place| Link {
                wall: Segment { start: ring[place], end: ring[(place + 1) % count] },
                neighbours:
                    [place + count - 1, place + 1].map(|at| SegmentId((first + at % count) as u32)),
                ring_size: (high - low).length(),
            }));
        }
        Self { links }
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = (SegmentId, &Segment)> {
        self.links.iter().enumerate().map(|(index, link)| (SegmentId(index as u32), &link.wall))
    }

    pub(super) fn previous(&self, wall: SegmentId) -> SegmentId {
        self.links[wall.0 as usize].neighbours[0]
    }

    pub(super) fn next(&self, wall: SegmentId) -> SegmentId {
        self.links[wall.0 as usize].neighbours[1]
    }

    pub(super) fn ring_size(&self, wall: SegmentId) -> f64 {
        self.links[wall.0 as usize].ring_size
    }
}

impl Index<SegmentId> for Segments {
    type Output = Segment;
    fn index(&self, wall: SegmentId) -> &Segment {
        &self.links[wall.0 as usize].wall
    }
}
