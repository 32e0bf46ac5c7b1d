use std::f64::consts::PI;

use approx::abs_diff_eq;
use fewray::Pose;
use fewray_testkit::floats::{distance, distance_to_segment, tip};
use fewray_testkit::named::SQUARE;
use fewray_testkit::rng;

use crate::cases::{Case, PILLAR, for_cases};

/// Whether a beam ends on a wall and crosses none. A sample may graze, where casting is unreliable.
pub(crate) fn is_free(case: &Case, pose: Pose, length: f64) -> bool {
    let end = tip(pose.position(), pose.heading(), length);
    case.walls.edges().iter().any(|&edge| distance_to_segment(edge, end) <= case.slack)
        && !case.walls.blocks([pose.position(), end], case.slack)
}

#[test]
fn every_sample_gives_the_readings() {
    for_cases(|case| {
        for (single, pair) in case.singles().iter().zip(case.pairs()) {
            let (poses, pair_poses) = (single.sample(200, 1), pair.sample(200, 1));
            assert_eq!(poses.len(), if single.is_empty() { 0 } else { 200 });
            assert_eq!(pair_poses.len(), if pair.is_empty() { 0 } else { 200 });
            for pose in poses {
                assert!(case.walls.reads(pose.position(), pose.heading(), case.length), "{pose:?}");
            }
            for pose in pair_poses {
                let is_right =
                    [0.3, -0.7].iter().all(|share| is_free(&case, pose, share * case.length));
                assert!(is_right, "{pose:?}");
            }
        }
    });
}

/// The greatest difference between two empirical distribution functions.
pub(crate) fn kolmogorov_distance(mut a: Vec<f64>, mut b: Vec<f64>) -> f64 {
    a.sort_by(f64::total_cmp);
    b.sort_by(f64::total_cmp);
    let below = |values: &[f64], limit: f64| {
        values.partition_point(|&value| value <= limit) as f64 / values.len() as f64
    };
    a.iter().map(|&limit| (below(&a, limit) - below(&b, limit)).abs()).fold(0.0, f64::max)
}

#[test]
fn single_samples_are_like_random_poses_that_happen_to_have_the_reading() {
    let (case, mut rng) = (Case::of(PILLAR, "4"), rng(2));
    let poses = std::iter::repeat_with(|| case.walls.random_pose(&mut rng));
    let lucky: Vec<_> =
        poses.filter(|pose| abs_diff_eq!(pose.2, 4.0, epsilon = 0.03)).take(8000).collect();
    let statistics: [fn(Pose) -> f64; 3] = [Pose::x, Pose::y, |pose| pose.heading() % (PI / 2.0)];
    for answer in case.singles() {
        let samples = answer.sample(20_000, 3);
        for statistic in statistics {
            let expected =
                lucky.iter().map(|&([x, y], heading, _)| statistic(Pose::new(x, y, heading)));
            let found = samples.iter().copied().map(statistic);
            assert!(kolmogorov_distance(expected.collect(), found.collect()) < 0.025);
        }
    }
}

#[test]
fn antipodal_samples_are_uniform_in_length() {
    for answer in Case::of("POLYGON ((0 0, 14 0, 5 12, 0 0))", "9").pairs() {
        // A point every 0.002 along the polylines.
        let (mut expected, mut travelled) = (Vec::new(), 0.0);
        for side in answer.polylines(1e-6).unwrap().iter().flat_map(|line| line.windows(2)) {
            travelled += distance(side[0].position(), side[1].position());
            expected.resize((travelled / 0.002) as usize, side[0].x());
        }
        let found = answer.sample(40_000, 4).into_iter().map(Pose::x).collect();
        assert!(kolmogorov_distance(expected, found) < 0.01);
    }
}

#[test]
fn isolated_poses_are_drawn_when_there_is_nothing_else() {
    let [answer, _] = Case::of("POLYGON ((0 0, 3 0, 3 4, 0 4, 0 0))", "5").pairs();
    let samples = answer.sample(400, 5);
    assert_eq!(answer.curves().len(), 4);
    for pose in answer.curves().map(|curve| curve.end_poses()[0]) {
        let count =
            samples.iter().filter(|sample| distance(sample.position(), pose.position()) < 1e-12);
        assert!((70..130).contains(&count.count()));
    }
}

#[test]
fn an_answer_too_thin_for_floats_still_has_samples() {
    let case = Case::of("POLYGON ((0 0, 3 0, 3 4, 0 4, 0 0))", "4.999999999999999999999999");
    for answer in case.singles() {
        let samples = answer.sample(20, 6);
        assert_eq!(samples.len(), 20);
        assert!(samples.into_iter().all(|pose| is_free(&case, pose, 5.0)));
    }
}

#[test]
fn a_seed_fixes_the_samples() {
    let case = Case::of(SQUARE, "0.5");
    let ([single, _], [pair, _]) = (case.singles(), case.pairs());
    assert_eq!(single.sample(3, 7), single.sample(50, 7)[..3]);
    assert_ne!(single.sample(3, 7), single.sample(3, 8));
    let lines = [single.sample(3, 7), pair.sample(3, 7)].concat().into_iter();
    insta::assert_snapshot!(
        lines.map(|pose| format!("{:.6?}\n", pose.to_array())).collect::<String>()
    );
}
