use approx::{abs_diff_eq, assert_abs_diff_eq, assert_relative_eq};
use fewray::{Cancellation, Error, Locator, Map, Profile, ProfileColumn, ProfileOptions, Rational};
use fewray_testkit::named::{PHILO, RECTANGLE, TRIANGLE};
use fewray_testkit::plane::ratio;
use fewray_testkit::property::{for_all, large_grid_maps};
use fewray_testkit::transform::Similarity;
use fewray_testkit::{fixture_map, wkt};
use itertools::Itertools;

use crate::cases::for_cases;
use crate::locators;
use crate::probability::{SLANTED, rectangle_density};

fn up_to(last: &Rational, steps: usize) -> ProfileOptions {
    ProfileOptions::new().with_to(last).unwrap().with_steps(steps).unwrap()
}

/// Compares the densities and the counts at `step`, twice that and so on with each answer's own.
fn check_against_answers(map: &Map, step: &Rational, steps: i64) {
    let [locator, by_cells] = locators(map);
    let options = up_to(&(step * &Rational::from(steps)), steps as usize);
    let columns = [ProfileColumn::Density, ProfileColumn::Counts];
    let profile = by_cells.profile(&options.with_columns(&columns)).unwrap();
    let peak = locator.single(step).unwrap().density() + 1.0 / map.area().to_f64().sqrt();
    for (at, reading) in (1..=steps).map(|count| step * &Rational::from(count)).enumerate() {
        let (answer, found) = (locator.single(&reading).unwrap(), profile.density().unwrap()[at]);
        assert_eq!(profile.readings()[at], reading.to_f64());
        assert_eq!(profile.patches().unwrap()[at], answer.patches().len(), "at {reading}");
        assert_eq!(profile.arcs().unwrap()[at], answer.arcs().len(), "at {reading}");
        let by_shares = by_cells.single(&reading).unwrap().density();
        // At a critical reading an arc can end on a double root, which has half the digits.
        let is_close = abs_diff_eq!(by_shares, answer.density(), epsilon = 1e-8 * peak);
        assert!(is_close, "at {reading}: {by_shares} for {}", answer.density());
        // Between walls that are all but parallel, a rounding of the reading shows as its root.
        let is_close = abs_diff_eq!(found, answer.density(), epsilon = 1e-6 * peak);
        assert!(is_close, "at {reading}: {found} for {}", answer.density());
    }
}

#[test]
fn densities_and_counts_are_those_of_each_answer() {
    for_cases(|case| check_against_answers(&case.map, &(&case.exact * ratio(1, 4)), 10));
    for_all(large_grid_maps(6), |map| check_against_answers(&map, &ratio(1, 2), 30));
    check_against_answers(&wkt(TRIANGLE), &ratio(4, 13), 50);
    check_against_answers(&fixture_map("apartment"), &ratio(1, 10), 120);
}

#[test]
fn densities_are_right_to_rounding() {
    let densities = |map: &Map, last: &Rational| {
        let options = up_to(last, 520).with_columns(&[ProfileColumn::Density]);
        locators(map)[0].profile(&options).unwrap().density().unwrap().to_vec()
    };
    for (name, similarity) in Similarity::examples() {
        let (map, scale) = (similarity.map(&wkt(RECTANGLE)), similarity.length(&1.into()).to_f64());
        for (step, found) in (1..).zip(densities(&map, &similarity.length(&ratio(52, 10)))) {
            let expected = rectangle_density([3.0, 4.0], f64::from(step) / 100.0);
            assert!(abs_diff_eq!(found * scale, expected, epsilon = 1e-12), "{name} at {step}");
        }
    }
    let [locator, _] = locators(&wkt(SLANTED));
    for (step, found) in (1..).zip(densities(locator.map(), &13.into())) {
        let expected = locator.single(ratio(step, 40)).unwrap().density();
        assert_abs_diff_eq!(found, expected, epsilon = 1e-12);
    }
}

#[test]
fn the_default_range_holds_all_of_the_probability() {
    let [locator, _] = locators(&fixture_map("apartment"));
    let options = ProfileOptions::new().with_steps(20_000).unwrap();
    let profile = locator.profile(&options.with_columns(&[ProfileColumn::Density])).unwrap();
    let (density, step) = (profile.density().unwrap(), profile.readings()[0]);
    assert_abs_diff_eq!(
        (density.iter().sum::<f64>() + density[0] / 2.0) * step,
        1.0,
        epsilon = 1e-5
    );
    assert!(density[18_000] > 0.0 && density[19_999] == 0.0);
    assert!(profile.area().is_none() && profile.arcs().is_none());
}

#[test]
fn areas_are_within_their_stated_error() {
    let far = Similarity::beyond_machine_words().map(&wkt(SLANTED));
    for (map, positions) in
        [(wkt(SLANTED), 30_000), (fixture_map("apartment"), 30_000), (far, 2000)]
    {
        let [locator, _] = locators(&map);
        // It ends short of the longest reading, so that some views are cut off.
        let options = up_to(&9.into(), 12).with_positions(positions).unwrap();
        let profile = locator.profile(&options.with_columns(&[ProfileColumn::Area])).unwrap();
        for (step, &found) in (1..).zip(profile.area().unwrap()) {
            let regions = locator.single(ratio(3 * step, 4)).unwrap().positions(1e-3).unwrap();
            let expected: f64 = regions.iter().map(|region| region.area()).sum();
            let error = 0.5 / (positions as f64).sqrt() * map.area().to_f64();
            assert_abs_diff_eq!(found, expected, epsilon = error);
        }
    }
}

#[test]
fn the_critical_readings_are_those_of_the_changes() {
    for (map, [from, to]) in [(TRIANGLE, [12, 14]), (PHILO, [125, 200]), (SLANTED, [1, 99])] {
        let [locator, _] = locators(&wkt(map));
        let options = up_to(&to.into(), 2).with_from(from).unwrap();
        let profile = locator.profile(&options.with_columns(&[ProfileColumn::Critical])).unwrap();
        let changes = locator.changes().unwrap();
        let readings = changes.iter().map(|change| change.reading()).sorted().dedup();
        let range = f64::from(from)..=f64::from(to);
        let expected = readings.map(|it| it.to_f64()).filter(|it| range.contains(it)).collect_vec();
        assert_relative_eq!(
            profile.critical_readings().unwrap(),
            &expected[..],
            max_relative = 1e-11
        );
    }
}

#[test]
fn a_profile_is_the_same_on_any_number_of_threads() {
    let options = ProfileOptions::new().with_positions(2000).unwrap().with_steps(50).unwrap();
    let [one, three]: [Profile; 2] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| locators(&fixture_map("apartment"))[0].profile(&options).unwrap())
    });
    assert_eq!(one, three);
}

#[test]
fn ranges_include_their_ends_and_empty_ones_are_refused() {
    let locator = Locator::new(wkt(RECTANGLE)).unwrap();
    let readings = |from: &str, to: Option<&str>, steps| -> Result<Vec<f64>, Error> {
        let options = ProfileOptions::new().with_columns(&[]).with_from(from)?.with_steps(steps)?;
        let options = to.into_iter().try_fold(options, ProfileOptions::with_to)?;
        Ok(locator.profile(&options)?.readings().to_vec())
    };
    assert_eq!(readings("0.1", Some("0.3"), 3).unwrap(), [0.1, 0.2, 0.3]);
    assert_eq!(readings("0", None, 2).unwrap(), [2.5, 5.0]);
    assert_eq!(readings("2", Some("2"), 1).unwrap(), [2.0]);
    for (from, to, steps, cause) in [
        ("3", Some("2"), 5, "from 3 to 2 is empty"),
        ("2", Some("2"), 5, "from 2 to 2 is empty"),
        ("6", None, 5, "from 6 to 5 is empty"),
        ("-1", None, 5, "not positive"),
        ("0", Some("0"), 5, "not positive"),
        ("1", None, 0, "steps, not 0"),
        ("1", None, usize::MAX, "from 1 to 100000 steps"),
    ] {
        let refusal = readings(from, to, steps).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }

    let stop = Cancellation::new();
    stop.cancel();
    let stopped = locator.with_cancellation(stop).profile(&ProfileOptions::new());
    assert!(matches!(stopped, Err(Error::Cancelled)));
}
