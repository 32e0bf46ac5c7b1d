//! Everything that must hold of the answers to one pair.

use approx::abs_diff_eq;
use fewray_curves::{AntipodalAnswer, CurveKind};
use fewray_map::EdgeId;
use fewray_testkit::floats::distance;
use fewray_testkit::harness::Structures;
use fewray_testkit::reference::{Case, Guide, Reference};

use crate::Built;

/// A curve in the chart of the edge ahead.
#[derive(Clone, Copy, Debug)]
struct Drawn {
    kind: CurveKind,
    edges: [EdgeId; 2],
    /// The place and the angle of each end. Angles grow along an arc, and places along a segment.
    ends: [[f64; 2]; 2],
}

impl Drawn {
    fn is_like(&self, other: &Self) -> bool {
        (self.kind, self.edges) == (other.kind, other.edges)
    }

    fn is_same(&self, other: &Self) -> bool {
        self.is_like(other) && (0..2).all(|end| distance(self.ends[end], other.ends[end]) < 1e-6)
    }
}

/// Compares each method's curves with brute force at one pair.
pub(crate) fn check(reference: &Reference, case: &Case, answers: &[AntipodalAnswer]) {
    let expected = expected(reference, case);
    for (method, answer) in Built::METHODS.iter().zip(answers) {
        let place = || format!("{} in {} at {}", method.name, reference.map(), case.d);
        let pieces = drawn(reference, answer);
        for curve in pieces.iter().filter(|curve| curve.kind != CurveKind::Point) {
            let length = distance(curve.ends[0], curve.ends[1]);
            assert!(length > case.slack() / 10.0, "{}: {curve:?} goes nowhere", place());
        }
        let mut found = if method.is_maximal { pieces } else { chained(pieces, case) };
        for curve in &expected {
            let same = found.iter().position(|other| other.is_same(curve));
            found.swap_remove(same.unwrap_or_else(|| panic!("{} lacks {curve:?}", place())));
        }
        assert!(found.is_empty(), "{} adds {found:?}", place());
    }
}

fn drawn(reference: &Reference, answer: &AntipodalAnswer) -> Vec<Drawn> {
    let reach = answer.readings()[0].to_f64();
    let draw = |curve: fewray_curves::Curve<'_>| {
        let chart = reference.chart(curve.ahead());
        let mut ends = curve.end_poses().map(|pose| {
            let [place, height] = chart.tip(pose.to_array(), reach);
            assert!(abs_diff_eq!(height, 0.0, epsilon = 1e-9), "{curve:?} misses its edge");
            [place, chart.angle(pose.heading())]
        });
        if curve.kind() == CurveKind::Segment {
            ends.sort_by(|a, b| a[0].total_cmp(&b[0]));
        }
        Drawn { kind: curve.kind(), edges: [curve.ahead(), curve.behind()], ends }
    };
    answer.curves().map(draw).collect()
}

/// Joins the cells' pieces end to end. Pieces that overlap stay apart, and so fail the comparison.
fn chained(mut pieces: Vec<Drawn>, case: &Case) -> Vec<Drawn> {
    let start = |piece: &Drawn| piece.ends[0][usize::from(piece.kind == CurveKind::Arc)];
    pieces.sort_by(|a, b| start(a).total_cmp(&start(b)));
    let mut curves: Vec<Drawn> = Vec::new();
    for piece in pieces {
        let leads_to_it = |curve: &&mut Drawn| {
            curve.is_like(&piece)
                && curve.kind != CurveKind::Point
                && distance(curve.ends[1], piece.ends[0]) < 10.0 * case.slack()
        };
        match curves.iter_mut().find(leads_to_it) {
            Some(curve) => curve.ends[1] = piece.ends[1],
            None => curves.push(piece),
        }
    }
    curves
}

/// The maximal curves by brute force.
fn expected(reference: &Reference, case: &Case) -> Vec<Drawn> {
    let (d, mut curves) = (case.d.to_f64(), Vec::new());
    for (sweep, ranges) in reference.arcs(d) {
        let Guide::Floor(floor) = sweep.guide else { continue };
        let end = |angle| [reference.chart(sweep.ceiling).leaning(floor, angle, d).unwrap(), angle];
        let (kind, edges) = (CurveKind::Arc, [sweep.ceiling, floor]);
        curves.extend(ranges.into_iter().map(|range| Drawn { kind, edges, ends: range.map(end) }));
    }
    for (edges, angle, places) in reference.segments(d) {
        let ends = places.map(|place| [place, angle]);
        curves.push(Drawn { kind: CurveKind::Segment, edges, ends });
    }
    for chord in reference.isolated(&case.d) {
        let (chart, [x, y]) = (reference.chart(chord.edges[0]), chord.tip.position.to_f64());
        let heading = chord.tip.heading.to_radians();
        let end = [chart.tip([x, y, heading], 0.0)[0], chart.angle(heading)];
        curves.push(Drawn { kind: CurveKind::Point, edges: chord.edges, ends: [end; 2] });
    }
    curves
}
