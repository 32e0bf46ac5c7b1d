//! The paper's claims about an antipodal pair.

use approx::assert_abs_diff_eq;
use fewray_curves::Shape;
use fewray_map::{Direction, Length, Map, Room};
use fewray_rtd::Decomposition;
use fewray_testkit::floats::{Vec2, offset};
use fewray_testkit::named::TRIANGLE;
use fewray_testkit::property::{for_all, grid_maps, large_grid_maps};
use fewray_testkit::reference::Case;
use fewray_testkit::{number, point, wkt};

use crate::{Methods, counts, split};

/// A right triangle whose long side bulges inwards, in `n` edges along a parabola.
fn bulging_triangle(n: i64) -> Map {
    let bulge = (0..=n).map(|i| point((n - i) * (n - i), i * i));
    let ring = [point(0, 0)].into_iter().chain(bulge).collect();
    Map::new(vec![Room::new(ring, Vec::new())]).unwrap()
}

#[test]
fn with_many_reflex_vertices_the_cell_method_does_a_factor_n_more_work() {
    for n in [16, 32, 64, 128, 256] {
        let (methods, readings) =
            (Methods::new(&bulging_triangle(n as i64)), split(&number("0.5")));
        let (by_cells, cell_work) = methods.built.cells.query(readings.clone());
        let (merged, merged_work) = methods.built.merged.query(readings);
        // One arc each way in each of the three corners.
        assert_eq!((counts(&merged), merged_work.items_examined), ([6, 0, 0], 3));
        assert!(merged_work.nodes_visited <= usize::ilog2(n) as usize + 6, "{n}: {merged_work:?}");
        assert!(by_cells.curves().len() >= 2 * n && cell_work.items_examined >= n, "{n}");
    }
}

#[test]
fn the_cell_tree_examines_only_cells_whose_openings_admit_the_chord() {
    for_all(grid_maps(10), |map| {
        let (methods, decomposition) = (Methods::new(&map), Decomposition::new(&map).unwrap());
        let openings = decomposition.cells().map(|it| [it.least_opening(), it.greatest_opening()]);
        let openings: Vec<[f64; 2]> = openings.map(|both| both.map(|it| it.to_f64())).collect();
        for Case { d, .. } in Case::at(&methods.lengths) {
            let (work, d) = (methods.built.cells.query(split(&d)).1, d.to_f64());
            let admits = |[least, most]: &&[f64; 2]| least * 0.999999 < d && d < most * 1.000001;
            // A cell and its twin half a turn on are one item.
            assert_eq!(2 * work.items_examined, openings.iter().filter(admits).count());
            assert!(work.nodes_visited <= 2 * (openings.len().ilog2() as usize + 1));
        }
    });
}

#[test]
fn the_merged_tree_takes_linear_space_and_a_query_follows_one_path() {
    for_all(large_grid_maps(3), |map| {
        let (methods, decomposition) = (Methods::new(&map), Decomposition::new(&map).unwrap());
        let stored = methods.built.merged.items().count();
        assert!(stored <= 8 * decomposition.visibility_edge_count(), "{stored}");
        for Case { d, .. } in Case::around(&methods.lengths).into_iter().step_by(100) {
            let (answer, work) = methods.built.merged.query(split(&d));
            assert_eq!(2 * work.items_examined, answer.curves().len());
            assert!(work.nodes_visited <= stored.ilog2() as usize + 2, "{work:?}");
        }
    });
}

fn counts_at(map: &str, chords: [&str; 3]) -> [[usize; 3]; 3] {
    let methods = Methods::of(map);
    chords.map(|chord| counts(&methods.built.merged.query(split(&number(chord))).0))
}

#[test]
fn the_answer_changes_at_a_length_that_is_no_least_or_greatest_wall() {
    assert_eq!(counts_at(TRIANGLE, ["12.95", "13", "13.05"]).map(|it| it[0]), [18, 12, 12]);
    // A cell of a triangle has a wall of no length, and one that is shortest along a height.
    let heights = [[0, 1], [4, 3], [12, -5]].map(|[x, y]| Direction::new(x, y).unwrap());
    let mut extremes = Vec::new();
    for cell in Decomposition::new(&wkt(TRIANGLE)).unwrap().cells() {
        let walls = heights.iter().flat_map(|at| [0, 1].map(|side| cell.opening(at, &side.into())));
        extremes.extend(walls.flatten().chain([cell.greatest_opening()]));
    }
    extremes.sort();
    extremes.dedup();
    let expected = ["0", "11.2", "12", "168/13", "14", "15"];
    assert_eq!(extremes, expected.map(|text| Length::new(&number(text)).unwrap()));
}

#[test]
fn a_partial_cell_can_give_two_intervals() {
    let (answer, work) = Methods::of(TRIANGLE).built.cells.query(split(&number("12.95")));
    assert_eq!((2 * work.items_examined, answer.curves().len()), (12, 24));
}

#[test]
fn the_answer_at_a_critical_length_is_not_the_one_just_above_it() {
    let rectangle = "POLYGON ((0 0, 3 0, 3 4, 0 4, 0 0))";
    assert_eq!(counts_at(rectangle, ["4.99", "5", "5.01"]), [[8, 8, 0], [0, 0, 4], [0, 0, 0]]);
    assert_eq!(counts_at(TRIANGLE, ["11.99", "12", "12.01"]).map(|it| it[0]), [10, 10, 14]);
}

#[test]
fn a_chord_equal_to_the_greatest_opening_need_not_have_an_answer() {
    let (map, chord) = (wkt(TRIANGLE), number("15"));
    let decomposition = Decomposition::new(&map).unwrap();
    assert_eq!(decomposition.cells().map(|it| it.greatest_opening()).max(), Length::new(&chord));
    assert!(Methods::new(&map).answers(&split(&chord)).iter().all(|answer| answer.is_empty()));
}

#[test]
fn ellipses_satisfy_the_equation_of_the_appendix_on_vertical_edges_too() {
    let map = wkt("POLYGON ((0 0, 9 1, 9 7, 0 9, 0 0), (3 3, 3 5, 6 4, 3 3))");
    let answer = Methods::new(&map).built.merged.query(split(&number("3.5"))).0;
    assert!(answer.curves().any(|curve| curve.ahead().index() == 1));
    for curve in answer.curves() {
        let Shape::Ellipse { centre, semi_axes: [a, b], rotation, .. } = curve.shape() else {
            continue;
        };
        for pose in curve.polyline(1e-2).unwrap() {
            let Vec2 { x, y } =
                offset(centre, pose.position()).seen_along(Vec2::at_angle(rotation));
            assert_abs_diff_eq!((x / a).powi(2) + (y / b).powi(2), 1.0, epsilon = 1e-9);
        }
    }
}
