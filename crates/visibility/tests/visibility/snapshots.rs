//! Whole graphs of small maps, each checked against brute force as it is printed.

use insta::assert_snapshot;

use crate::checked_graph;

/// One line per vertex: its neighbours in angular order.
fn listing(wkt: &str) -> String {
    let map = wkt.parse().unwrap();
    let graph = checked_graph(&map);
    let name = |vertex| map.vertex(vertex).map(|at| format!("{} {}", at.x(), at.y())).unwrap();
    let lines = map.vertex_ids().map(|vertex| {
        let around: Vec<_> = graph.neighbours(vertex).unwrap().iter().copied().map(name).collect();
        format!("{} sees {}", name(vertex), around.join(", "))
    });
    format!("{wkt}\n{}", lines.collect::<Vec<_>>().join("\n"))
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
