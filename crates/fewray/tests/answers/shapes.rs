//! The equations are those at the ends of the two parts of the paper's appendix A.

use approx::{abs_diff_eq, assert_abs_diff_eq};
use fewray::{Pose, Shape};
use fewray_testkit::floats::{Vec2, Xy, distance, distance_to_segment, edge_ends, height, offset};
use fewray_testkit::grid_map;
use fewray_testkit::transform::Similarity;

use crate::cases::{Case, for_cases};

/// The paper's slopes cannot describe vertical edges, so the maps are turned by an odd angle.
fn slanted_cases() -> impl Iterator<Item = Case> {
    (0..12).map(|seed| Case::new(Similarity::beyond_machine_words().map(&grid_map(seed)), "2.3"))
}

#[test]
fn conchoids_satisfy_the_papers_equation() {
    let mut checked = 0;
    for answer in slanted_cases().flat_map(|case| case.singles()) {
        for arc in answer.arcs() {
            let Shape::Conchoid { pole, directrix: [from, to], distance: d, .. } = arc.shape()
            else {
                continue;
            };
            let slope = (to[1] - from[1]) / (to[0] - from[0]);
            // The paper's ±a·√(1 + m²): how far the line passes above the pole.
            let above = from[1] + slope * (pole[0] - from[0]) - pole[1];
            for pose in arc.polyline(0.01).unwrap() {
                let Vec2 { x, y } = offset(pole, pose.position());
                let left = (slope * x - y + above).powi(2) * (x * x + y * y);
                let right = (d * (slope * x - y)).powi(2);
                assert!(
                    abs_diff_eq!(left, right, epsilon = 1e-10 * (1.0 + slope * slope + right)),
                    "{arc:?}"
                );
                checked += 1;
            }
        }
    }
    assert!(checked > 1000);
}

#[test]
fn ellipses_have_the_papers_axes_and_rotation() {
    let mut checked = 0;
    for case in slanted_cases() {
        let [answer, _] = case.pairs();
        let [d1, d2] = answer.readings().map(|reading| reading.to_f64());
        for curve in answer.curves() {
            let Shape::Ellipse { centre, semi_axes, rotation, .. } = curve.shape() else {
                continue;
            };
            let [top, bottom] =
                [curve.ahead(), curve.behind()].map(|edge| edge_ends(&case.map, edge));
            let [top_angle, bottom_angle] =
                [top, bottom].map(|[a, b]| (b[1] - a[1]).atan2(b[0] - a[0]));
            let alpha = top_angle - bottom_angle;
            if abs_diff_eq!(alpha.cos(), 0.0, epsilon = 1e-6) {
                continue;
            }
            let theta = (2.0 * alpha).sin().atan2(d1 / d2 + (2.0 * alpha).cos()) / 2.0;
            let lean = (1.0 + d1 / d2) / alpha.tan();
            let axes =
                [1.0 - theta.tan() * lean, 1.0 + lean / theta.tan()].map(|part| d1 / part.sqrt());
            assert!(distance(semi_axes, axes) < 1e-8 * axes[0], "{semi_axes:?} is not {axes:?}");
            assert_abs_diff_eq!((rotation - theta - bottom_angle).sin(), 0.0, epsilon = 1e-9);
            for [a, b] in [top, bottom] {
                assert_abs_diff_eq!(offset(a, b).cross(offset(a, centre)), 0.0, epsilon = 1e-9);
            }
            checked += 1;
        }
    }
    assert!(checked > 100);
}

#[test]
fn poses_lie_on_their_shapes() {
    for_cases(|case| {
        let check = |shape: Shape, poses: Vec<Pose>| {
            for pose in poses {
                let error = distance_from(shape, pose.position());
                assert!(error <= 10.0 * case.slack, "{pose:?} is {error:e} off {shape:?}");
            }
        };
        for (single, pair) in case.singles().iter().zip(case.pairs()) {
            single.arcs().for_each(|arc| check(arc.shape(), arc.polyline(0.01).unwrap()));
            pair.curves().for_each(|curve| check(curve.shape(), curve.polyline(0.01).unwrap()));
        }
    });
}

/// Roughly, and relative to the size of a shape's own numbers.
fn distance_from(shape: Shape, point: Xy) -> f64 {
    match shape {
        Shape::Point { position, .. } => distance(position, point),
        Shape::Segment { ends, .. } => distance_to_segment(ends, point),
        Shape::Circle { centre, radius, .. } => (distance(centre, point) - radius).abs(),
        Shape::Ellipse { centre, semi_axes: [a, b], rotation, .. } => {
            let Vec2 { x, y } = offset(centre, point).seen_along(Vec2::at_angle(rotation));
            ((x / a).hypot(y / b) - 1.0).abs() * b / a.max(1.0)
        }
        Shape::Conchoid { pole, directrix, distance: d, .. } => {
            let [own, of_pole] = [point, pole].map(|at| height(directrix, at));
            (own.abs() * distance(point, pole) - d * (own - of_pole).abs()).abs()
                / (d + distance(point, pole))
        }
        _ => unreachable!("a new shape needs a test"),
    }
}
