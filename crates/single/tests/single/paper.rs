//! The paper's claims about a single reading.

use approx::abs_diff_eq;
use fewray_curves::ChangeType;
use fewray_curves::Shape;
use fewray_map::{Length, Map};
use fewray_rtd::Decomposition;
use fewray_single::internal::changes;
use fewray_testkit::named::PHILO;
use fewray_testkit::property::{for_all, grid_maps, large_grid_maps};
use fewray_testkit::reference::Case;
use fewray_testkit::{number, regular_polygon, wkt};
use itertools::Itertools;

use crate::Methods;

#[test]
fn on_a_regular_polygon_the_cell_method_does_a_factor_n_more_work() {
    for n in [16, 32, 64, 128] {
        let methods = Methods::new(&regular_polygon(n));
        let (by_cells, cell_work) = methods.built.cells.query(number("0.01"));
        let (by_trees, tree_work) = methods.built.trees.query(number("0.01"));
        assert_eq!((by_trees.patches().len(), tree_work.items_examined), (n, 6 * n));
        assert!(tree_work.nodes_visited <= n * (n.ilog2() as usize + 4), "{n}: {tree_work:?}");
        assert!(by_cells.patches().len() >= n * (n - 1), "{n}");
        assert!(cell_work.items_examined >= n * (n - 1) / 2, "{n}: {cell_work:?}");
    }
}

#[test]
fn the_sorted_list_examines_only_cells_that_are_wide_enough() {
    for_all(grid_maps(10), |map| {
        let (methods, decomposition) = (Methods::new(&map), Decomposition::new(&map).unwrap());
        let openings: Vec<f64> =
            decomposition.cells().map(|cell| cell.greatest_opening().to_f64()).collect();
        for Case { d, .. } in Case::at(&methods.lengths) {
            let wide = openings.iter().filter(|&&it| it > d.to_f64() * (1.0 - 1e-6)).count();
            // A cell and its twin half a turn on are one item.
            assert_eq!(2 * methods.built.cells.query(d).1.items_examined, wide);
        }
    });
}

#[test]
fn the_trees_take_linear_space_and_a_query_opens_only_those_with_an_answer() {
    for_all(large_grid_maps(3), |map| {
        let (methods, decomposition) = (Methods::new(&map), Decomposition::new(&map).unwrap());
        let stored = methods.built.trees.items().count();
        assert!(stored <= 24 * decomposition.visibility_edge_count(), "{stored}");
        for Case { d, .. } in Case::around(&methods.lengths).into_iter().step_by(100) {
            let (answer, work) = methods.built.trees.query(d);
            let edges = answer.patches().map(|patch| patch.edge()).dedup().count();
            assert_eq!(work.items_examined, answer.arcs().len());
            assert!(work.nodes_visited <= edges * (stored.ilog2() as usize + 1));
        }
    });
}

#[test]
fn the_shortest_chord_through_a_vertex_does_not_make_equal_angles() {
    let map = wkt(PHILO);
    let changes = changes(&Decomposition::new(&map).unwrap());
    let is_at = |reading: &Length| {
        changes.iter().any(|it| it.reading() == reading && it.paper_type() == Some(ChangeType::III))
    };
    let equal_angles = Length::from_squared(&(2 * 91 * 91).into()).unwrap();
    assert!(is_at(&Length::new(&125.into()).unwrap()));
    assert!(changes.iter().all(|change| *change.reading() != equal_angles));
}

#[test]
fn a_reading_equal_to_the_greatest_opening_has_no_answer() {
    let map = wkt("POLYGON ((0 0, 3 0, 3 4, 0 4, 0 0))");
    let decomposition = Decomposition::new(&map).unwrap();
    assert_eq!(decomposition.cells().map(|it| it.greatest_opening()).max(), Length::new(&5.into()));
    assert!(Methods::new(&map).answers(&[5.into()]).iter().all(|answer| answer.is_empty()));
}

#[test]
fn conchoids_satisfy_the_equation_of_the_appendix() {
    let map: Map = wkt("POLYGON ((0 0, 9 1, 8 7, 1 8, 0 0), (3 3, 4 5, 6 4, 3 3))");
    let (answer, mut conchoids) = (Methods::new(&map).built.trees.query(number("3.5")).0, 0);
    for arc in answer.arcs() {
        let Shape::Conchoid { pole, directrix: [from, to], distance, .. } = arc.shape() else {
            continue;
        };
        let slope = (to[1] - from[1]) / (to[0] - from[0]);
        let signed_offset = from[1] + slope * (pole[0] - from[0]) - pole[1];
        for pose in arc.polyline(1e-2).unwrap() {
            let (x, y) = (pose.x() - pole[0], pose.y() - pole[1]);
            let left = (slope * x - y + signed_offset).powi(2) * (x * x + y * y);
            assert!(
                abs_diff_eq!(left, (distance * (slope * x - y)).powi(2), epsilon = 1e-8),
                "{arc:?}"
            );
        }
        conchoids += 1;
    }
    assert!(conchoids > 5);
}
