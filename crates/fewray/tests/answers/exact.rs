//! Exact forms against the rounded answers, which come from other formulas. `.ci/exact` checks the
//! identities themselves, with SymPy.

use approx::assert_abs_diff_eq;
use fewray::io::{Export, ExportError, ExportFormat};
use fewray::{Algebraic, ExactCurve, Length, Point, Pose};
use fewray_testkit::transform::Similarity;
use fewray_testkit::{grid_map, number, wkt};
use itertools::Itertools;

use crate::locators;

/// The greatest degree among its ends' coordinates.
fn check(exact: &ExactCurve, polyline: &[Pose]) -> usize {
    for (end, pose) in exact.ends().iter().zip([polyline[0], polyline[polyline.len() - 1]]) {
        let [x, y, heading] = pose.to_array();
        let numbers = end.position().iter().chain(end.direction()).map(Algebraic::to_f64);
        for (number, rounded) in numbers.zip([x, y, heading.cos(), heading.sin()]) {
            // At Philo's line the rounded end is a double root, and has half the digits.
            assert_abs_diff_eq!(number, rounded, epsilon = 1e-6);
        }
    }
    if let Some(equation) = exact.equation() {
        let terms = equation.terms().map(|(powers, c)| (powers, c.to_f64())).collect_vec();
        for [x, y] in polyline.iter().map(|pose| pose.position()) {
            let sum = |[x, y]: [f64; 2], size: fn(f64) -> f64| -> f64 {
                terms.iter().map(|&([i, j], c)| size(c) * x.powi(i as i32) * y.powi(j as i32)).sum()
            };
            let scale = sum([x.abs() + 1.0, y.abs() + 1.0], f64::abs);
            assert!(sum([x, y], |c| c).abs() < 1e-12 * scale, "{exact:?}");
        }
    }
    exact.ends().iter().flat_map(|end| end.position()).map(Algebraic::degree).max().unwrap()
}

#[test]
fn exact_forms_round_to_the_answers() {
    let mut degrees = Vec::new();
    for seed in 0..6 {
        let locators = locators(&grid_map(seed));
        let critical = locators[0]
            .changes()
            .unwrap()
            .iter()
            .map(|it| it.reading().clone())
            .sorted()
            .dedup()
            .collect_vec();
        let philo = critical.iter().find(|reading| reading.squared().is_none());
        let plain: Length = "2.3".parse().unwrap();
        let readings = [&plain, &critical[critical.len() / 2]].into_iter().chain(philo);
        for (reading, locator) in readings.cartesian_product(&locators) {
            let single = locator.single(reading).unwrap();
            for arc in single.arcs().step_by(1 + single.arcs().len() / 25) {
                degrees.push(check(&arc.exact(), &arc.polyline(0.01).unwrap()));
            }
            let pair = locator.antipodal_with_sum(reading, "0.01").unwrap();
            for curve in pair.curves().step_by(1 + pair.curves().len() / 20 * 2) {
                degrees.push(check(&curve.exact(), &curve.polyline(0.01).unwrap()));
            }
        }
    }
    assert!(
        [1, 2, 4, 6, 8, 12, 24].iter().all(|degree| degrees.contains(degree)),
        "{:?}",
        degrees.iter().counts()
    );
}

#[test]
fn long_coordinates_have_exact_forms() {
    let [locator, _] = locators(&Similarity::beyond_machine_words().map(&grid_map(1)));
    let answer = locator.single("2.3").unwrap();
    let degrees = answer.arcs().map(|arc| check(&arc.exact(), &arc.polyline(0.01).unwrap()));
    assert_eq!(degrees.max(), Some(4));
}

#[test]
fn an_isolated_pose_has_no_equation() {
    let [locator, _] = locators(&wkt("POLYGON ((0 0, 2 0, 2 1, 0 1, 0 0))"));
    let answer = locator.antipodal_with_sum("sqrt(5)".parse::<Length>().unwrap(), 1).unwrap();
    let forms = answer.curves().map(|curve| curve.exact()).collect_vec();
    assert!(forms.iter().all(|it| it.equation().is_none() && it.ends()[0] == it.ends()[1]));
    let ends = forms
        .iter()
        .map(|it| format!("{:?} {:?}", it.ends()[0].position(), it.ends()[0].direction()));
    assert_eq!(
        ends.sorted().collect_vec(),
        [
            "[2 - 2*sqrt(5)/5, 1 - sqrt(5)/5] [2*sqrt(5)/5, sqrt(5)/5]",
            "[2 - 2*sqrt(5)/5, sqrt(5)/5] [2*sqrt(5)/5, -sqrt(5)/5]",
            "[2*sqrt(5)/5, 1 - sqrt(5)/5] [-2*sqrt(5)/5, sqrt(5)/5]",
            "[2*sqrt(5)/5, sqrt(5)/5] [-2*sqrt(5)/5, -sqrt(5)/5]",
        ]
    );
}

#[test]
fn paths_and_sights_have_exact_sizes() {
    let [locator, _] =
        locators(&wkt("POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (2 2, 5 2, 5 8, 2 8, 2 2))"));
    let path = locator.shortest_path(&Point::new(1, 3), &Point::new(7, 4)).unwrap().unwrap();
    assert_eq!(path.exact_length(), "3 + 3*sqrt(2)");
    // Four triangles from the eye: 16.2 + 3 + 6 + 10.125.
    assert_eq!(locator.sight(&Point::new(0, 0)).unwrap().exact_area(), "1413/40");
    let near_a_wall = locator.sight_within(&Point::new(7, number("0.5")), 1).unwrap();
    assert_eq!(near_a_wall.exact_area(), "sqrt(3)/4 + 1/2*(2*pi - acos(-1/2))");
    let starts = near_a_wall.sides().map(|side| format!("{:?}", side.exact_start())).sorted();
    assert_eq!(starts.collect_vec(), ["[7 + sqrt(3)/2, 0]", "[7 - sqrt(3)/2, 0]"]);
}

#[test]
fn only_json_holds_exact_forms() {
    let [locator, _] = locators(&grid_map(0));
    let answer = locator.single(1).unwrap();
    let refusal = Export::single(&answer).with_exact(true).write(ExportFormat::Svg, Vec::new());
    assert_eq!(refusal.unwrap_err().to_string(), "an answer has no exact form in SVG");
    let graph = Export::visibility(locator.map(), locator.visibility_graph().unwrap());
    assert!(matches!(graph.with_exact(true).json(), Err(ExportError::Inexact { .. })));
}
