//! Each kind of curve, as a figure or an appendix of the paper has it.

use fewray_curves::{AntipodalAnswer, Pose, Shape, SingleAnswer};
use fewray_testkit::named::SQUARE;
use fewray_testkit::text::{degrees, edge, place, pose, rounded};
use fewray_testkit::wkt;
use insta::assert_snapshot;
use itertools::Itertools;

use crate::by_hand;

fn shape(shape: Shape) -> String {
    let line = |[from, to]: [[f64; 2]; 2]| format!("{} to {}", place(from), place(to));
    match shape {
        Shape::Point { position, .. } => format!("point {}", place(position)),
        Shape::Segment { ends, .. } => format!("segment from {}", line(ends)),
        Shape::Circle { centre, radius, .. } => {
            format!("circle about {}, radius {}", place(centre), rounded(radius))
        }
        Shape::Ellipse { centre, semi_axes, rotation, .. } => {
            let ([a, b], rotation) = (semi_axes.map(rounded), degrees(rotation));
            format!("ellipse about {}, semi-axes {a} along {rotation} and {b}", place(centre))
        }
        Shape::Conchoid { pole, directrix, distance, .. } => {
            format!("conchoid about {}, {distance} from the line {}", place(pole), line(directrix))
        }
        _ => unreachable!("a new shape needs a test"),
    }
}

fn course(poses: &[Pose]) -> String {
    poses.iter().map(|at| pose(at.to_array())).join(", ")
}

/// The arcs of the first patch, each with its polyline.
fn arcs(answer: &SingleAnswer, tolerance: f64) -> String {
    let arcs = answer.patches().next().unwrap().outer().arcs();
    let mut lines = arcs.map(|arc| {
        format!("{}\n  {}", shape(arc.shape()), course(&arc.polyline(tolerance).unwrap()))
    });
    format!("{}, reading {}\n{}\n", answer.map(), answer.reading(), lines.join("\n"))
}

fn curves(answer: &AntipodalAnswer) -> String {
    let (map, [ahead, behind]) = (answer.map(), answer.readings());
    let mut lines = answer.curves().map(|curve| {
        let [to, from] = [curve.ahead(), curve.behind()].map(|id| edge(map, id));
        let (shape, poses) = (shape(curve.shape()), course(&curve.polyline(0.1).unwrap()));
        format!("from {from} to {to}: {shape}\n  {poses}")
    });
    format!("{map}, {ahead} ahead and {behind} behind\n{}\n", lines.join("\n"))
}

#[test]
fn a_corner_is_rounded_by_a_quarter_circle() {
    let about = "Figures 1 and 7(a): the poses that face the bottom of the unit square.";
    assert_snapshot!(format!("{about}\n{}", arcs(&by_hand::frame(&wkt(SQUARE), "0.15"), 0.005)));
}

#[test]
fn a_cell_lies_between_a_circle_and_a_conchoid() {
    let about = "Figures 7 and 8: a curve of type A, and one of type B.\n\
                 At the heading θ they pass (−2 cos θ, −2 sin θ) and (3 − cot θ − 2 cos θ, −2 sin θ).";
    assert_snapshot!(format!("{about}\n{}", arcs(&by_hand::beside_a_pillar(), 0.02)));
}

#[test]
fn a_pair_follows_an_ellipse_a_segment_or_stays_at_a_point() {
    let about = "Appendix A.2 and figure 15. Across a right angle, the semi-axes are the readings.";
    let answers = [
        by_hand::across_a_corner(["0.3", "0.7"]),
        by_hand::cut_short(),
        by_hand::across_the_square(["0.3", "0.7"]),
        by_hand::diagonal(),
    ];
    assert_snapshot!(format!("{about}\n\n{}", answers.iter().map(curves).join("\n")));
}
