//! The generators must give what the other layers' tests rely on.

use std::f64::consts::TAU;

use approx::assert_abs_diff_eq;
use fewray_map::internal::boundary;
use fewray_map::{EdgeId, Map};
use fewray_testkit::property::{for_all, grid_maps};
use fewray_testkit::transform::{Similarity, renumber};
use fewray_testkit::{building, grid_map, jittered_polygon, large_grid_map, regular_polygon};

/// Whether a ring runs straight on at the end of `edge`.
fn runs_straight_on(map: &Map, edge: EdgeId) -> bool {
    let (boundary, next) = (boundary(map), EdgeId::new(edge.index() + 1));
    map.edge(next).is_some_and(|[start, _]| start == boundary.end(edge))
        && boundary.grid().cross_sign(boundary.span(edge), boundary.span(next)).is_eq()
}

fn has_straight_vertex(map: &Map, touched: bool) -> bool {
    let is_touched = |edge| boundary(map).corners_at(boundary(map).end(edge)).len() > 1;
    map.edge_ids().any(|edge| runs_straight_on(map, edge) && is_touched(edge) == touched)
}

#[test]
fn grid_maps_are_often_degenerate() {
    let maps: Vec<Map> = (0..200).map(grid_map).collect();
    let assert_share = |name: &str, percent: usize, has: fn(&Map) -> bool| {
        let found = maps.iter().filter(|map| has(map)).count() / 2;
        assert!(found >= percent, "{name}: {found}%");
    };
    assert_share("4 to 25 vertices", 100, |map| (4..=25).contains(&map.vertex_count()));
    assert_share("holes", 30, |map| map.hole_count() > 0);
    assert_share("no holes", 20, |map| map.hole_count() == 0);
    assert_share("touching rings", 30, |map| map.edge_count() > map.vertex_count());
    assert_share("a vertex on an edge", 20, |map| has_straight_vertex(map, true));
    assert_share("a 180° vertex", 20, |map| has_straight_vertex(map, false));
    assert_share("several rooms", 10, |map| map.room_count() > 1);
}

#[test]
fn generators_give_the_size_asked_for() {
    assert!((0..5).all(|seed| (25..=85).contains(&large_grid_map(seed).vertex_count())));
    for vertices in [40, 100, 1_000, 20_000] {
        let found = building(vertices).vertex_count();
        assert!(found.abs_diff(vertices) < 30, "{found} for {vertices}");
    }
    assert_eq!(jittered_polygon(64).vertex_count(), 64);
    assert_abs_diff_eq!(
        regular_polygon(64).area().to_f64(),
        32.0 * (TAU / 64.0).sin(),
        epsilon = 1e-13
    );
}

#[test]
fn one_transform_defeats_machine_words() {
    for_all(grid_maps(20), |map| {
        assert!(boundary(&map).grid().words().is_some());
        assert!(boundary(&Similarity::beyond_machine_words().map(&map)).grid().words().is_none());
    });
}

#[test]
fn renumbering_keeps_the_edges() {
    let map = large_grid_map(0);
    let renumbered = renumber(&map, 1);
    assert_ne!(renumbered, map);
    let [mut before, mut after] = [&map, &renumbered].map(fewray_testkit::plane::segments);
    before.sort();
    after.sort();
    assert_eq!(before, after);
}
