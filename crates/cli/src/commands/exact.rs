//! The lines that `--exact` adds to a summary.

use fewray::{Algebraic, AntipodalAnswer, ExactCurve, ExactPose, Map, Point, SingleAnswer};

use crate::wording::listed;

pub(super) fn single(answer: &SingleAnswer) -> String {
    let headline = format!("\nexactly, for {}:", answer.exact_reading().to_exact_string());
    listed(headline, answer.arcs().map(|arc| curve(&arc.exact())))
}

pub(super) fn antipodal(answer: &AntipodalAnswer) -> String {
    let headline = format!("\nexactly, for the sum {}:", answer.sum().to_exact_string());
    listed(headline, answer.curves().map(|it| curve(&it.exact())))
}

pub(super) fn info(map: &Map) -> String {
    let (area, bounds) = (Algebraic::from(map.area()), map.bounds().map(point).join(" to "));
    format!("\n{:<18}{area}\n{:<18}{bounds}", "exact area", "exact bounds")
}

fn curve(curve: &ExactCurve) -> String {
    let [first, last] = curve.ends().each_ref().map(pose);
    match curve.equation() {
        Some(equation) => format!("{equation} = 0\n    from {first}\n    to {last}"),
        None => format!("only {first}"),
    }
}

fn pose(pose: &ExactPose) -> String {
    let ([x, y], [cos, sin]) = (pose.position(), pose.direction());
    format!("({x}, {y}) facing ({cos}, {sin})")
}

fn point(point: &Point) -> String {
    format!("({}, {})", Algebraic::from(point.x()), Algebraic::from(point.y()))
}
