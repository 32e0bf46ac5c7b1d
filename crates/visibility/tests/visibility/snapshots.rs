//! Whole graphs of small maps, each checked against brute force as it is printed.

use fewray_testkit::text::vertex;
use insta::assert_snapshot;
use itertools::Itertools;

use crate::checked_graph;

/// One line per vertex: its neighbours in angular order.
fn listing(wkt: &str) -> String {
    let map = wkt.parse().unwrap();
    let graph = checked_graph(&map);
    let name = |id| vertex(&map, id);
    let mut lines = map.vertex_ids().map(|id| {
        format!(
            "{} sees {}",
            name(id),
            graph.neighbours(id).unwrap().iter().copied().map(name).join(", ")
        )
    });
    let about = "The visibility graph of section 2.1. Neighbours go counter-clockwise from +x.";
    format!("{about}\n{wkt}\n{}", lines.join("\n"))
}

#[test]
fn collinear_vertices() {
    assert_snapshot!(listing("POLYGON ((0 0, 4 0, 8 0, 8 6, 4 6, 0 6, 0 0))"));
}

#[test]
fn a_pillar_on_the_diagonals() {
    assert_snapshot!(listing("POLYGON ((0 0, 6 0, 6 6, 0 6, 0 0), (2 2, 2 4, 4 4, 4 2, 2 2))"));
}

#[test]
fn a_hole_that_touches_a_wall() {
    assert_snapshot!(listing("POLYGON ((0 0, 10 0, 10 8, 0 8, 0 0), (5 0, 3 3, 7 3, 5 0))"));
}

#[test]
fn rooms_that_touch() {
    assert_snapshot!(listing("MULTIPOLYGON (((0 0, 2 1, 0 2, 0 0)), ((2 1, 4 0, 4 2, 2 1)))"));
}
