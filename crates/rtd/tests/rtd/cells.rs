//! Which cells there are.

use fewray_rtd::{Decomposition, Map};
use fewray_testkit::plane::{cross, ratio, vector};
use fewray_testkit::property::for_all;
use fewray_testkit::visibility::visible_pairs;
use itertools::Itertools;

use crate::brute_force::{Plan, direction};
use crate::support::*;

/// The brute force has only maximal cells of some width and some angle, so this checks that too.
#[test]
fn the_cells_are_those_of_brute_force() {
    for_all(maps(400, 8), |map| {
        let decomposition = Decomposition::new(&map).unwrap();
        let cells = decomposition
            .cells()
            .map(|cell| (features(&cell), cell.headings()))
            .sorted()
            .collect_vec();
        assert_eq!(cells, Plan::new(&map).cells());
        assert_eq!(cells.len(), decomposition.cell_count());
    });
}

#[test]
fn an_event_has_the_cells_that_come_just_after_it() {
    for_all(maps(60, 1), |map| {
        let (decomposition, plan) = (Decomposition::new(&map).unwrap(), Plan::new(&map));
        for [event, after] in plan.headings() {
            let expected = Vec::from_iter(plan.trapezoids(after));
            for heading in [event, after].map(direction) {
                let found = decomposition
                    .cells_at(&heading)
                    .map(|cell| features(&cell))
                    .sorted()
                    .collect_vec();
                assert_eq!(found, expected, "at {heading}");
            }
        }
    });
}

#[test]
fn a_cell_has_width_for_less_than_half_a_turn_and_exists_only_then() {
    for_all(maps(12, 0), |map| {
        for cell in Decomposition::new(&map).unwrap().cells() {
            let [first, last] = cell.headings().each_ref().map(step);
            assert!(cross(&first, &last).is_positive(), "{cell:?}");
            let middle = heading_within(&cell, 1, 2);
            let [left, right, ..] = cell.trapezoid(&middle).unwrap();
            assert!(cross(&vector(&left, &right), &step(&middle)).is_positive(), "{cell:?}");

            let many = 1 << 60;
            let beside = [-1, many + 1].map(|parts| heading_within(&cell, parts, many));
            let opposite = cell.headings().map(|heading| heading.opposite());
            for outside in beside.iter().chain(&opposite) {
                assert_eq!(cell.trapezoid(outside), None);
                assert_eq!(cell.opening(outside, &ratio(1, 2)), None);
            }
        }
    });
}

#[test]
fn each_cell_is_followed_by_itself_upside_down() {
    for_all(maps(50, 1), |map| {
        let decomposition = Decomposition::new(&map).unwrap();
        for [cell, twin] in Vec::from_iter(decomposition.cells()).as_chunks().0 {
            let [ceiling, floor, left, right] = features(cell);
            assert_eq!(features(twin), [floor, ceiling, right, left]);
            assert_eq!(twin.headings(), cell.headings().map(|heading| heading.opposite()));
        }
    });
}

#[test]
fn the_limit_is_on_visibility_edges() {
    let map: Map = "POLYGON ((0 0, 4 0, 4 4, 2 1, 0 4, 0 0))".parse().unwrap();
    let edges = visible_pairs(&map).len();
    assert_eq!(Decomposition::with_limit(&map, edges).unwrap().visibility_edge_count(), edges);
    assert!(Decomposition::with_limit(&map, edges - 1).is_err());
}
