//! Following the advice helps.

use fewray_locate::{Advice, Options, Reading, Searcher};
use fewray_testkit::{fixture_map, rng};

use crate::trial::{Model, Trial, varied_map};
use crate::world::World;

#[test]
fn raising_the_work_limit_ends_in_an_answer_that_is_not_rough() {
    let map = fixture_map("apartment");
    let (world, searcher, rng) = (World::new(&map), Searcher::new(&map).unwrap(), &mut rng(1));
    for beams in [8, 360] {
        let readings = world.ring_scan(world.random_pose(rng), beams, 0.02, rng);
        let advice =
            |limit| searcher.locate(&readings, &Options::new().with_max_work(limit)).advice();
        assert_eq!(
            [10_000, Options::DEFAULT_MAX_WORK].map(advice),
            [Some(Advice::WorkLimit), None]
        );
    }
}

#[test]
fn too_few_readings_are_enough_with_the_outliers_that_are_named() {
    let map = fixture_map("apartment");
    let (world, rng) = (World::new(&map), &mut rng(1));
    let readings = world.ring_scan(world.random_pose(rng), 5, 0.0, rng);
    let locate = |outliers| {
        Searcher::new(&map).unwrap().locate(&readings, &Options::new().with_outliers(outliers))
    };
    assert!(locate(3).advice().unwrap().to_string().ends_with("allow at most 2 to be wrong"));
    assert!(!locate(2).candidates().is_empty());
}

#[test]
fn each_remedy_for_no_fit_gives_a_candidate_under_every_model() {
    let mut tried = 0;
    for (model, seed) in
        Model::ALL.into_iter().flat_map(|model| (0..8).map(move |seed| (model, seed)))
    {
        let mut trial = Trial::new(&varied_map(seed), model, &mut rng(seed));
        trial.readings.push(Reading::new(0.0, trial.world.size() / 10.0).unwrap());
        let strict = trial.options.with_outliers(0);
        trial.options = strict;
        let Some(Advice::NoFit { outliers, error, .. }) = trial.locate().advice() else { continue };
        let wider = error.map(|error| strict.with_error(error).unwrap());
        for options in outliers.map(|count| strict.with_outliers(count)).into_iter().chain(wider) {
            trial.options = options;
            assert!(!trial.locate().candidates().is_empty(), "{model:?}, seed {seed}");
            tried += 1;
        }
    }
    assert!(tried > 30, "{tried}");
}
