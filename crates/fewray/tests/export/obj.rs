//! Surfaces and lines of poses.

use std::f64::consts::PI;

use approx::assert_abs_diff_eq;
use fewray::Pose;
use fewray::io::{Export, ExportFormat};

use crate::{PILLAR, antipodal, single, text};

/// The corners of each element with this keyword. An index out of range panics.
fn elements(obj: &str, keyword: &str) -> Vec<Vec<Pose>> {
    let (mut vertices, mut elements) = (Vec::new(), Vec::new());
    for line in obj.lines() {
        let (first, rest) = line.split_once(' ').unwrap();
        if first == "v" {
            let parts: Vec<f64> = rest.split(' ').map(|part| part.parse().unwrap()).collect();
            vertices.push(Pose::new(parts[0], parts[1], parts[2]));
        } else if first == keyword {
            let vertex = |index: &str| vertices[index.parse::<usize>().unwrap() - 1];
            elements.push(rest.split(' ').map(vertex).collect());
        }
    }
    elements
}

#[test]
fn the_surface_is_on_the_answer_and_covers_it() {
    let answer = single("POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))", "0.15");
    let mut chart_area = 0.0;
    for face in elements(&text(&Export::single(&answer), ExportFormat::Obj), "f") {
        assert!(face.iter().all(|&pose| answer.contains_within(pose, 1e-9)));
        // On each wall, x + y of the beam's end changes as fast as the place along that wall.
        let tip =
            |pose: Pose| pose.x() + pose.y() + 0.15 * (pose.heading().cos() + pose.heading().sin());
        let [[x0, y0], [x1, y1], [x2, y2]] =
            [0, 1, 2].map(|at| [tip(face[at]), face[at].heading()]);
        chart_area += ((x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0)).abs() / 2.0;
    }
    // At a tilt φ from a wall's normal, 1 − 0.15 |sin φ| of the wall can be hit.
    assert_abs_diff_eq!(chart_area, 4.0 * (PI - 0.3), epsilon = 0.01);
}

#[test]
fn the_lines_are_the_polylines() {
    let answer = antipodal(PILLAR, ["1", "2.5"]);
    let obj = text(&Export::antipodal(&answer).with_tolerance(0.01), ExportFormat::Obj);
    assert!(answer.curves().len() > 10);
    assert_eq!(elements(&obj, "l"), answer.polylines(0.01).unwrap().iter().collect::<Vec<_>>());
}

#[test]
fn an_isolated_pose_is_a_point() {
    // The chord is a diagonal of the rectangle.
    let answer = antipodal("POLYGON ((0 0, 4 0, 4 3, 0 3, 0 0))", ["2.5", "2.5"]);
    let points = elements(&text(&Export::antipodal(&answer), ExportFormat::Obj), "p").concat();
    assert_eq!(points.len(), 4);
    assert!(points.iter().all(|pose| (pose.x() - 2.0).hypot(pose.y() - 1.5) < 1e-12));
}
