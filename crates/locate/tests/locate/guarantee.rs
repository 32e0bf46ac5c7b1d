//! No pose that fits is ever dropped.

use std::f64::consts::FRAC_PI_4;

use fewray_exact::{Direction, Point, Rational};
use fewray_locate::{Advice, Location, Options, Reading, Searcher};
use fewray_testkit::transform::Similarity;
use fewray_testkit::{grid_map, point, regular_polygon, rng};
use rand::Rng;
use rand::seq::IndexedRandom;

use crate::trial::{Model, Trial, seeds, varied_map};
use crate::world::{World, compose};

/// So many seeds with the defaults, and a fifth as many with each option.
fn cases(count: u64, model: Model) -> std::ops::Range<u64> {
    seeds(if model == Model::Plain { count } else { count / 5 })
}

fn all_cases(count: u64) -> impl Iterator<Item = (Model, u64)> {
    Model::ALL.into_iter().flat_map(move |model| cases(count, model).map(move |seed| (model, seed)))
}

fn holds(location: &Location, pose: [f64; 3]) -> bool {
    location.is_complete()
        && location.candidates().iter().any(|found| found.bounds().contains(pose))
}

#[test]
fn the_true_pose_is_kept_with_every_error_at_its_bound() {
    for model in Model::ALL {
        let mut rough = 0;
        for seed in cases(300, model) {
            let trial = Trial::new(&varied_map(seed), model, &mut rng(seed));
            let location = trial.locate();
            assert!(holds(&location, trial.truth), "{model:?}, seed {seed}");
            rough += usize::from(location.advice().is_some());
        }
        // Bounds as wide as the map would pass too. Cones often need more work than a trial has.
        let one_in = if matches!(model, Model::Cones | Model::Everything) { 2 } else { 10 };
        assert!(
            rough * one_in < cases(300, model).count(),
            "{model:?}: {rough} answers were rough"
        );
    }
}

/// Walks at random among the poses that fit, which leads to the far corners of a cluster.
#[test]
fn every_other_pose_that_fits_is_kept_too() {
    let mut checked = 0;
    for (model, seed) in all_cases(100) {
        let (map, rng) = (varied_map(seed), &mut rng(seed + 1000));
        let mut trial = Trial::new(&map, model, rng);
        let (error, outliers) = (trial.options.error() * 2.0, trial.options.outliers().unwrap());
        trial.options = trial.options.with_error(error).unwrap();
        let (location, world) = (trial.locate(), &trial.world);
        let starts = location.candidates().iter().map(|candidate| candidate.pose()).take(4);
        for mut pose in starts.chain([trial.truth]) {
            for _ in 0..500 {
                let length = error * rng.random_range(0.05..1.0);
                let step = [length, length, 4.0 * length / world.size()];
                let next = compose(pose, step.map(|most| rng.random_range(-most..most)));
                if world
                    .misses(next, &trial.readings, &trial.options)
                    .is_some_and(|count| count <= outliers)
                {
                    assert!(holds(&location, next), "{model:?}, seed {seed}: {next:?}");
                    (pose, checked) = (next, checked + 1);
                }
            }
        }
    }
    assert!(checked > 20_000, "only {checked} poses fitted");
}

#[test]
fn the_true_pose_is_kept_far_from_the_origin() {
    for seed in seeds(60) {
        let (map, (east, north)) = (varied_map(seed), (500_000, -9_000_000_000));
        let trial = Trial::new(
            &map,
            [Model::Plain, Model::Plain, Model::Reach, Model::Cones][seed as usize / 8 % 4],
            &mut rng(seed),
        );
        let searcher = Searcher::new(&Similarity::translate(point(east, north)).map(&map)).unwrap();
        let location = searcher.locate(&trial.readings, &trial.options);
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
        let location = Searcher::new(&map).unwrap().locate(&readings.collect::<Vec<_>>(), &options);
        assert!(holds(&location, [x, y, 0.0]), "seed {seed}");
    }
    assert!(grazes > 100, "only {grazes} beams met a vertex");
}

#[test]
fn at_any_work_limit_the_true_pose_is_kept_and_candidates_are_what_they_say() {
    let mut unconfirmed = 0;
    for (model, seed) in all_cases(25) {
        let map = if seed % 4 == 0 { regular_polygon(64) } else { varied_map(seed) };
        let mut trial = Trial::new(&map, model, &mut rng(seed));
        for limit in [0, 100, 3_000, 30_000, 300_000] {
            trial.options = trial.options.with_max_work(limit);
            let location = trial.locate();
            assert!(holds(&location, trial.truth), "{model:?}, seed {seed}, limit {limit}");
            assert!(limit > 100 || location.advice() == Some(Advice::WorkLimit));
            for found in location.candidates() {
                let misses = trial.world.misses(found.pose(), &trial.readings, &trial.options);
                assert!(trial.world.is_in_map(found.pose()), "{model:?}, seed {seed}: {found:?}");
                assert_eq!(
                    found.is_confirmed(),
                    misses.is_some_and(|it| it <= location.outliers()),
                    "{model:?}, seed {seed}, limit {limit}"
                );
                unconfirmed += usize::from(!found.is_confirmed());
            }
            assert!(location.advice().is_none() || location.is_ambiguous() != Some(false));
        }
    }
    assert!(unconfirmed > 50);
}
