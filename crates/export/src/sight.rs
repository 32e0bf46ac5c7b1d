//! A seen region as a ring of rounded points.

use fewray_map::EdgeId;
use fewray_mesh::{Sight, SightSide};

/// Each point, with the wall that the side from it lies on.
pub(crate) fn ring<'a>(
    sides: impl IntoIterator<Item = SightSide<'a>>,
    tolerance: f64,
) -> Vec<([f64; 2], Option<EdgeId>)> {
    let points = |side: SightSide<'_>| {
        let (mut points, wall) = (side.points(tolerance), side.wall());
        // Rounded from the exact point, so that round numbers stay round.
        points[0] = side.start().map_or(points[0], |start| start.to_f64());
        points.into_iter().map(move |point| (point, wall))
    };
    sides.into_iter().flat_map(points).collect()
}

/// The rings that meet only at the eye: one, unless it is where obstacles touch.
pub(crate) fn lobes(sight: &Sight, tolerance: f64) -> Vec<Vec<[f64; 2]>> {
    let sides: Vec<_> = sight.sides().collect();
    let lobes = sides.chunk_by(|_, next| next.start().as_ref() != Some(sight.eye()));
    lobes
        .map(|lobe| ring(lobe.iter().copied(), tolerance).iter().map(|it| it.0).collect())
        .collect()
}
