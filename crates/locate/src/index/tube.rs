//! All the beams of one sensor over a whole box of poses.
//!
//! Everything here is in the tube's frame: x runs along the central beam and y to its left.

use fewray_plane::internal::Vec2;

use super::map_index::MapIndex;
use super::segments::Segment;
use super::strip::{Face, Strip};
use crate::work::Work;

/// In a tube this wide, in cells, a closer look at the walls that single precision lets through
/// would seldom rule out more.
const SMALLEST_SIFTED_PLAY: f64 = 1.0;

/// The beams that start within `play` of `origin`, both along and across `direction`, and turn
/// from it by an angle whose tangent is at most `spread`. `play` includes the slack for rounding.
#[derive(Clone, Copy)]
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
    #[inline]
    pub(super) fn see(&self, point: Vec2) -> Vec2 {
        (point - self.origin).seen_along(self.direction)
    }

    /// How far the beams' lines, extended backwards too, stray from the centre at `x`.
    pub(super) fn half_width(&self, x: f64) -> f64 {
        self.play + (x.abs() + self.play) * self.spread
    }

    /// The greatest range at which a beam can reach `x`.
    pub(super) fn range_to(&self, x: f64) -> f64 {
        (x + self.play).max(0.0) * self.stretch
    }

    /// How far `range` is from the range of any wall that a beam could hit were nothing in the
    /// way; at most `window`, and 0 if it is less than `negligible`.
    pub(crate) fn gap_to_walls(&self, range: f64, [negligible, window]: [f64; 2]) -> f64 {
        let mut gap = window;
        let is_negligible =
            self.any_wall(self.ends(range, window), Face::Front, |[first, last]| {
                gap = gap.min((first - self.play - range).max(range - self.range_to(last)));
                gap < negligible
            });
        if is_negligible { 0.0 } else { gap }
    }

    /// Whether no wall that a beam could hit, were nothing in the way, is within `window` of `range`.
    #[inline]
    pub(crate) fn ends_in_the_open(&self, range: f64, window: f64) -> bool {
        match self.play > SMALLEST_SIFTED_PLAY {
            true => !self.index.walls.any(
                &self.strip(self.ends(range, window), Face::Front),
                self.work,
                |_| true,
            ),
            false => self.gap_to_walls(range, [window; 2]) >= window,
        }
    }

    /// The least and greatest x of the beams' points that are within `window` of `range`.
    fn ends(&self, range: f64, window: f64) -> [f64; 2] {
        [(range - window).max(0.0) / self.stretch - self.play, range + window + self.play]
    }

    #[inline]
    fn strip(&self, [near, far]: [f64; 2], face: Face) -> Strip {
        let strip =
            Strip::new(self.origin, self.direction, [near, far], self.half_width(far.max(-near)));
        Strip { face, spread: self.spread, ..strip }
    }

    /// Whether `accepts` takes the least and greatest x, within the tube, of any wall that can
    /// show `face` to a beam between `near` and `far`.
    pub(super) fn any_wall(
        &self,
        [near, far]: [f64; 2],
        face: Face,
        mut accepts: impl FnMut([f64; 2]) -> bool,
    ) -> bool {
        let (strip, slack) = (self.strip([near, far], face), self.index.frame.slack);
        self.index.walls.any(&strip, self.work, |wall| {
            let wall = self.index.walls.segments[wall].seen_from(self.origin, self.direction);
            let span = wall.span();
            f64::from(face as i8) * span.y + self.spread * span.x.abs() >= -slack
                && extent_in_strip(&wall, strip.half_width)
                    .filter(|&[first, last]| first <= far && last >= near - slack)
                    .is_some_and(&mut accepts)
        })
    }
}

/// The least and greatest x of the part of a wall where |y| ≤ `half_width`.
fn extent_in_strip(wall: &Segment, half_width: f64) -> Option<[f64; 2]> {
    let Segment { start, end } = *wall;
    if start.y.min(end.y) > half_width || start.y.max(end.y) < -half_width {
        return None;
    }
    let [a, b] = match start.y == end.y {
        true => [start.x, end.x],
        false => [wall.x_at(-half_width), wall.x_at(half_width)],
    };
    Some([a.min(b), a.max(b)])
}
