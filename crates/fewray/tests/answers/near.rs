use std::f64::consts::TAU;

use fewray::Pose;
use fewray_testkit::floats::tip;
use fewray_testkit::rng;
use rand::Rng;

use crate::cases::for_cases;

#[test]
fn a_pose_moved_by_less_than_the_tolerance_is_contained() {
    for_cases(|case| {
        let mut rng = rng(case.seed);
        let tolerance = case.length * [1e-2, 1e-6][rng.random_range(0..2)];
        let mut moved = |pose: Pose| {
            let [x, y] = tip(pose.position(), rng.random_range(0.0..TAU), 0.98 * tolerance);
            let turn = rng.random_range(-0.98..0.98) * tolerance / case.length;
            Pose::new(x, y, pose.heading() + turn + TAU * f64::from(rng.random_range(-2..3)))
        };
        for (single, pair) in case.singles().iter().zip(case.pairs()) {
            let corners = single.arcs().map(|arc| arc.end_poses()[0]).take(30);
            for pose in single.sample(30, 0).into_iter().chain(corners) {
                assert!(single.contains_within(moved(pose), tolerance), "{pose:?}");
            }
            let ends = pair.curves().flat_map(|curve| curve.end_poses()).take(30);
            for pose in pair.sample(30, 0).into_iter().chain(ends) {
                assert!(pair.contains_within(moved(pose), tolerance), "{pose:?}");
            }
        }
    });
}

#[test]
fn a_pose_at_the_right_distance_from_an_edge_is_contained_only_if_it_sees_it() {
    for_cases(|case| {
        let mut rng = rng(case.seed);
        let answers = case.singles();
        for &[a, b] in case.walls.edges().iter().cycle().take(100) {
            let (share, heading) = (rng.random_range(0.0..1.0), rng.random_range(0.0..TAU));
            let [x, y] = tip(
                [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis])),
                heading,
                -case.length,
            );
            let expected = case.walls.reads([x, y], heading, case.length);
            for answer in &answers {
                assert_eq!(answer.contains_within(Pose::new(x, y, heading), 1e-7), expected);
            }
        }
    });
}
