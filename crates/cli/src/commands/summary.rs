//! The answers to exact queries, in a few lines.

use std::collections::BTreeSet;

use fewray::{
    Algebraic, AntipodalAnswer, CrossAnswer, Curve, CurveKind, HeadingAnswer, Length, Pose,
    Rational, SingleAnswer,
};

use crate::wording::{counted, degrees, listed, pose, position};

pub(super) fn single(answer: &SingleAnswer) -> String {
    let reading = stated(&answer.exact_reading());
    if answer.is_empty() {
        return format!("no pose reads {reading}");
    }
    let edges: BTreeSet<_> = answer.patches().map(|patch| patch.edge()).collect();
    format!(
        "the poses that read {reading} form {} facing {}, bounded by {}",
        counted(answer.patches().len(), "patch"),
        counted(edges.len(), "wall"),
        counted(answer.arcs().len(), "arc"),
    )
}

pub(super) fn antipodal(answer: &AntipodalAnswer) -> String {
    let readings = pair(answer.readings(), &answer.sum());
    if answer.is_empty() {
        return format!("no pose reads {readings}");
    }
    let [arcs, segments, points] = [CurveKind::Arc, CurveKind::Segment, CurveKind::Point]
        .map(|kind| counted(answer.curves().filter(|c| c.kind() == kind).count(), name(kind)));
    let headline = format!("the poses that read {readings} form {arcs}, {segments} and {points}");
    let mut curves: Vec<_> = answer.curves().collect();
    curves.sort_by_key(|curve| (curve.ahead(), curve.behind()));
    listed(headline, curves.into_iter().map(curve))
}

pub(super) fn at_heading(answer: &HeadingAnswer, is_exact: bool) -> String {
    let readings = match answer.behind() {
        None => stated(&answer.length()),
        Some(behind) => pair([answer.ahead(), behind], &answer.length()),
    };
    let heading = degrees(answer.heading().to_radians());
    if answer.is_empty() {
        return format!("no position reads {readings} at {heading}");
    }
    let (segments, points) = (answer.segments(), answer.points());
    let mut headline = format!(
        "the positions that read {readings} at {heading} form {}",
        counted(segments.len(), "segment")
    );
    if answer.behind().is_some() {
        headline += &format!(" and {}", counted(points.len(), "point"));
    }
    // Only those that are listed are worked out.
    let (mut exact_segments, mut exact_points) = (answer.exact_segments(), answer.exact_points());
    let exactly = |[x, y]: [Algebraic; 2]| format!("({x}, {y})");
    let line = |index: usize| match segments.get(index) {
        Some(ends) => {
            let exact = is_exact.then(|| exact_segments.next()).flatten();
            let [from, to] = exact.map_or(ends.map(position), |ends| ends.map(exactly));
            format!("segment from {from} to {to}")
        }
        None => {
            let exact = is_exact.then(|| exact_points.next()).flatten();
            format!("point {}", exact.map_or(position(points[index - segments.len()]), exactly))
        }
    };
    listed(headline, (0..segments.len() + points.len()).map(line))
}

/// A reading in a form that can be asked again.
fn stated(length: &Length) -> String {
    length.to_rational().map_or_else(|| length.to_exact_string(), |number| number.to_string())
}

fn pair([ahead, behind]: [&Rational; 2], sum: &Length) -> String {
    match sum.to_rational() {
        Some(_) => format!("{ahead} ahead and {behind} behind"),
        None => format!("{ahead} ahead and the rest of {} behind", stated(sum)),
    }
}

pub(super) fn cross(answer: &CrossAnswer) -> String {
    if answer.is_empty() {
        return "no position gives both pairs".into();
    }
    let headings = |all: &[f64]| all.iter().copied().map(degrees).collect::<Vec<_>>().join(" or ");
    let points = answer.points().iter().map(|point| {
        let (first, second) = (headings(point.first()), headings(point.second()));
        format!("{}: the first at {first}, the second at {second}", position(point.position()))
    });
    let stretches = answer.stretches().iter().map(|stretch| {
        let [from, to] = stretch.first().end_poses().map(|end| position(end.position()));
        format!("all the way from {from} to {to}")
    });
    let headline = format!(
        "both pairs are read at {} and along {}",
        counted(points.len(), "position"),
        counted(stretches.len(), "stretch"),
    );
    listed(headline, points.chain(stretches).collect::<Vec<_>>().into_iter())
}

pub(super) fn samples(poses: &[Pose]) -> String {
    if poses.is_empty() {
        return "no poses were drawn".into();
    }
    let headline = format!("{} drawn from the posterior", counted(poses.len(), "pose"));
    listed(headline, poses.iter().map(|drawn| pose(drawn.to_array())))
}

fn curve(curve: Curve<'_>) -> String {
    let [first, last] = curve.end_poses().map(|end| pose(end.to_array()));
    match curve.kind() {
        CurveKind::Point => format!("point {first}"),
        kind => format!("{} from {first} to {last}", name(kind)),
    }
}

pub(super) fn name(kind: CurveKind) -> &'static str {
    match kind {
        CurveKind::Segment => "segment",
        CurveKind::Point => "point",
        _ => "arc",
    }
}
