//! The limit on the number of edges, and ids from elsewhere.

use fewray_testkit::property::{for_all, grid_maps};
use fewray_testkit::{point, regular_polygon};
use fewray_visibility::internal::corner_pairs;
use fewray_visibility::{Map, Room, VisibilityGraph};

#[test]
fn the_limit_is_exact() {
    for_all(grid_maps(50), |map| {
        let graph = VisibilityGraph::new(&map).unwrap();
        let count = graph.edge_count();
        assert_eq!(VisibilityGraph::with_limit(&map, count), Ok(graph));
        for limit in [0, count / 2, count - 1] {
            assert_eq!(VisibilityGraph::with_limit(&map, limit).unwrap_err().limit(), limit);
            assert_eq!(corner_pairs(&map, limit).unwrap_err().limit(), limit);
        }
    });
}

/// Its five billion edges would take 40 GB, so the sweep has to stop early.
#[test]
fn a_convex_polygon_of_100_000_vertices_is_refused() {
    let parabola = (0..100_000).map(|x| point(x, x * x)).collect();
    let map = Map::new(vec![Room::new(parabola, Vec::new())]).unwrap();
    let error = VisibilityGraph::with_limit(&map, 1_000_000).unwrap_err();
    assert_eq!(error.to_string(), "the map's visibility graph has more than 1000000 edges");
}

#[test]
fn a_vertex_beyond_the_map_has_no_neighbours() {
    let graph = VisibilityGraph::new(&regular_polygon(3)).unwrap();
    let fourth = regular_polygon(4).vertex_ids().last().unwrap();
    assert_eq!(graph.neighbours(fourth), None);
}
