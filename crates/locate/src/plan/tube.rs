//! What can be proved about all the beams of one sensor over a whole box of poses.
//!
//! Everything here is in the tube's frame: x runs along the central beam and y to its left.

use std::f64::consts::SQRT_2;

use fewray_plane::internal::Vec2;

use super::Plan;
use super::ray::Hit;
use super::walls::{Wall, WallId};
use crate::search::Work;

/// A proof that a tube is blocked gives up after this many walls to either side.
const LONGEST_CHAIN: usize = 32;

/// The beams that start within `play` of `origin`, both along and across `direction`, and turn
/// from it by an angle whose tangent is at most `spread`. `play` includes the slack for rounding.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tube {
    pub origin: Vec2,
    pub direction: Vec2,
    pub play: f64,
    pub spread: f64,
    /// The secant of that angle.
    pub stretch: f64,
}

impl Tube {
    fn see(&self, wall: &Wall) -> Wall {
        let see = |point: Vec2| (point - self.origin).seen_along(self.direction);
        Wall { start: see(wall.start), end: see(wall.end) }
    }

    /// How far the beams' lines, extended backwards too, stray from the centre at `x`.
    fn half_width(&self, x: f64) -> f64 {
        self.play + (x.abs() + self.play) * self.spread
    }

    /// The greatest range at which a beam can reach `x`.
    fn range_to(&self, x: f64) -> f64 {
        (x + self.play).max(0.0) * self.stretch
    }
}

/// Which side of a wall a beam arrives at.
#[derive(Clone, Copy)]
enum Face {
    Front,
    Back,
}

impl Plan {
    /// A lower bound on how far from `range` the beams of the tube end, at most `window`; and the
    /// range of its central beam, if that starts in free space and ends before the window does.
    ///
    /// No effort goes into a bound that cannot exceed `negligible`.
    pub(crate) fn least_residual(
        &self,
        tube: &Tube,
        range: f64,
        [negligible, window]: [f64; 2],
        work: &Work,
    ) -> (f64, Option<f64>) {
        let first = self.cast(tube.origin, tube.direction, [0.0, range + window], work);
        let central = first.filter(|hit| hit.from_inside).map(|hit| hit.range);
        if central.is_some_and(|central| (central - range).abs() <= negligible.max(tube.play)) {
            return (0.0, central);
        }
        let shortfall = range - self.longest_beam(tube, first, range, work);
        if shortfall >= window {
            return (window, central);
        }
        (shortfall.max(self.gap_to_walls(tube, range, window, work)), central)
    }

    /// How far `range` is from the range of any wall that a beam could hit were nothing in the
    /// way; at most `window`.
    fn gap_to_walls(&self, tube: &Tube, range: f64, window: f64, work: &Work) -> f64 {
        let near = (range - window).max(0.0) / tube.stretch - tube.play;
        let far = range + window + tube.play;
        let mut gap = window;
        self.visit_walls(tube, [near, far], Face::Front, work, |[first, last]| {
            gap = gap.min((first - tube.play - range).max(range - tube.range_to(last)));
            gap > 0.0
        });
        gap.max(0.0)
    }

    /// An upper bound on the range of every beam that starts in free space, if one below `range`
    /// can be found; else infinity. `first` is what the central beam hits.
    fn longest_beam(&self, tube: &Tube, first: Option<Hit>, range: f64, work: &Work) -> f64 {
        if first.is_some_and(|hit| !hit.from_inside) {
            if self.is_outside(tube.origin, SQRT_2 * tube.play, work) {
                return f64::NEG_INFINITY;
            }
            // The centre is in a wall, whose face may stop the beams that start before it.
            let mut nearby = self.buckets.around(tube.origin, Vec2::splat(tube.play));
            if let Some(longest) = nearby.find_map(|wall| self.barrier(tube, wall, range, work)) {
                return longest;
            }
        }
        let mut next = first;
        while let Some(hit) = next.filter(|hit| tube.range_to(hit.range) < range) {
            if hit.from_inside
                && let Some(longest) = self.barrier(tube, hit.wall, range, work)
            {
                return longest;
            }
            next = self.cast(tube.origin, tube.direction, [hit.range, range], work);
        }
        f64::INFINITY
    }

    /// Follows the boundary both ways from a wall. If it runs right across the tube, from its
    /// right to its left, it stops every beam: this gives the greatest range, if below `range`.
    fn barrier(&self, tube: &Tube, id: WallId, range: f64, work: &Work) -> Option<f64> {
        work.spend(1);
        let wall = tube.see(&self.walls[id]);
        let left = self.follow(tube, id, [wall.start, wall.end], 1.0, range, work)?;
        let right = self.follow(tube, id, [wall.end, wall.start], -1.0, range, work)?;
        let (nearest, farthest) = (left[0].min(right[0]), left[1].max(right[1]));

        // A beam that starts beyond the barrier is in free space only if its line has come out of
        // the obstacle again, through the back of a wall.
        let sealed = nearest > tube.play
            || self.visit_walls(tube, [nearest, tube.play], Face::Back, work, |_| false);
        sealed.then(|| tube.range_to(farthest))
    }

    /// Follows the boundary from the wall `from`–`to` until it leaves the tube on the left
    /// (`side` 1) or right (−1). Gives the least and greatest x of the way from `to` on.
    fn follow(
        &self,
        tube: &Tube,
        mut wall: WallId,
        [mut from, mut to]: [Vec2; 2],
        side: f64,
        range: f64,
        work: &Work,
    ) -> Option<[f64; 2]> {
        let beyond = |point: Vec2| side * point.y - tube.half_width(point.x);
        if beyond(from) > 0.0 {
            return None;
        }
        let (mut nearest, mut farthest) = (f64::INFINITY, f64::NEG_INFINITY);
        for _ in 0..LONGEST_CHAIN {
            work.spend(1);
            let leaves = beyond(to) > 0.0;
            // `beyond` is concave, so the root of its chord is already outside the tube.
            let x = match leaves {
                true => from.x + (to.x - from.x) * (beyond(from) / (beyond(from) - beyond(to))),
                false => to.x,
            };
            (nearest, farthest) = (nearest.min(x), farthest.max(x));
            if tube.range_to(farthest) >= range || -side * to.y > tube.half_width(to.x) {
                return None;
            }
            if leaves {
                return Some([nearest, farthest]);
            }
            wall = if side > 0.0 { self.walls.next(wall) } else { self.walls.previous(wall) };
            let Wall { start, end } = tube.see(&self.walls[wall]);
            (from, to) = (to, if side > 0.0 { end } else { start });
        }
        None
    }

    /// Calls `visit` with the least and greatest x, within the tube, of each wall that can show
    /// `face` to a beam between `near` and `far`. Stops and gives false once `visit` does.
    fn visit_walls(
        &self,
        tube: &Tube,
        [near, far]: [f64; 2],
        face: Face,
        work: &Work,
        mut visit: impl FnMut([f64; 2]) -> bool,
    ) -> bool {
        let half_width = tube.half_width(far.max(-near));
        let (axis, half_length) = (tube.direction.abs(), (far - near) / 2.0);
        let centre = tube.origin + tube.direction * (near + half_length);
        let reach = axis * half_length + Vec2::new(axis.y, axis.x) * half_width;
        let slack = self.frame.slack;
        self.buckets.around(centre, reach).all(|wall| {
            work.spend(1);
            let wall = tube.see(&self.walls[wall]);
            let span = wall.span();
            let leftwards = match face {
                Face::Front => span.y,
                Face::Back => -span.y,
            };
            leftwards + tube.spread * span.x.abs() < -slack
                || extent_in_strip(&wall, half_width)
                    .filter(|&[first, last]| first <= far && last >= near - slack)
                    .is_none_or(&mut visit)
        })
    }
}

/// The least and greatest x of the part of a wall where |y| ≤ `half_width`.
fn extent_in_strip(wall: &Wall, half_width: f64) -> Option<[f64; 2]> {
    let Wall { start, end } = *wall;
    if start.y.min(end.y) > half_width || start.y.max(end.y) < -half_width {
        return None;
    }
    let [a, b] = match start.y == end.y {
        true => [start.x, end.x],
        false => [-half_width, half_width].map(|y| wall.x_at(y)),
    };
    Some([a.min(b), a.max(b)])
}
