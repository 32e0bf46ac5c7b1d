//! Everything that must hold of the answers to one reading.

use std::collections::BTreeMap;
use std::f64::consts::PI;

use approx::abs_diff_eq;
use fewray_curves::{AnswerSide, Arc, Feature, SingleAnswer};
use fewray_map::EdgeId;
use fewray_testkit::harness::{Method, Structures};
use fewray_testkit::number;
use fewray_testkit::reference::{Case, Guide, Reference, Sweep, TIE, joined};
use itertools::Itertools;

use crate::Built;

/// An arc in the chart of its edge.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Drawn {
    pub(crate) edge: EdgeId,
    patch: usize,
    /// Its loop's position in the patch; 0 is the outer one.
    chain: usize,
    feature: Feature,
    side: AnswerSide,
    places: [f64; 2],
    pub(crate) angles: [f64; 2],
}

impl Drawn {
    pub(crate) fn turns(&self) -> bool {
        matches!(self.side, AnswerSide::Left | AnswerSide::Right)
    }

    /// Where the arc is at an angle, by its feature alone.
    pub(crate) fn place(&self, reference: &Reference, angle: f64, d: f64) -> f64 {
        let chart = reference.chart(self.edge);
        match self.feature {
            Feature::Vertex(vertex) => chart.through(vertex, angle),
            Feature::Edge(floor) => chart.leaning(floor, angle, d).expect("a slanted floor"),
            feature => panic!("an arc of {feature:?} does not turn"),
        }
    }

    fn range(&self) -> [f64; 2] {
        [self.angles[0].min(self.angles[1]), self.angles[0].max(self.angles[1])]
    }
}

/// All arcs of an answer, loop by loop.
pub(crate) fn drawn(reference: &Reference, answer: &SingleAnswer) -> Vec<Drawn> {
    let (mut arcs, d) = (Vec::new(), answer.reading().to_f64());
    for (patch, face) in answer.patches().enumerate() {
        let (edge, chart) = (face.edge(), reference.chart(face.edge()));
        assert_ne!(face.loops().len(), 0, "{} at {d}", reference.map());
        for (chain, boundary_loop) in face.loops().enumerate() {
            arcs.extend(boundary_loop.arcs().map(|arc| {
                let ends = arc.end_poses();
                let places = ends.map(|pose| chart.tip(pose.to_array(), d)[0]);
                let angles = ends.map(|pose| chart.angle(pose.heading()));
                let (feature, side) = (arc.feature(), arc.answer_side());
                Drawn { edge, patch, chain, feature, side, places, angles }
            }));
        }
    }
    arcs
}

/// Compares each method's arcs with brute force at one reading.
pub(crate) fn check(built: &Built, reference: &Reference, case: &Case, answers: &[SingleAnswer]) {
    let d = case.d.to_f64();
    let expected = reference.arcs(d);
    for (method, answer) in Built::METHODS.iter().zip(answers) {
        let (checker, arcs) = (Checker { reference, case, method, d }, drawn(reference, answer));
        arcs.iter().for_each(|arc| checker.arc_is_sound(arc));
        for edge in reference.map().edge_ids() {
            let own = arcs.iter().filter(|arc| arc.edge == edge).copied().collect_vec();
            for angle in checker.telling_angles(edge, &own, &expected) {
                checker.slice_is_right(edge, angle, &own);
            }
        }
        if method.is_maximal {
            checker.arcs_are_maximal(answer, &arcs, &expected);
        }
        if method.is_maximal && case.is_critical {
            let just_above = (method.query)(built, &[&case.d + &number("1e-30")]);
            assert_eq!(answer.patches().len(), just_above.patches().len(), "{checker}");
        }
    }
}

type Arcs = BTreeMap<Sweep, Vec<[f64; 2]>>;

struct Checker<'a> {
    reference: &'a Reference,
    case: &'a Case,
    method: &'a Method<Built>,
    d: f64,
}

impl std::fmt::Display for Checker<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} in {} at {}", self.method.name, self.reference.map(), self.case.d)
    }
}

impl Checker<'_> {
    /// It has some length, has the answer on its left, and both its ends are on its feature. The
    /// next arc begins at the second, so the loop is closed.
    fn arc_is_sound(&self, arc: &Drawn) {
        let (slide, turn) = (arc.places[1] - arc.places[0], arc.angles[1] - arc.angles[0]);
        let progress = match arc.side {
            AnswerSide::Right => turn,
            AnswerSide::Left => -turn,
            AnswerSide::CounterClockwise => slide,
            _ => -slide,
        };
        assert!(progress > self.case.slack() / 10.0, "{self}: {arc:?} goes nowhere");
        for (place, angle) in arc.places.into_iter().zip(arc.angles) {
            let error = match arc.feature {
                _ if arc.turns() => self.place_of(arc, angle) - place,
                Feature::Edge(floor) => {
                    let [start, _] = self.reference.map().edge(floor).unwrap();
                    let [x, y] = self.reference.map().vertex(start).unwrap().to_f64();
                    self.reference.chart(arc.edge).tip([x, y, 0.0], 0.0)[1] - self.d * angle.sin()
                }
                _ if self.method.is_maximal => angle.sin(),
                _ => turn,
            };
            assert!(
                abs_diff_eq!(error, 0.0, epsilon = 1e-6),
                "{self}: {arc:?} ends {error} off its feature"
            );
        }
    }

    /// An angle between each two at which either side has an end of an arc.
    fn telling_angles(&self, edge: EdgeId, own: &[Drawn], expected: &Arcs) -> Vec<f64> {
        let expected = expected.iter().filter(|(sweep, _)| sweep.ceiling == edge);
        let mut ends: Vec<f64> = expected.flat_map(|(_, ranges)| ranges.concat()).collect();
        ends.extend(own.iter().map(|arc| arc.angles[0]).chain([0.0, PI]));
        ends.sort_by(f64::total_cmp);
        let gaps = ends.array_windows().filter(|[from, to]| to - from > self.case.slack().max(TIE));
        gaps.map(|[from, to]| from + 0.47 * (to - from)).collect()
    }

    /// Going along the edge at one angle, each patch is entered through its outer loop and left
    /// before another is entered, and together they cover the right places.
    fn slice_is_right(&self, edge: EdgeId, angle: f64, own: &[Drawn]) {
        let crossed = own.iter().filter(|arc| arc.range()[0] < angle && angle < arc.range()[1]);
        let mut crossings: Vec<(f64, &Drawn)> =
            crossed.map(|arc| (self.place_of(arc, angle), arc)).collect();
        // Cells share their walls: leave one before entering the next.
        crossings.sort_by(|a, b| {
            a.0.total_cmp(&b.0)
                .then((a.1.side == AnswerSide::Left).cmp(&(b.1.side == AnswerSide::Left)))
        });
        let place = || format!("{self}: on {edge:?} at angle {angle}: {crossings:#?}");
        let (mut met, mut covered) = (Vec::new(), Vec::new());
        assert_eq!(crossings.len() % 2, 0, "{}", place());
        for [(from, entered), (to, left)] in crossings.as_chunks().0 {
            assert_eq!(
                [entered.side, left.side],
                [AnswerSide::Left, AnswerSide::Right],
                "{}",
                place()
            );
            assert_eq!(entered.patch, left.patch, "{}", place());
            for (arc, is_outer) in [(entered, true), (left, false)] {
                if !met.contains(&(arc.patch, arc.chain)) {
                    assert_eq!(arc.chain == 0, is_outer, "{}", place());
                    met.push((arc.patch, arc.chain));
                }
            }
            covered.push([*from, *to]);
        }
        let (found, expected) = (joined(covered, TIE), self.reference.slice(edge, angle, self.d));
        assert!(agree(&found, &expected), "{} is not {expected:?}", place());
    }

    /// The arcs are those of brute force, and are cut only where the boundary pinches.
    fn arcs_are_maximal(&self, answer: &SingleAnswer, arcs: &[Drawn], expected: &Arcs) {
        let kind = |arc: Arc<'_>| (arc.feature(), arc.answer_side());
        assert!(answer.arcs().all(|arc| kind(arc) != kind(arc.next())), "{self}: {arcs:#?}");
        let mut found = Arcs::new();
        for arc in arcs.iter().filter(|arc| arc.turns()) {
            let guide = match arc.feature {
                Feature::Vertex(vertex) => Guide::Vertex(vertex),
                Feature::Edge(floor) => Guide::Floor(floor),
                feature => panic!("an arc of {feature:?} does not turn"),
            };
            let room_on_left = arc.side == AnswerSide::Left;
            let sweep = Sweep { ceiling: arc.edge, guide, room_on_left };
            found.entry(sweep).or_default().push(arc.range());
        }
        assert!(found.keys().eq(expected.keys()), "{self}: {found:?} is not {expected:?}");
        let pinch = if self.case.is_critical { self.case.slack() } else { -1.0 };
        for (sweep, mut ranges) in found {
            ranges.sort_by(|a, b| a[0].total_cmp(&b[0]));
            let ranges = if pinch > 0.0 { joined(ranges, pinch) } else { ranges };
            let expected = &expected[&sweep];
            assert!(agree(&ranges, expected), "{self}: {sweep:?} {ranges:?} is not {expected:?}");
        }
    }

    fn place_of(&self, arc: &Drawn, angle: f64) -> f64 {
        arc.place(self.reference, angle, self.d)
    }
}

fn agree(found: &[[f64; 2]], expected: &[[f64; 2]]) -> bool {
    abs_diff_eq!(found.as_flattened(), expected.as_flattened(), epsilon = 1e-6)
}
