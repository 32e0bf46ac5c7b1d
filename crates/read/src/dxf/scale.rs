//! From a drawing's unit to metres.

use fewray_exact::{Point, Rational};
use fewray_plane::internal::Vec2;

use super::document::Document;
use crate::unit::LengthUnit;
use crate::walls::contour::bounds;
use crate::walls::lattice::{first_digit, power_of_ten};
use crate::warning::{Warning, WarningKind};

/// Each line with its place in the file, in whole micrometres, or finer for a drawing under a
/// metre. That takes off the noise in the last digits, so that ends which meet are equal.
pub(super) fn in_metres(
    lines: Vec<(Vec<Vec2>, usize)>,
    document: &Document,
    chosen: Option<LengthUnit>,
    warnings: &mut Vec<Warning>,
) -> impl Iterator<Item = (Vec<Point>, usize)> + use<> {
    let unit = chosen.or(document.unit());
    let metres = unit.map_or(1.0, |unit| 1.0 / unit.per_metre());
    let [low, high] = bounds(lines.iter().flat_map(|(points, _)| points).copied());
    let size = (high - low) * metres;
    if chosen.is_none() {
        warnings.push(Warning::new(WarningKind::Assumed, remark(unit, document.unit_code, size)));
    }
    let exponent = first_digit(size.hypot().clamp(1e-100, 1.0)) - 6;
    let (step, steps_per_unit) = (power_of_ten(exponent), metres * 10_f64.powi(-exponent));
    let number = move |value: f64| {
        let steps = Rational::from_f64_exact((value * steps_per_unit).round());
        steps.expect("coordinates are within ±1e100") * &step
    };
    lines.into_iter().map(move |(points, line)| {
        (points.iter().map(|at| Point::new(number(at.x), number(at.y))).collect(), line)
    })
}

/// Headers are often wrong, and only the size shows it.
fn remark(unit: Option<LengthUnit>, code: i64, size: Vec2) -> String {
    let source = match unit {
        Some(unit) => format!("the header says {unit}, so"),
        None if code == 0 => "the header gives no unit; in metres".into(),
        None => format!("the header's unit, number {code}, is not one for plans; in metres"),
    };
    let doubt = match size.x.max(size.y) {
        ..2.0 => ", which is small for a plan",
        1000.0.. => ", which is large for a plan",
        _ => "",
    };
    let [width, height] = size.to_array().map(|side| format!("{side:.3e}").parse().unwrap_or(side));
    format!("{source} the drawing is {width} × {height} m{doubt}; --unit sets another unit")
}
