//! All the beams of one sensor over a whole box of poses.
//!
//! Everything here is in the tube's frame: x runs along the central beam and y to its left.

use fewray_plane::internal::Vec2;

use super::map_index::MapIndex;
use super::ray::{Hit, cast};
use super::segments::Segment;
use crate::work::Work;

/// The beams that start within `play` of `origin`, both along and across `direction`, and turn
/// from it by an angle whose tangent is at most `spread`. `play` includes the slack for rounding.
pub(crate) struct Tube<'a> {
    pub index: &'a MapIndex,
    pub work: &'a Work,
    pub origin: Vec2,
    pub direction: Vec2,
    pub play: f64,
    pub spread: f64,
    /// The secant of that angle.
    pub stretch: f64,
}

impl Tube<'_> {
    pub(super) fn cast_central_beam(&self, ranges: [f64; 2]) -> Option<Hit> {
        cast(self.index, self.origin, self.direction, ranges, self.work)
    }

    pub(super) fn see(&self, wall: &Segment) -> Segment {
        let see = |point: Vec2| (point - self.origin).seen_along(self.direction);
        Segment { start: see(wall.start), end: see(wall.end) }
    }

    /// How far the beams' lines, extended backwards too, stray from the centre at `x`.
    pub(super) fn half_width(&self, x: f64) -> f64 {
        self.play + (x.abs() + self.play) * self.spread
    }

    /// The greatest range at which a beam can reach `x`.
    pub(super) fn range_to(&self, x: f64) -> f64 {
        (x + self.play).max(0.0) * self.stretch
    }

    /// Calls `visit` with the least and greatest x, within the tube, of each wall that can show
    /// `face` to a beam between `near` and `far`. Stops and gives false once `visit` does.
    pub(super) fn visit_walls(
        &self,
        [near, far]: [f64; 2],
        face: Face,
        mut visit: impl FnMut([f64; 2]) -> bool,
    ) -> bool {
        let half_width = self.half_width(far.max(-near));
        let (axis, half_length) = (self.direction.abs(), (far - near) / 2.0);
        let centre = self.origin + self.direction * (near + half_length);
        let reach = axis * half_length + Vec2::new(axis.y, axis.x) * half_width;
        let slack = self.index.frame.slack;
        self.index.grid.around(centre, reach).all(|wall| {
            self.work.spend(1);
            let wall = self.see(&self.index.segments[wall]);
            let span = wall.span();
            let leftwards = match face {
                Face::Front => span.y,
                Face::Back => -span.y,
            };
            leftwards + self.spread * span.x.abs() < -slack
                || extent_in_strip(&wall, half_width)
                    .filter(|&[first, last]| first <= far && last >= near - slack)
                    .is_none_or(&mut visit)
        })
    }
}

/// Which side of a wall a beam arrives at.
#[derive(Clone, Copy)]
pub(super) enum Face {
    Front,
    Back,
}

/// The least and greatest x of the part of a wall where |y| ≤ `half_width`.
fn extent_in_strip(wall: &Segment, half_width: f64) -> Option<[f64; 2]> {
    let Segment { start, end } = *wall;
    if start.y.min(end.y) > half_width || start.y.max(end.y) < -half_width {
        return None;
    }
    let [a, b] = match start.y == end.y {
        true => [start.x, end.x],
        false => [-half_width, half_width].map(|y| wall.x_at(y)),
    };
    Some([a.min(b), a.max(b)])
}
