//! Pairs with known answers.

use fewray_map::{Direction, Point};
use fewray_testkit::named::{CORRIDOR, TRIANGLE};
use fewray_testkit::property::{for_all, sized_grid_maps};
use fewray_testkit::reference::{beside, critical_cases};
use fewray_testkit::{number, wkt};

use crate::{Methods, counts};

const HAIR: &str = "0.000000000000000000000001";

#[test]
fn every_row_of_the_critical_table_has_its_counts_and_the_right_poses() {
    for row in critical_cases() {
        let methods = Methods::new(&row.map);
        let answers = methods.answers(&row.readings);
        let [by_cells, merged] = [0, 1].map(|method| counts(&answers[method]));
        assert_eq!(merged, row.counts, "{}", row.name);
        assert_eq!(by_cells.map(|count| count > 0), row.counts.map(|count| count > 0));
        assert_eq!(by_cells[2], row.counts[2], "{}", row.name);
        if let Some(case) = row.resolvable(&methods.lengths) {
            methods.check_readings(&case, &row.readings, 200);
        }
    }
}

/// The pose is in both answers at these readings, and in neither when the second is a hair off.
fn assert_only_at(map: &str, readings: [&str; 2], position: [&str; 2], heading: [i64; 2]) {
    let (methods, [ahead, behind]) = (Methods::of(map), readings.map(number));
    let position = Point::new(number(position[0]), number(position[1]));
    let heading = Direction::new(heading[0], heading[1]).unwrap();
    for (excess, is_in) in [(-number(HAIR), false), (0.into(), true), (number(HAIR), false)] {
        for answer in methods.answers(&[ahead.clone(), &behind + &excess]) {
            assert_eq!(answer.contains(&position, &heading), is_in, "{map} with {excess}");
            assert!(is_in || counts(&answer)[2] == 0, "{map} with {excess}");
        }
    }
}

#[test]
fn corridor_segments_and_isolated_poses_are_at_the_exact_value_only() {
    for x in ["0.001", "1/3", "9"] {
        assert_only_at(CORRIDOR, ["0.3", "0.7"], [x, "0.7"], [0, 1]);
    }
    assert_only_at("POLYGON ((0 0, 3 0, 3 4, 0 4, 0 0))", ["2", "3"], ["1.8", "2.4"], [3, 4]);
    let notch = "POLYGON ((0 0, 10 0, 10 6, 5 2, 0 6, 0 0))";
    assert_only_at(notch, ["0.5", "1.5"], ["5", "1.5"], [0, 1]);
    assert_only_at(notch, ["0.5", "1.5"], ["5", "0.5"], [0, -1]);
}

#[test]
fn a_chord_is_isolated_when_its_ends_can_only_slip_in_ways_that_do_not_cancel() {
    // Each pair of obstacles holds the chord from (0, 0) to (0, 4).
    let obstacles = [
        // Parallel edges, on opposite sides of it.
        "(0 4, -2 4, -1 5, 0 4), (0 0, 2 0, 1 -1, 0 0)",
        // Both ends shorten it on the left, and on the right an edge goes straight on.
        "(0 4, -1 3, 0 6, 0 4), (0 0, -1 1, -1 -1, 0 0)",
    ];
    for holes in obstacles {
        let map = format!("POLYGON ((-9 -9, 9 -9, 9 12, -9 12, -9 -9), {holes})");
        assert_only_at(&map, ["1", "3"], ["0", "3"], [0, 1]);
        Methods::of(&map).checked("4");
    }
}

#[test]
fn readings_beyond_the_range_of_f64_are_exact_too() {
    let methods = Methods::new(&wkt(TRIANGLE));
    let counts = |chord| methods.outlines(&number(chord));
    assert_eq!(counts("1e-400")[..2], [[12, 0, 0], [6, 0, 0]]);
    assert!(counts("1e400").iter().all(|counts| *counts == [0; 3]));
}

#[test]
fn a_chord_too_close_to_a_critical_one_for_f64_is_on_the_right_side_of_it() {
    for_all(sized_grid_maps(3, 4, 9), |map| {
        let methods = Methods::new(&map);
        for [from, to] in methods.lengths[1..].array_windows() {
            let ([_, above], [below, _]) = (beside(from), beside(to));
            let (earlier, later) = (methods.outlines(&above), methods.outlines(&below));
            let (by_cells, merged) = (earlier[0], earlier[1]);
            assert_eq!(merged, later[1], "from {from:?} to {to:?}");
            assert!(
                (0..3).all(|kind| by_cells[kind] >= merged[kind] && later[0][kind] >= merged[kind])
            );
        }
    });
}
