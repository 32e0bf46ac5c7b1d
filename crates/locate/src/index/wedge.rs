//! The nearest wall within a sensor's cone.
//!
//! Nothing can hide that wall, since whatever did would be in the cone and nearer.

use fewray_plane::internal::Vec2;

use super::map_index::MapIndex;
use super::ray::Hit;
use super::strip::Strip;
use crate::work::Work;

/// The points ahead of `origin` between two edges.
#[derive(Clone, Copy)]
pub(crate) struct Wedge {
    pub origin: Vec2,
    pub direction: Vec2,
    /// The left edge as a unit vector, seen along `direction`; at most a right angle from it.
    pub edge: Vec2,
    /// How far the edges are moved outwards; inwards if it is negative.
    pub margin: f64,
}

impl Wedge {
    /// The point of a wall in the wedge that is nearest to its origin, if nearer than `until`; or
    /// the first that is found nearer than `enough`.
    pub(crate) fn nearest(
        &self,
        index: &MapIndex,
        [enough, until]: [f64; 2],
        work: &Work,
    ) -> Option<Hit> {
        let (mut nearest, mut until) =
            (None, until.min(2.0 * index.frame.size.length() + self.origin.length()));
        let behind = self.margin.max(0.0);
        let half_width = until * self.edge.y + 2.0 * behind;
        let strip = Strip::new(self.origin, self.direction, [-behind, until], half_width);
        index.walls.any(&strip, work, |id| {
            let wall = index.walls.segments[id].seen_from(self.origin, self.direction);
            let Some([first, last]) = self.shares_within([wall.start, wall.end]) else {
                return false;
            };
            let share = wall.foot(Vec2::default()).clamp(first, last);
            let (point, is_corner) = (wall.at(share), share == 0.0 || share == 1.0);
            if point.dot(point) < until * until {
                let normal = if is_corner { point } else { wall.normal() };
                (nearest, until) = (Some((point, normal)), point.length());
            }
            until < enough
        });
        nearest.map(|(point, normal)| Hit {
            range: until,
            direction: (point / until).turned(self.direction),
            normal: normal.turned(self.direction),
        })
    }

    /// From where to where, between 0 and 1, a wall is in the wedge.
    fn shares_within(&self, [start, end]: [Vec2; 2]) -> Option<[f64; 2]> {
        let Vec2 { x: cos, y: sin } = self.edge;
        let (mut first, mut last) = (0.0, 1.0);
        for inwards in [Vec2::new(sin, -cos), Vec2::new(sin, cos), Vec2::new(1.0, 0.0)] {
            let (from, to) = (inwards.dot(start) + self.margin, inwards.dot(end) + self.margin);
            match (from < 0.0, to < 0.0) {
                (true, true) => return None,
                (true, false) => first = (from / (from - to)).max(first),
                (false, true) => last = (from / (from - to)).min(last),
                (false, false) => {}
            }
        }
        (first <= last).then_some([first, last])
    }
}
