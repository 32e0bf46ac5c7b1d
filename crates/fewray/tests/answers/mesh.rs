use std::f64::consts::PI;

use approx::abs_diff_eq;
use fewray::{Patch, Pose};
use fewray_testkit::floats::{Xy, distance, distance_to_segment, edge_ends, offset, tip};

use crate::cases::{Case, for_cases};

/// Where the beam ends along the patch's edge, and the heading.
fn charted(case: &Case, patch: Patch<'_>, pose: Pose) -> Xy {
    let start = edge_ends(&case.map, patch.edge())[0];
    [distance(start, tip(pose.position(), pose.heading(), case.length)), pose.heading()]
}

#[test]
fn triangles_tile_the_patch_and_stay_near_it() {
    for_cases(|case| {
        let tolerance = case.length / 300.0;
        for answer in case.singles() {
            answer.patches().for_each(|patch| check(&case, patch, tolerance));
        }
    });
}

fn check(case: &Case, patch: Patch<'_>, tolerance: f64) {
    let (mesh, ceiling) = (patch.mesh(tolerance).unwrap(), edge_ends(&case.map, patch.edge()));
    let beam = |[x, y, heading]: [f64; 3]| [[x, y], tip([x, y], heading, case.length)];
    for pose in mesh.vertices() {
        let beam = beam(pose.to_array());
        assert!(distance_to_segment(ceiling, beam[1]) <= case.slack, "{pose:?}");
        assert!(!case.walls.blocks(beam, 1e-6), "{pose:?}");
    }
    let mut area = 0.0;
    for corners in mesh.triangles().iter().map(|triangle| triangle.map(|at| mesh.vertices()[at])) {
        let middle =
            [0, 1, 2].map(|axis| corners.iter().map(|pose| pose.to_array()[axis] / 3.0).sum());
        assert!(distance_to_segment(ceiling, beam(middle)[1]) <= tolerance);
        let [a, b, c] = corners.map(|pose| charted(case, patch, pose));
        let doubled = offset(a, b).cross(offset(a, c));
        assert!(doubled >= -case.slack, "{corners:?} is upside down");
        area += doubled / 2.0;
    }

    let (mut enclosed, mut allowance) = (0.0, case.slack);
    for arc in patch.loops().flat_map(|boundary| boundary.arcs()) {
        for side in arc.polyline(tolerance / 30.0).unwrap().windows(2) {
            let [a, b] = [side[0], side[1]].map(|pose| charted(case, patch, pose));
            enclosed += a[0].midpoint(b[0]) * (b[1] - a[1]);
            allowance +=
                tolerance * ((b[1] - a[1]).abs() + (b[0] - a[0]).abs() / case.length) / 2.0;
        }
    }
    assert!(abs_diff_eq!(area, enclosed, epsilon = allowance), "{area} of {enclosed}");
}

#[test]
fn a_hole_stays_open() {
    let case = Case::of("POLYGON ((0 0, 30 0, 30 8, 0 8, 0 0), (15 2, 14 3, 16 3, 15 2))", "4");
    let [answer, _] = case.singles();
    let patch = answer.patches().find(|patch| patch.holes().len() == 1).unwrap();
    let mesh = patch.mesh(0.001).unwrap();
    let blocked = [15.0, 1.5 * PI];
    for triangle in mesh.triangles() {
        let [a, b, c] =
            triangle.map(|at| offset(blocked, charted(&case, patch, mesh.vertices()[at])));
        assert!(a.cross(b) < 0.0 || b.cross(c) < 0.0 || c.cross(a) < 0.0);
    }
    check(&case, patch, 0.001);
}
