//! No pose that fits is ever dropped.

use std::f64::consts::{FRAC_PI_4, PI, TAU};

use fewray_exact::{Direction, Point, Rational};
use fewray_locate::{Advice, Location, Options, Reading, Searcher};
use fewray_map::Map;
use fewray_testkit::transform::Similarity;
use fewray_testkit::{building, grid_map, large_grid_map, point, regular_polygon, rng};
use rand::Rng;
use rand::seq::IndexedRandom;

use crate::world::{World, compose};

/// `FEWRAY_ROUNDS=20` tries twenty times as many seeds.
fn seeds(count: u64) -> std::ops::Range<u64> {
    0..count * std::env::var("FEWRAY_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}

fn varied_map(seed: u64) -> Map {
    match seed % 8 {
        0 => large_grid_map(seed),
        1 => Similarity::turn_345().map(&grid_map(seed)),
        2 if seed % 16 == 2 => building(200),
        _ => grid_map(seed),
    }
}

/// A true pose and readings that only just fit it.
struct Trial {
    truth: [f64; 3],
    readings: Vec<Reading>,
    options: Options,
}

impl Trial {
    fn new(world: &World, rng: &mut impl Rng) -> Self {
        let mut truth = world.random_pose(rng);
        if rng.random_bool(0.25) {
            // With its back all but touching a wall.
            let gap = world.distance(truth).unwrap() * (1.0 - 1e-6);
            truth = compose(truth, [gap, 0.0, rng.random_range(-PI..PI)]);
        }
        if rng.random_bool(0.5) {
            truth[2] =
                [0.0, PI, -PI].choose(rng).unwrap() + [0.0, 1e-9, -1e-9].choose(rng).unwrap();
        }
        let error = world.size() * [1e-7, 1e-3, 3e-3, 1e-2].choose(rng).unwrap();
        let arm = world.size() * [0.0, 0.0, 0.03, 0.3].choose(rng).unwrap();
        let outliers = rng.random_range(0..=2);
        let count = rng.random_range(4 + 2 * outliers..=12);

        let mut readings = Vec::new();
        while readings.len() < count {
            let [x, y] = [(); 2].map(|()| rng.random_range(-arm..=arm));
            let bearing = rng.random_range(-TAU..TAU);
            let own_error = rng.random_bool(0.2).then(|| error * rng.random_range(0.2..4.0));
            let off = own_error.unwrap_or(error) * [-1.0, 1.0].choose(rng).unwrap();
            let range = match readings.len() < outliers {
                true => Some(world.size() * rng.random_range(0.0..1.0)),
                false => world.sense(truth, [x, y, bearing]).map(|distance| distance + off),
            };
            if let Some(Ok(reading)) = range.map(|range| Reading::new(bearing, range)) {
                let reading = reading.with_sensor(x, y).unwrap();
                readings.push(own_error.map_or(reading, |own| reading.with_error(own).unwrap()));
            }
        }
        let options = Options::new().with_error(error).unwrap().with_outliers(outliers);
        Self { truth, readings, options: options.with_max_work(10_000_000) }
    }

    fn locate(&self, map: &Map) -> Location {
        Searcher::new(map).unwrap().locate(&self.readings, &self.options)
    }
}

fn holds(location: &Location, pose: [f64; 3]) -> bool {
    location.is_complete()
        && location.candidates().iter().any(|found| found.bounds().contains(pose))
}

#[test]
fn the_true_pose_is_kept_with_every_error_at_its_bound() {
    let mut rough = 0;
    for seed in seeds(300) {
        let map = varied_map(seed);
        let trial = Trial::new(&World::new(&map), &mut rng(seed));
        let location = trial.locate(&map);
        assert!(holds(&location, trial.truth), "seed {seed}");
        rough += usize::from(location.advice().is_some());
    }
    // Bounds as wide as the map would pass too.
    assert!(rough * 10 < seeds(300).count(), "{rough} answers were rough");
}

/// Walks at random among the poses that fit, which leads to the far corners of a cluster.
#[test]
fn every_other_pose_that_fits_is_kept_too() {
    let mut checked = 0;
    for seed in seeds(100) {
        let (map, rng) = (varied_map(seed), &mut rng(seed + 1000));
        let world = World::new(&map);
        let mut trial = Trial::new(&world, rng);
        let (error, outliers) = (trial.options.error() * 2.0, trial.options.outliers().unwrap());
        trial.options = trial.options.with_error(error).unwrap();
        let location = trial.locate(&map);
        let starts = location.candidates().iter().map(|candidate| candidate.pose()).take(4);
        for mut pose in starts.chain([trial.truth]) {
            for _ in 0..500 {
                let length = error * rng.random_range(0.05..1.0);
                let step = [length, length, 4.0 * length / world.size()];
                let next = compose(pose, step.map(|most| rng.random_range(-most..most)));
                if world.misses(next, &trial.readings, error).is_some_and(|count| count <= outliers)
                {
                    assert!(holds(&location, next), "seed {seed}: {next:?}");
                    (pose, checked) = (next, checked + 1);
                }
            }
        }
    }
    assert!(checked > 10_000, "only {checked} poses fitted");
}

#[test]
fn the_true_pose_is_kept_far_from_the_origin() {
    for seed in seeds(60) {
        let (map, (east, north)) = (varied_map(seed), (500_000, -9_000_000_000));
        let trial = Trial::new(&World::new(&map), &mut rng(seed));
        let location = trial.locate(&Similarity::translate(point(east, north)).map(&map));
        let [x, y, heading] = trial.truth;
        assert!(holds(&location, [x + east as f64, y + north as f64, heading]), "seed {seed}");
    }
}

/// From half-integer points, beams at multiples of 45° graze vertices and run along walls. The
/// distances are exact.
#[test]
fn the_true_pose_is_kept_when_beams_graze_vertices() {
    let mut grazes = 0;
    for seed in seeds(150) {
        let (map, rng) = (grid_map(seed), &mut rng(seed));
        let [x, y, _] = World::new(&map).random_pose(rng).map(|value| (value * 2.0).round() / 2.0);
        let [exact_x, exact_y] = [x, y].map(|value| Rational::from_f64_exact(value).unwrap());
        let position = Point::new(exact_x, exact_y);
        let hits =
            (0..8).map(|k| map.measure(&position, &Direction::from_degrees(&(45 * k).into())));
        let Ok(hits) = hits.collect::<Result<Vec<_>, _>>() else { continue };
        grazes += hits.iter().filter(|hit| hit.vertex().is_some()).count();

        let readings = (0..).zip(&hits).map(|(k, hit)| {
            let range = hit.distance().to_f64() + [-0.01, 0.01].choose(rng).unwrap();
            Reading::new(FRAC_PI_4 * f64::from(k), range.abs()).unwrap()
        });
        let options = Options::new().with_error(0.01).unwrap().with_outliers(0);
        let trial = Trial { truth: [x, y, 0.0], readings: readings.collect(), options };
        assert!(holds(&trial.locate(&map), trial.truth), "seed {seed}");
    }
    assert!(grazes > 100, "only {grazes} beams met a vertex");
}

#[test]
fn the_true_pose_is_kept_at_any_work_limit() {
    for seed in seeds(24) {
        let map = if seed % 4 == 0 { regular_polygon(64) } else { varied_map(seed) };
        let mut trial = Trial::new(&World::new(&map), &mut rng(seed));
        for limit in [0, 100, 3_000, 30_000, 300_000] {
            trial.options = trial.options.with_max_work(limit);
            let location = trial.locate(&map);
            assert!(holds(&location, trial.truth), "seed {seed}, limit {limit}");
            assert!(limit > 100 || location.advice() == Some(Advice::WorkLimit));
        }
    }
}
