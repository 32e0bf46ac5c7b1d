//! Proving that a chain of walls stops every beam of a tube, in the tube's frame.

use fewray_plane::internal::Vec2;

use super::segments::SegmentId;
use super::strip::{Face, Strip};
use super::tube::Tube;

/// A proof that a tube is blocked gives up after this many walls to either side.
const LONGEST_CHAIN: usize = 32;

/// A chain of walls right across a tube.
#[derive(Clone, Copy)]
pub(crate) struct Barrier {
    pub wall: SegmentId,
    /// No beam that starts in free space has a greater range.
    pub range: f64,
}

/// The nearest barrier that stops all beams before `useless`, or the first that does by `enough`.
#[inline]
pub(crate) fn find(tube: &Tube, [enough, useless]: [f64; 2]) -> Option<Barrier> {
    // A barrier crosses the central beam, perhaps behind its start if that is in a wall.
    let along = [-tube.play, (useless / tube.stretch - tube.play).max(-tube.play)];
    let centre = Strip::new(tube.origin, tube.direction, along, 0.0);
    let strip = Strip { face: Face::Front, least_ring: 2.0 * tube.play, ..centre };
    let mut nearest: Option<Barrier> = None;
    tube.index.walls.any(&strip, tube.work, |wall| {
        nearest = through(tube, wall, nearest.map_or(useless, |it| it.range)).or(nearest);
        nearest.is_some_and(|it| it.range <= enough)
    });
    nearest
}

/// Follows the boundary both ways from a wall. If it runs right across the tube, from its
/// right to its left, it stops every beam: this gives the barrier, if that is before `range`.
pub(crate) fn through(tube: &Tube, id: SegmentId, range: f64) -> Option<Barrier> {
    let wall = tube.index.walls.segments[id].seen_from(tube.origin, tube.direction);
    let last_x = range / tube.stretch - tube.play;
    let left = follow::<true>(tube, id, [wall.start, wall.end], last_x)?;
    let right = follow::<false>(tube, id, [wall.end, wall.start], last_x)?;
    let (nearest, farthest) = (left[0].min(right[0]), left[1].max(right[1]));

    // A beam that starts beyond the barrier is in free space only if its line has come out of
    // the obstacle again, through the back of a wall.
    let sealed = nearest > tube.play || !tube.any_wall([nearest, tube.play], Face::Back, |_| true);
    sealed.then(|| Barrier { wall: id, range: tube.range_to(farthest) })
}

/// Follows the boundary from the wall `from`–`to` until it leaves the tube on the left or right,
/// unless it gets to `last_x`. Gives the least and greatest x of the way from `to` on.
#[inline]
fn follow<const LEFT: bool>(
    tube: &Tube,
    mut wall: SegmentId,
    [mut from, mut to]: [Vec2; 2],
    last_x: f64,
) -> Option<[f64; 2]> {
    let (segments, side) = (&tube.index.walls.segments, if LEFT { 1.0 } else { -1.0 });
    let beyond = |point: Vec2| side * point.y - tube.half_width(point.x);
    if beyond(from) > 0.0 {
        return None;
    }
    let (mut nearest, mut farthest) = (f64::INFINITY, f64::NEG_INFINITY);
    for _ in 0..LONGEST_CHAIN {
        tube.work.spend(4);
        if beyond(to) > 0.0 {
            // `beyond` is concave, so the root of its chord is already outside the tube.
            let x = from.x + (to.x - from.x) * (beyond(from) / (beyond(from) - beyond(to)));
            return (x < last_x).then_some([nearest.min(x), farthest.max(x)]);
        }
        if to.x >= last_x || -side * to.y > tube.half_width(to.x) {
            return None;
        }
        (nearest, farthest) = (nearest.min(to.x), farthest.max(to.x));
        wall = if LEFT { segments.next(wall) } else { segments.previous(wall) };
        (from, to) = (to, tube.see(if LEFT { segments[wall].end } else { segments[wall].start }));
    }
    None
}
