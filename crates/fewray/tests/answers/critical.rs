//! The lists of changes against the answers at each critical length, and on either side of it.

use fewray::io::{Export, ExportError, ExportFormat};
use fewray::{
    AntipodalAnswer, CurveChange, CurveKind, Direction, Error, Length, Locator, Map, Method, Point,
    Pose, Rational, ReadingError, SingleAnswer,
};
use fewray_testkit::floats::{Walls, distance, distance_to_segment, edge_ends};
use fewray_testkit::named::{PHILO, SQUARE, TRIANGLE};
use fewray_testkit::property::{for_all, sized_grid_maps};
use fewray_testkit::reference::beside;
use fewray_testkit::{number, point, wkt};
use itertools::Itertools;

use crate::cases::PILLAR;
use crate::locators;

/// Two pillars whose holes in a patch change in every arc at one reading.
const RINGS: &str = "POLYGON ((0 0, 12 0, 12 9, 0 9, 0 0), (4 1, 3 2, 4 3, 5 2, 4 1), \
                     (8 1, 7 2, 8 3, 9 2, 8 1))";

fn maps() -> impl Iterator<Item = Map> {
    [SQUARE, TRIANGLE, PHILO, PILLAR, RINGS].map(wkt).into_iter().chain(sized_grid_maps(12, 5, 11))
}

fn curve_counts(answer: &AntipodalAnswer) -> [usize; 3] {
    [CurveKind::Arc, CurveKind::Segment, CurveKind::Point]
        .map(|kind| answer.curves().filter(|curve| curve.kind() == kind).count())
}

fn patch_counts(answer: &SingleAnswer) -> [usize; 2] {
    [answer.patches().len(), answer.arcs().len()]
}

/// It ends on the edge, has the length, and crosses no wall.
fn check_chord(map: &Map, chord: [[f64; 2]; 2], length: &Length, ahead: fewray::EdgeId) {
    assert!((distance(chord[0], chord[1]) - length.to_f64()).abs() < 1e-9);
    assert!(distance_to_segment(edge_ends(map, ahead), chord[1]) < 1e-9);
    assert!(!Walls::new(map).blocks(chord, 1e-6), "{chord:?}");
}

#[test]
fn the_counts_of_single_changes_are_those_of_the_answers() {
    for_all(maps(), |map| {
        let [locator, ..] = locators(&map);
        let mut changes = locator.changes().unwrap();
        for change in &changes {
            check_chord(&map, change.chord(), change.reading(), change.edge());
            let vertex = map.vertex(change.vertex()).unwrap().to_f64();
            assert!(distance_to_segment(change.chord(), vertex) < 1e-6, "{change:?}");
        }
        changes.sort_by(|a, b| a.reading().cmp(b.reading()));
        changes.dedup_by(|a, b| a.reading() == b.reading());
        for change in &changes {
            let answers = locator.answers_around(change).unwrap();
            let stated = change.counts().map(|counts| [counts.patches(), counts.arcs()]);
            assert_eq!(answers.each_ref().map(patch_counts), stated, "{change:?}");
            assert_eq!(answers[1].exact_reading(), *change.reading());
        }
        for (lower, upper) in changes.iter().tuple_windows() {
            assert_eq!(lower.counts()[2], upper.counts()[0]);
            assert!(Length::new(&lower.readings_around()[1]).unwrap() < *upper.reading());
            assert!(Length::new(&upper.readings_around()[0]).unwrap() > *lower.reading());
        }
    });
}

#[test]
fn the_counts_and_kinds_of_antipodal_changes_are_those_of_the_answers() {
    for_all(maps(), |map| {
        let [locator, ..] = locators(&map);
        let changes = locator.antipodal_changes().unwrap();
        assert!(changes.is_sorted_by_key(|change| change.sum().clone()));
        for together in changes.chunk_by(|a, b| a.sum() == b.sum()) {
            let answers = locator.antipodal_answers_around(&together[0]).unwrap();
            let stated = together[0].counts().map(|it| [it.arcs(), it.segments(), it.points()]);
            assert_eq!(answers.each_ref().map(curve_counts), stated, "{together:?}");
            let isolated = together.iter().filter(|it| it.kind() == CurveChange::Isolated);
            assert_eq!(2 * isolated.count(), stated[1][2]);
            for change in together {
                check_chord(&map, change.chord(), change.sum(), change.ahead());
                let floor = edge_ends(&map, change.behind());
                assert!(distance_to_segment(floor, change.chord()[0]) < 1e-6, "{change:?}");
            }
            // The arcs of each pair of edges change by what its changes say.
            for edges in map.edge_ids().array_combinations::<2>() {
                let own = together.iter().filter(|it| {
                    it.curve_kind() == CurveKind::Arc
                        && edges == [it.ahead().min(it.behind()), it.ahead().max(it.behind())]
                });
                let gain = own.map(|change| match change.kind() {
                    CurveChange::Appears | CurveChange::Splits => 1,
                    CurveChange::Vanishes | CurveChange::Merges => -1,
                    _ => 0,
                });
                let [before, _, after] = answers.each_ref().map(|answer| {
                    let arcs = answer.curves().filter(|curve| curve.kind() == CurveKind::Arc);
                    arcs.filter(|arc| [arc.ahead(), arc.behind()] == edges).count() as i32
                });
                assert_eq!(after - before, gain.sum::<i32>(), "{edges:?} {together:?}");
            }
        }
        // Nothing changes at the other critical readings.
        for reading in locator.changes().unwrap().iter().map(|it| it.reading()).sorted().dedup() {
            let next = changes.get(changes.partition_point(|change| change.sum() < reading));
            if next.is_none_or(|next| next.sum() != reading) {
                let stated = next.map(|next| next.counts()[0]).unwrap_or_default();
                let found = curve_counts(&locator.antipodal_with_sum(reading, "1e-9").unwrap());
                assert_eq!(found, [stated.arcs(), stated.segments(), stated.points()]);
            }
        }
    });
}

#[test]
fn every_method_evaluates_irrational_critical_readings() {
    let maps = [PHILO, PILLAR].map(wkt).into_iter().chain(sized_grid_maps(3, 5, 9));
    for_all(maps, |map| {
        let [indexed, cells] = locators(&map);
        let locators = [indexed.clone(), cells, indexed.with_method(Method::Direct)];
        let changes = locators[0].changes().unwrap();
        let readings = changes.iter().map(|change| change.reading()).sorted().dedup();
        let (roots, cubic): (Vec<_>, Vec<_>) = readings.partition(|it| it.squared().is_some());
        for reading in cubic.into_iter().take(4).chain(roots.into_iter().step_by(9)) {
            // The answer at a critical reading is the limit of those above it.
            let above = locators[0].single(&beside(reading)[1]).unwrap();
            let (d, pair) = (reading.to_f64(), locators[0].antipodal_with_sum(reading, "1e-3"));
            let is_near = |pose: &Pose| above.contains_within(*pose, 1e-5 * d);
            for locator in &locators {
                let lines = locator.single(reading).unwrap().polylines(d / 10.0).unwrap();
                assert!(lines.iter().flatten().all(is_near), "{reading:?}");
                assert_eq!(lines.is_empty(), above.is_empty());
                let curves = locator.antipodal_with_sum(reading, "1e-3").unwrap();
                assert_eq!(curve_counts(&curves)[2], curve_counts(pair.as_ref().unwrap())[2]);
                for &pose in curves.polylines(d / 10.0).unwrap().iter().flatten() {
                    assert!(pair.as_ref().unwrap().contains_within(pose, 1e-5 * d), "{reading:?}");
                }
            }
        }
    });
}

#[test]
fn every_change_is_drawn_with_its_own_answers() {
    let locator = Locator::new(wkt("POLYGON ((0 0, 6 0, 6 6, 1 2, 5 6, 0 6, 0 0))")).unwrap();
    let check = |export: Export| {
        let mut svg = Vec::new();
        export.write(ExportFormat::Svg, &mut svg).unwrap();
        let svg = String::from_utf8(svg).unwrap();
        // The note gives the size of the magnified window.
        assert!(!["NaN", "±inf", "±0°", "±0)"].iter().any(|bad| svg.contains(bad)), "{export:?}");
    };
    let changes = locator.changes().unwrap();
    for change in &changes {
        check(Export::change(change, &locator.answers_around(change).unwrap()));
    }
    for change in &locator.antipodal_changes().unwrap() {
        check(Export::antipodal_change(change, &locator.antipodal_answers_around(change).unwrap()));
    }
    let others = locator.answers_around(&changes[5]).unwrap();
    assert!(matches!(Export::change(&changes[0], &others).json(), Err(ExportError::Mismatch(_))));
}

#[test]
fn philos_line_is_asked_exactly() {
    let locator = Locator::new(wkt(PHILO)).unwrap();
    let [origin, east, north] = [point(0, 0), point(1, 0), point(0, 1)];
    let philo =
        Length::shortest_chord(&point(27, 64), [&origin, &east], [&origin, &north]).unwrap();
    let (by_length, by_number) = (locator.single(&philo).unwrap(), locator.single(125).unwrap());
    assert_eq!(patch_counts(&by_length), patch_counts(&by_number));
    assert_eq!(by_length.reading(), &Rational::from(125));

    // The chord runs from (75, 0) to (0, 100).
    let (sensor, heading) = (point(15, 80), Direction::new(-3, 4).unwrap());
    let hair = Point::new(number("15.000000000000000000000000000001"), 80);
    let pair = locator.antipodal_with_sum(&philo, 25).unwrap();
    assert!(pair.contains(&sensor, &heading) && !pair.contains(&hair, &heading));
    assert!(by_length.contains(&point(75, 0), &heading));
}

#[test]
fn a_pair_is_stated_by_its_sum() {
    let locator = Locator::new(wkt("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))")).unwrap();
    let sum = Length::from_squared(&2.into()).unwrap();
    let answer = locator.antipodal_with_sum(&sum, 1).unwrap();
    assert_eq!(answer.sum(), sum);
    assert_eq!(answer.readings().map(Rational::to_f64), [1.0, 0.414_213_562_373_095_03]);
    // A curve ends with its chord along the bottom wall.
    let west = Direction::new(-1, 0).unwrap();
    assert!(answer.contains(&point(1, 0), &west) && !answer.contains(&point(1, 1), &west));

    let refusal = |ahead: &str| match locator.antipodal_with_sum(&sum, ahead) {
        Err(Error::Reading(error)) => Some(error),
        _ => None,
    };
    assert_eq!(refusal("1.4142135623730950488016887243"), Some(ReadingError::NothingBehind));
    assert_eq!(refusal("1.4142135623730950488016887242"), None);
    let zero = locator.single(Length::new(&0.into()).unwrap());
    assert!(matches!(zero, Err(Error::Reading(ReadingError::NotPositive(_)))));
}
