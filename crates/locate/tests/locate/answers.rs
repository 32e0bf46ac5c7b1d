//! Whole answers on maps small enough to check by hand.

use std::fmt::Write;

use fewray_locate::{Advice, LocateError, Location, Options, Reading, Scan, Searcher};
use fewray_testkit::{large_grid_map, rng};
use insta::assert_snapshot;

use crate::world::World;

const ELL: &str = "POLYGON ((0 0, 10 0, 10 4, 6 4, 6 8, 0 8, 0 0))";

/// Exact readings from `[x, y, heading]` at these bearings; angles are in degrees.
fn read(map: &str, [x, y, heading]: [f64; 3], bearings: &[i32]) -> Vec<Reading> {
    let world = World::new(&map.parse().unwrap());
    let read = |&degrees: &i32| {
        let bearing = f64::from(degrees).to_radians();
        Reading::new(bearing, world.distance([x, y, heading.to_radians() + bearing]).unwrap())
            .unwrap()
    };
    bearings.iter().map(read).collect()
}

fn locate(map: &str, readings: &[Reading], options: Options) -> Location {
    Searcher::new(&map.parse().unwrap()).unwrap().locate(readings, &options)
}

fn within(error: f64, outliers: usize) -> Options {
    Options::new().with_error(error).unwrap().with_outliers(outliers)
}

/// Candidates that fit equally well are in no meaningful order, so the lines are sorted.
fn describe(location: &Location) -> String {
    let mut lines = Vec::new();
    for candidate in location.candidates() {
        let ([x, y, heading], bounds) = (candidate.pose(), candidate.bounds());
        let (heading, turns) = (heading.to_degrees(), bounds.heading().map(f64::to_degrees));
        let (xs, ys, matched, rms) = (bounds.x(), bounds.y(), candidate.matched(), candidate.rms());
        lines.push(format!(
            "({x:.2}, {y:.2}, {heading:.0}°) in {xs:.2?} {ys:.2?} {turns:.1?}: {matched} match, rms {rms:.3}\n"
        ));
    }
    lines.sort();
    let mut text = lines.concat();
    writeln!(text, "complete: {}, outliers: {}", location.is_complete(), location.outliers())
        .unwrap();
    text.extend(location.advice().map(|advice| format!("{advice}\n")));
    text
}

const SIX: [i32; 6] = [0, 60, 120, 180, 240, 300];

#[test]
fn a_square_gives_four_twins() {
    let square = "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))";
    let readings = read(square, [1.0, 1.5, 20.0], &SIX);
    assert_snapshot!(describe(&locate(square, &readings, within(0.02, 0))));
    for count in 1..6 {
        let best = locate(square, &readings, within(0.02, 0).with_best(count).unwrap());
        assert_eq!((best.candidates().len(), best.is_complete()), (count.min(4), false));
    }
}

#[test]
fn a_corridor_gives_one_long_candidate_for_each_way_of_facing() {
    let corridor = "POLYGON ((0 0, 30 0, 30 2, 0 2, 0 0))";
    let readings = read(corridor, [12.0, 0.5, 10.0], &[35, 80, 125, -55, -100, -145]);
    // Every pose along the corridor is as good as any other, so only the bounds are shown.
    let description = describe(&locate(corridor, &readings, within(0.02, 0)));
    let bounds = description.lines().filter_map(|line| Some(line.split_once(" in ")?.1));
    let mut bounds: Vec<&str> = bounds.collect();
    bounds.sort_unstable();
    assert_snapshot!(bounds.join("\n"));
    assert_eq!(locate(corridor, &readings, within(1e-6, 0)).candidates().len(), 2);
}

/// The two rooms are the same but for a thin screen, on which no beam would end.
#[test]
fn a_wall_in_the_way_rules_a_pose_out() {
    let rooms = "MULTIPOLYGON (((0 0, 5 0, 4 3, 0 4, 0 0)),
        ((10 0, 15 0, 14 3, 10 4, 10 0), (13 0.5, 13.001 0.5, 13.001 1.5, 13 1.5, 13 0.5)))";
    let readings = read(rooms, [1.0, 1.0, 3.0], &SIX);
    assert_snapshot!(describe(&locate(rooms, &readings, within(0.02, 0))));
}

#[test]
fn bounds_run_on_through_the_wrap_around() {
    let answer =
        |heading| describe(&locate(ELL, &read(ELL, [5.0, 3.0, heading], &SIX), within(0.05, 0)));
    assert_snapshot!(answer(179.9) + &answer(0.1));
}

fn with_a_chair() -> Vec<Reading> {
    let mut readings = read(ELL, [5.0, 3.0, 10.0], &[0, 45, 90, 135, 180, 225, 270, 315]);
    readings[2] = Reading::new(readings[2].bearing(), readings[2].range() - 1.0).unwrap();
    readings
}

#[test]
fn the_defaults_see_past_a_chair() {
    let location = locate(ELL, &with_a_chair(), Options::new());
    let beams = location.candidates()[0].beams().iter().map(|beam| {
        let (sensor, end, residual) = (beam.sensor(), beam.end(), beam.residual().unwrap());
        let [sensor, end] = [sensor, end].map(|point| point.map(f64::abs));
        format!("{sensor:.2?} to {end:.2?}: {:.2} off, {}\n", residual.abs(), beam.is_matched())
    });
    assert_snapshot!(describe(&location) + &beams.collect::<String>());
}

#[test]
fn what_is_suggested_when_nothing_fits_does_fit() {
    let location = locate(ELL, &with_a_chair(), within(0.02, 0));
    assert_snapshot!(describe(&location));
    let Some(Advice::NoFit { outliers: Some(outliers), error: Some(error), .. }) =
        location.advice()
    else {
        panic!("both remedies apply");
    };
    for options in [within(0.02, outliers), within(error, 0)] {
        assert!(!locate(ELL, &with_a_chair(), options).candidates().is_empty());
    }
}

#[test]
fn hopeless_readings_say_why() {
    let in_millimetres = SIX.map(|degrees| Reading::new(f64::from(degrees), 2500.0).unwrap());
    let answers = [
        locate(ELL, &[], Options::new()),
        locate(ELL, &with_a_chair()[..2], Options::new()),
        locate(ELL, &with_a_chair(), within(0.1, 6)),
        locate(ELL, &in_millimetres, Options::new()),
    ];
    assert_snapshot!(answers.iter().map(describe).collect::<String>());
}

#[test]
fn extreme_values_give_an_answer_or_an_error() {
    let extremes = [f64::MIN_POSITIVE, 1e-12, 2.0, 1e12, f64::MAX];
    let searcher = Searcher::new(&ELL.parse().unwrap()).unwrap();
    for (range, error) in
        extremes.into_iter().flat_map(|range| extremes.map(|error| (range, error)))
    {
        for arm in [0.0, 1.0, -f64::MAX] {
            let readings = [0.0, 2.0, 4.0, f64::MAX].map(|bearing| {
                Reading::new(bearing, range).unwrap().with_sensor(arm, arm).unwrap()
            });
            let all = within(error, 0).with_max_work(20_000);
            for options in [all, all.with_best(2).unwrap()] {
                let location = searcher.locate(&readings, &options);
                assert!(!location.candidates().is_empty() || location.advice().is_some());
                for candidate in location.candidates() {
                    assert!(
                        candidate.bounds().contains(candidate.pose())
                            && !candidate.rms().is_nan()
                            && (0.0..=1.0).contains(&candidate.weight())
                            && candidate
                                .covariance()
                                .as_flattened()
                                .iter()
                                .all(|entry| entry.is_finite()),
                        "{readings:?} {options:?} {candidate:?}"
                    );
                }
            }
        }
    }
    for bad in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(Reading::new(0.0, bad).is_err() && Options::new().with_error(bad).is_err());
    }
    let speck = "POLYGON ((1e20 0, 100000000000000000001 0, 1e20 1, 1e20 0))".parse().unwrap();
    assert_eq!(Searcher::new(&speck).unwrap_err(), LocateError::MapScale);
}

#[test]
fn more_readings_than_bits_in_a_word() {
    let mut readings = read(ELL, [5.0, 3.0, 10.5], &(0..360).step_by(2).collect::<Vec<_>>());
    readings.extend([1.0, 2.0].map(|bearing| Reading::new(bearing, 9.9).unwrap()));
    let matches = |outliers| {
        let location = locate(ELL, &readings, within(0.02, outliers));
        location.candidates().iter().map(|candidate| candidate.matched()).collect::<Vec<_>>()
    };
    assert_eq!((matches(1), matches(2)), (vec![], vec![180]));
}

#[test]
fn many_scans_at_once_give_the_same_answers_in_order() {
    let (map, rng) = (large_grid_map(3), &mut rng(3));
    let (world, searcher) = (World::new(&map), Searcher::new(&map).unwrap());
    let scan = |_| Scan::new("", world.ring_scan(world.random_pose(rng), 9, 0.05, rng));
    let scans: Vec<Scan> = (0..12).map(scan).collect();
    let one_by_one = scans.iter().map(|scan| searcher.locate(scan.readings(), &Options::new()));
    assert_eq!(searcher.locate_all(&scans, &Options::new()), one_by_one.collect::<Vec<_>>());
}
