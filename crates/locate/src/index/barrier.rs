//! Proving that a chain of walls stops every beam of a tube, in the tube's frame.

use std::f64::consts::SQRT_2;

use fewray_plane::internal::Vec2;

use super::ray::{Hit, is_outside};
use super::segments::{Segment, SegmentId};
use super::tube::{Face, Tube};

/// A proof that a tube is blocked gives up after this many walls to either side.
const LONGEST_CHAIN: usize = 32;

/// An upper bound on the range of every beam that starts in free space, if one below `range`
/// can be found; else infinity. `first` is what the central beam hits.
pub(super) fn longest_beam(tube: &Tube, first: Option<Hit>, range: f64) -> f64 {
    if first.is_some_and(|hit| !hit.from_inside) {
        if is_outside(tube.index, tube.origin, SQRT_2 * tube.play, tube.work) {
            return f64::NEG_INFINITY;
        }
        // The centre is in a wall, whose face may stop the beams that start before it.
        let mut nearby = tube.index.grid.around(tube.origin, Vec2::splat(tube.play));
        if let Some(longest) = nearby.find_map(|wall| barrier(tube, wall, range)) {
            return longest;
        }
    }
    let mut next = first;
    while let Some(hit) = next.filter(|hit| tube.range_to(hit.range) < range) {
        if hit.from_inside
            && let Some(longest) = barrier(tube, hit.wall, range)
        {
            return longest;
        }
        next = tube.cast_central_beam([hit.range, range]);
    }
    f64::INFINITY
}

/// Follows the boundary both ways from a wall. If it runs right across the tube, from its
/// right to its left, it stops every beam: this gives the greatest range, if below `range`.
fn barrier(tube: &Tube, id: SegmentId, range: f64) -> Option<f64> {
    tube.work.spend(1);
    let wall = tube.see(&tube.index.segments[id]);
    let left = follow(tube, id, [wall.start, wall.end], 1.0, range)?;
    let right = follow(tube, id, [wall.end, wall.start], -1.0, range)?;
    let (nearest, farthest) = (left[0].min(right[0]), left[1].max(right[1]));

    // A beam that starts beyond the barrier is in free space only if its line has come out of
    // the obstacle again, through the back of a wall.
    let sealed =
        nearest > tube.play || tube.visit_walls([nearest, tube.play], Face::Back, |_| false);
    sealed.then(|| tube.range_to(farthest))
}

/// Follows the boundary from the wall `from`–`to` until it leaves the tube on the left
/// (`side` 1) or right (−1). Gives the least and greatest x of the way from `to` on.
fn follow(
    tube: &Tube,
    mut wall: SegmentId,
    [mut from, mut to]: [Vec2; 2],
    side: f64,
    range: f64,
) -> Option<[f64; 2]> {
    let beyond = |point: Vec2| side * point.y - tube.half_width(point.x);
    if beyond(from) > 0.0 {
        return None;
    }
    let (mut nearest, mut farthest) = (f64::INFINITY, f64::NEG_INFINITY);
    for _ in 0..LONGEST_CHAIN {
        tube.work.spend(1);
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
        wall = if side > 0.0 {
            tube.index.segments.next(wall)
        } else {
            tube.index.segments.previous(wall)
        };
        let Segment { start, end } = tube.see(&tube.index.segments[wall]);
        (from, to) = (to, if side > 0.0 { end } else { start });
    }
    None
}
