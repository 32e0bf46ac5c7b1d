//! A lower bound on a reading's residual over all the beams of a tube.

use super::barrier::longest_beam;
use super::tube::{Face, Tube};

/// A lower bound on how far from `range` the beams of the tube end, at most `window`; and the
/// range of its central beam, if that starts in free space and ends before the window does.
///
/// No effort goes into a bound that cannot exceed `negligible`.
pub(crate) fn least_residual(
    tube: &Tube,
    range: f64,
    [negligible, window]: [f64; 2],
) -> (f64, Option<f64>) {
    let first = tube.cast_central_beam([0.0, range + window]);
    let central = first.filter(|hit| hit.from_inside).map(|hit| hit.range);
    if central.is_some_and(|central| (central - range).abs() <= negligible.max(tube.play)) {
        return (0.0, central);
    }
    let shortfall = range - longest_beam(tube, first, range);
    if shortfall >= window {
        return (window, central);
    }
    (shortfall.max(gap_to_walls(tube, range, window)), central)
}

/// How far `range` is from the range of any wall that a beam could hit were nothing in the
/// way; at most `window`.
fn gap_to_walls(tube: &Tube, range: f64, window: f64) -> f64 {
    let near = (range - window).max(0.0) / tube.stretch - tube.play;
    let far = range + window + tube.play;
    let mut gap = window;
    tube.visit_walls([near, far], Face::Front, |[first, last]| {
        gap = gap.min((first - tube.play - range).max(range - tube.range_to(last)));
        gap > 0.0
    });
    gap.max(0.0)
}
