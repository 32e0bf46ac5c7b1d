//! The chords that stand for an arc seen from above.
//!
//! Neighbouring patches share circles, and the cells of one patch conchoids. Each such curve has
//! its corners at places of its own, whichever part of it is asked for, so that what two shadows
//! share cancels exactly. Chords that nearly coincide are what makes an overlay slow.

use std::f64::consts::TAU;

use fewray_plane::internal::Vec2;

use crate::chart::ChartPoint;
use crate::feature::Feature;
use crate::patch::Arc;
use crate::trace::{Motion, Trace};

/// The sinh of more than this is past the range of `f64`.
const FARTHEST: f64 = 700.0;

/// Calls `corner` with the positions strictly between two points of an arc, for chords within `sag`
/// of it. The points are on one side of the fold, where a sensor on a floor moves straight.
pub(super) fn between(
    (arc, trace): (Arc<'_>, &Trace<'_>),
    ends: [ChartPoint; 2],
    sag: f64,
    corner: impl FnMut(Vec2),
) {
    let (chart, length) = (&trace.chart, trace.chart.rod.length);
    match (trace.motion, arc.feature()) {
        (Motion::Pivot, Feature::Vertex(vertex)) => {
            let centre = Vec2::from(chart.boundary.position(vertex));
            let count = 4.0 * (TAU / 4.0 * (length / (8.0 * sag)).sqrt()).ceil();
            integers_between(ends.map(|end| (chart.base_heading + end.angle) / TAU * count))
                .map(|step| centre - Vec2::at_angle(step.rem_euclid(count) / count * TAU) * length)
                .for_each(corner);
        }
        (Motion::Graze { pole }, _) => {
            // The tip is sinh(s) heights of the pole from its foot. Even steps of s are shorter
            // than those that the bound of the conchoid's polyline allows.
            let stride = 1.0 / (1.0 + (length / (4.0 * sag)).sqrt());
            let s = |end: ChartPoint| (-end.back.x / end.back.y).asinh().clamp(-FARTHEST, FARTHEST);
            let position = |x: f64| {
                let rod = Vec2::new(-x, 1.0) * (length / x.hypot(1.0));
                chart.to_map(Vec2::new(chart.on_ceiling(pole.x + x * pole.y), 0.0) + rod).into()
            };
            integers_between(ends.map(|end| s(end) / stride))
                .map(|step| position((step * stride).sinh()))
                .for_each(corner);
        }
        _ => {}
    }
}

/// Those strictly between two numbers, from the first to the second.
fn integers_between([from, to]: [f64; 2]) -> impl Iterator<Item = f64> {
    let sign = (to - from).signum();
    let (first, end) = ((sign * from).floor() as i64 + 1, (sign * to).ceil() as i64);
    (first..end).map(move |step| sign * step as f64)
}
