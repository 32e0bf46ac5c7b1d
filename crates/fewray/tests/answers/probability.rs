use std::f64::consts::{PI, TAU};

use approx::{abs_diff_eq, assert_abs_diff_eq, assert_relative_eq};
use fewray::{AntipodalAnswer, CurveKind, Map, Pose, Rational};
use fewray_testkit::floats::{Walls, distance};
use fewray_testkit::named::{RECTANGLE, SQUARE, TRIANGLE};
use fewray_testkit::plane::ratio;
use fewray_testkit::transform::Similarity;
use fewray_testkit::{rng, wkt};

use crate::cases::{Case, for_cases};
use crate::locators;
use crate::sample::{is_free, kolmogorov_distance};

/// No two walls are parallel.
pub(crate) const SLANTED: &str = "POLYGON ((0 0, 9 -1, 11 4, 7 4.5, 6 8, -1 6, 0 0), \
    (2 2, 2.5 4, 4 3.1, 2 2), (6 1, 6.4 2.6, 8 2, 7.7 0.9, 6 1))";
const ROOM: &str = "POLYGON ((0 0, 10 0, 10 3, 0 3, 0 0))";

/// The density in a rectangle with sides a ≤ b, from the lengths of its chords.
pub(crate) fn rectangle_density([a, b]: [f64; 2], d: f64) -> f64 {
    let past = |side: f64| (1.0 - (side / d).powi(2)).max(0.0).sqrt();
    let half_measure = match d {
        _ if d <= a => a + b - d,
        _ if d <= b => b - b * past(a),
        _ if d <= a.hypot(b) => d - b * past(a) - a * past(b),
        _ => 0.0,
    };
    2.0 * half_measure / (PI * a * b)
}

fn pairs(map: &Map, [ahead, behind]: [&str; 2]) -> [AntipodalAnswer; 2] {
    locators(map).map(|locator| locator.antipodal(ahead, behind).unwrap())
}

#[test]
fn a_rectangle_has_its_closed_form_however_it_lies() {
    for (name, similarity) in Similarity::examples() {
        let scale = similarity.length(&1.into()).to_f64();
        for locator in locators(&similarity.map(&wkt(RECTANGLE))) {
            for reading in (1..=21).map(|quarters| ratio(quarters, 4)) {
                let found = locator.single(similarity.length(&reading)).unwrap().density() * scale;
                let expected = rectangle_density([3.0, 4.0], reading.to_f64());
                assert!(abs_diff_eq!(found, expected, epsilon = 1e-12), "{name} {reading} {found}");
            }
        }
    }
}

#[test]
fn the_density_is_that_of_cast_rays_and_integrates_to_one() {
    let (map, mut rng, rays) = (wkt(SLANTED), rng(1), 400_000);
    let ([locator, _], walls) = (locators(&map), Walls::new(&map));
    let mut histogram = [0.0; 13];
    (0..rays)
        .for_each(|_| histogram[walls.random_pose(&mut rng).2 as usize] += 1.0 / f64::from(rays));
    let mut total = 0.0;
    for (start, share) in (0..).zip(histogram) {
        let density =
            |step: i64| locator.single(ratio(200 * start + 2 * step + 1, 200)).unwrap().density();
        let integral = (0..100).map(density).sum::<f64>() / 100.0;
        let deviation = (integral / f64::from(rays)).sqrt();
        assert_abs_diff_eq!(integral, share, epsilon = 4.0 * deviation + 1e-6);
        total += integral;
    }
    assert_abs_diff_eq!(total, 1.0, epsilon = 1e-6);
}

#[test]
fn areas_are_those_worked_out_by_hand() {
    // Past √2/2 the square loses the positions that are nearer than that to all four corners.
    let lens = |d: f64| {
        let (low, high) = ((0.5 / d).asin(), (0.5 / d).acos());
        2.0 * d * d * (high - low) + 1.0 - 2.0 * (d * d - 0.25).sqrt()
    };
    for (reading, expected) in [("0.15", 0.51), ("0.6", 1.0), ("1", 1.0 - lens(1.0)), ("2", 0.0)] {
        for answer in Case::of(SQUARE, reading).singles() {
            assert_abs_diff_eq!(answer.area().unwrap(), expected, epsilon = 1e-6);
        }
    }
}

#[test]
fn every_posterior_pose_gives_the_readings() {
    for_cases(|case| {
        for (single, pair) in case.singles().iter().zip(case.pairs()) {
            let [poses, pair_poses] =
                [single.posterior(50, 1), pair.posterior(200, 1)].map(Result::unwrap);
            assert_eq!(poses.len(), if single.is_empty() { 0 } else { 50 });
            assert_eq!(pair_poses.len(), if pair.is_empty() { 0 } else { 200 });
            assert!(poses.iter().chain(&pair_poses).all(|it| (0.0..TAU).contains(&it.heading())));
            assert!(poses.iter().all(|&pose| is_free(&case, pose, case.length)));
            for pose in pair_poses {
                let is_right =
                    [0.3, -0.7].iter().all(|share| is_free(&case, pose, share * case.length));
                assert!(is_right, "{pose:?}");
            }
        }
    });
}

#[test]
fn a_pair_s_posterior_is_like_random_poses_that_happen_to_have_the_readings() {
    // The second has segments and arcs of like weight.
    let hall = "POLYGON ((0 0, 9 0, 7 3, 1 3, 0 0))";
    for (map, readings) in [(SLANTED, ["1.5", "2.1"]), (hall, ["1", "3.6"])] {
        let (map, mut rng) = (wkt(map), rng(2));
        let (walls, [ahead, behind]) =
            (Walls::new(&map), readings.map(|it| it.parse::<f64>().unwrap()));
        // The readings are uniform along a chord, so only their sum needs luck.
        let lucky = |(position, heading, found): ([f64; 2], f64, f64)| {
            let chord = found + walls.reading(position, heading + PI)?;
            let [x, y] = fewray_testkit::floats::tip(position, heading, found - ahead);
            abs_diff_eq!(chord, ahead + behind, epsilon = 0.02).then(|| Pose::new(x, y, heading))
        };
        let poses = std::iter::repeat_with(|| walls.random_pose(&mut rng));
        let expected: Vec<_> = poses.filter_map(lucky).take(6000).collect();
        let statistics: [fn(Pose) -> f64; 3] =
            [Pose::x, |pose| pose.x() + pose.y(), |pose| (pose.heading() + 0.3) % PI];
        let gap = |poses: &[Pose]| {
            // Segments make atoms, which the window on the readings smears.
            let values = |poses: &[Pose], statistic: fn(Pose) -> f64| {
                let blurred = poses.iter().zip((0..101).cycle());
                blurred.map(|(&pose, step)| statistic(pose) + 0.003 * f64::from(step)).collect()
            };
            let gaps =
                statistics.map(|it| kolmogorov_distance(values(&expected, it), values(poses, it)));
            gaps.into_iter().fold(0.0, f64::max)
        };
        for answer in pairs(&map, readings) {
            let [posterior, even] =
                [answer.posterior(20_000, 3).unwrap(), answer.sample(20_000, 3)];
            assert!(
                gap(&posterior) < 0.025 && gap(&even) > 0.04,
                "{} {}",
                gap(&posterior),
                gap(&even)
            );
        }
    }
}

/// The share of the poses that are within 11° of upright.
fn upright_share(poses: &[Pose]) -> f64 {
    let upright = poses.iter().filter(|pose| pose.heading().sin().abs() >= 3.0 / 3.05 - 1e-6);
    upright.count() as f64 / poses.len() as f64
}

#[test]
fn most_of_the_posterior_spans_a_room_that_the_chord_barely_spans() {
    // Two segments against four corners, for each way round.
    let (sin, cos) = (3.0 / 3.05, (1.0 - (3.0_f64 / 3.05).powi(2)).sqrt());
    let segments = 2.0 * (10.0 - 3.05 * cos) * sin * sin / (3.05 * cos);
    let expected = segments / (segments + 2.0 * sin * sin);
    assert_abs_diff_eq!(expected, 0.95, epsilon = 0.006);
    // The weights must not jump as the walls become parallel.
    let tilted = [9, 14, 16, 17, 30, 200]
        .map(|digits| ROOM.replace("10 3", &format!("10 3.{}1", "0".repeat(digits - 1))));
    for map in tilted.iter().map(String::as_str).chain([ROOM]) {
        for answer in pairs(&wkt(map), ["2", "1.05"]) {
            let share = upright_share(&answer.posterior(20_000, 4).unwrap());
            assert!(abs_diff_eq!(share, expected, epsilon = 0.006), "{share} in {map}");
        }
    }
    let [answer, _] = pairs(&wkt(ROOM), ["2", "1.05"]);
    assert_abs_diff_eq!(upright_share(&answer.sample(20_000, 4)), 0.68, epsilon = 0.015);
}

#[test]
fn corridors_of_just_the_chord_s_width_take_all_the_weight_by_their_lengths() {
    // The arms are 7 and 2 long.
    let map = wkt("POLYGON ((0 0, 10 0, 10 3, 3 3, 3 5, 0 5, 0 0))");
    for similarity in [Similarity::scale(Rational::from(1)), Similarity::turn_345()] {
        let along = similarity.vector(&fewray_testkit::point(1, 0)).to_f64();
        for answer in pairs(&similarity.map(&map), ["2", "1"]) {
            assert!(answer.curves().any(|curve| curve.kind() == CurveKind::Arc));
            let poses = answer.posterior(9000, 5).unwrap();
            let turns =
                poses.iter().map(|pose| (pose.heading() - along[1].atan2(along[0])).sin().abs());
            assert!(turns.clone().all(|sin| !(1e-12..1.0 - 1e-12).contains(&sin)));
            assert_relative_eq!(turns.sum::<f64>(), 7000.0, max_relative = 0.02);
        }
    }
}

#[test]
fn isolated_poses_are_the_posterior_only_when_there_is_nothing_else() {
    for answer in pairs(&wkt(RECTANGLE), ["2", "3"]) {
        let poses = answer.posterior(400, 5).unwrap();
        for point in answer.curves().map(|curve| curve.end_poses()[0].position()) {
            let drawn = poses.iter().filter(|pose| distance(pose.position(), point) < 1e-12);
            assert!((70..130).contains(&drawn.count()));
        }
    }
    let two_rooms = "MULTIPOLYGON (((0 0, 4 0, 4 3, 0 3, 0 0)), ((9 0, 29 0, 9 20, 9 0)))";
    for answer in pairs(&wkt(two_rooms), ["2", "3"]) {
        assert!(answer.curves().any(|curve| curve.kind() == CurveKind::Point));
        assert!(answer.posterior(400, 5).unwrap().iter().all(|pose| pose.x() >= 9.0));
    }
}

#[test]
fn a_seed_fixes_the_posterior_and_an_absurd_count_is_refused() {
    let case = Case::of(TRIANGLE, "9");
    let ([single, _], [pair, _]) = (case.singles(), case.pairs());
    assert_eq!(pair.posterior(3, 7).unwrap(), pair.posterior(50, 7).unwrap()[..3]);
    assert_ne!(pair.posterior(3, 7), pair.posterior(3, 8));
    for refusal in [single.posterior(20_000_001, 0), pair.posterior(usize::MAX, 0)] {
        assert!(refusal.unwrap_err().to_string().contains("past the limit of 20000000"));
    }
}
