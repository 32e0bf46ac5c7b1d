use std::f64::consts::{PI, TAU};

use fewray::CrossAnswer;
use fewray_testkit::floats::{Xy, angle_between, distance, distance_to_segment, height};
use fewray_testkit::property::{for_all_seeded, grid_maps};
use fewray_testkit::{rng, shared_map};
use itertools::{Itertools, iproduct};
use rand::Rng;

use super::Site;

/// Reads two pairs at random poses, and looks for the pose in the answer.
fn finds_true_positions(site: &Site, count: usize, seed: u64, accuracy: f64) {
    let mut rng = rng(seed);
    for _ in 0..count {
        let (position, heading, _) = site.walls.random_pose(&mut rng);
        let other = rng.random_range(0.0..TAU);
        let readings = [heading, heading + PI, other, other + PI]
            .map(|at| site.walls.reading(position, at).unwrap());
        let answer = site.cross(readings);
        let has = |headings: &[f64], truth| {
            headings.iter().any(|&found| angle_between(found, truth) < 1e-6)
        };
        let is_listed = answer.points().iter().any(|point| {
            distance(point.position(), position) < accuracy
                && has(point.first(), heading)
                && has(point.second(), other)
        });
        assert!(
            is_listed || is_on_stretch(&answer, position, 1e-6),
            "{position:?} with {readings:?}"
        );
    }
}

fn is_on_stretch(answer: &CrossAnswer, position: Xy, tolerance: f64) -> bool {
    answer.stretches().iter().any(|stretch| {
        let line = stretch.first().polyline(tolerance / 2.0).unwrap();
        line.windows(2).any(|side| {
            distance_to_segment([side[0].position(), side[1].position()], position) < tolerance
        })
    })
}

#[test]
fn the_true_position_is_found_in_grid_maps() {
    for_all_seeded(grid_maps(40), |map, seed| {
        finds_true_positions(&Site::new(&map), 5, seed, 1e-9)
    });
}

#[test]
fn the_true_position_is_found_between_nearly_parallel_walls() {
    for digits in [3, 5, 6, 8, 10, 12, 14, 16, 20] {
        let wkt = format!("POLYGON ((0 0, 3 0, 3 1.{}1, 0 1, 0 0))", "0".repeat(digits - 1));
        // Curves cross at the square of the walls' angle, which magnifies the readings' rounding.
        // Past eight digits they are a stretch.
        let accuracy = if digits < 8 { 1e-13 * 100f64.powi(digits as i32) } else { 1e-9 };
        finds_true_positions(&Site::of(&wkt), 30, digits as u64, accuracy);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn shared_maps_give_the_true_position() {
    for name in ["house-small", "lab"] {
        finds_true_positions(&Site::new(&shared_map(name).unwrap()), 40, 0, 1e-8);
    }
}

/// Halves of small numbers, with which curves touch, overlap and share their ends.
fn round_readings(seed: u64) -> [f64; 4] {
    let mut rng = rng(seed);
    [(); 4].map(|()| f64::from(rng.random_range(1..5)) / 2.0)
}

#[test]
fn every_crossing_of_the_polylines_is_near_a_result() {
    let mut crossings = 0;
    for_all_seeded(grid_maps(40), |map, seed| {
        let (site, readings) = (Site::new(&map), round_readings(seed));
        let answer = site.cross(readings);
        let lines = site.answers(readings).map(|answer| answer.polylines(1e-3).unwrap());
        let [first, second] = lines.each_ref().map(|lines| {
            let sides = lines.iter().flat_map(|line| line.windows(2));
            sides.map(|side| [side[0].position(), side[1].position()]).collect_vec()
        });
        let curves = lines.iter().flat_map(|lines| lines.iter());
        let ends = curves.flat_map(|line| [line[0], line[line.len() - 1]]).collect_vec();
        for (a, b) in iproduct!(first, second) {
            let Some(place) = clear_crossing(a, b) else { continue };
            // Polylines can also cross where one of the curves just ends.
            let is_listed =
                answer.points().iter().any(|point| distance(point.position(), place) < 0.02);
            let is_at_end = || ends.iter().any(|end| distance(end.position(), place) < 0.01);
            assert!(
                is_listed || is_on_stretch(&answer, place, 0.02) || is_at_end(),
                "{readings:?}: {place:?}"
            );
            crossings += 1;
        }
    });
    assert!(crossings > 500);
}

/// Where two segments cross at more than about 15°.
fn clear_crossing(a: [Xy; 2], b: [Xy; 2]) -> Option<Xy> {
    let [from, to] = a.map(|end| height(b, end));
    let is_clear = from * to < 0.0 && (from - to).abs() > 0.25 * distance(a[0], a[1]);
    (is_clear && height(a, b[0]) * height(a, b[1]) < 0.0)
        .then(|| [0, 1].map(|axis| a[0][axis] + from / (from - to) * (a[1][axis] - a[0][axis])))
}

#[test]
fn neither_the_method_nor_the_order_of_the_pairs_changes_a_digit() {
    for_all_seeded(grid_maps(150), |map, seed| {
        let (site, [a, b, c, d]) = (Site::new(&map), round_readings(seed));
        let summary = |answer: CrossAnswer, order: [usize; 2]| -> Vec<_> {
            let counts = |point: &fewray::CrossPoint| {
                order.map(|side| [point.first(), point.second()][side].len())
            };
            answer.points().iter().map(|point| (point.position(), counts(point))).collect()
        };
        let expected = summary(site.cross([a, b, c, d]), [0, 1]);
        for other in [
            summary(site.cross([c, d, b, a]), [1, 0]),
            summary(site.cross_by_cells([a, b, c, d]), [0, 1]),
        ] {
            let differences: Vec<_> =
                expected.iter().zip(&other).filter(|(a, b)| a != b).take(3).collect();
            assert!(expected == other, "{:?}: {differences:?}", [a, b, c, d]);
        }
    });
}
