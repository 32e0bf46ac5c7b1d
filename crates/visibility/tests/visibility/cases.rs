//! Maps whose edges have been counted elsewhere.

use std::fs;

use fewray_exact::Direction;
use fewray_testkit::{fixture_map, point, shared_dir, shared_map};
use fewray_visibility::VisibilityGraph;

use crate::checked_graph;

#[test]
fn the_fixtures_have_their_known_edge_counts() {
    let counts = [
        ("collinear", 13),
        ("collinear_reversed", 13),
        ("through_hole", 38),
        ("hole_touches_wall", 14),
        ("duplicate_points", 6),
        ("same_winding", 20),
        ("local", 11),
        ("utm", 11),
    ];
    for (name, count) in counts {
        let graph = checked_graph(&fixture_map(&format!("cases/{name}")));
        assert_eq!(graph.edge_count(), count, "{name}");
    }
}

#[test]
fn two_corners_of_a_hole_do_not_see_each_other_through_it() {
    let map = fixture_map("cases/through_hole");
    let at = |x, y| map.vertex_ids().find(|&v| map.vertex(v) == Some(&point(x, y))).unwrap();
    let graph = VisibilityGraph::new(&map).unwrap();
    let seen = graph.neighbours(at(5, 5)).unwrap();
    assert!(seen.contains(&at(2, 5)));
    assert!(!seen.contains(&at(7, 5)));
}

#[test]
#[ignore = "needs ../shared"]
fn shared_maps_have_their_known_edge_counts() {
    let table = fs::read_to_string(shared_dir().join("maps/expected.tsv")).unwrap();
    assert!(table.lines().count() > 1);
    for line in table.lines().skip(1) {
        let fields: Vec<_> = line.split('\t').collect();
        let graph = VisibilityGraph::new(&shared_map(fields[0]).unwrap()).unwrap();
        assert_eq!(graph.edge_count().to_string(), fields[4], "{}", fields[0]);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn shared_small_maps_match_brute_force() {
    for name in ["cheese-163", "checkpoint", "house-small", "lab"] {
        checked_graph(&shared_map(name).unwrap());
    }
}

#[test]
#[ignore = "needs ../shared"]
fn shared_map_with_touching_rings_has_its_neighbours_in_order() {
    let map = shared_map("game-touching").unwrap();
    let graph = VisibilityGraph::new(&map).unwrap();
    let at = |vertex| map.vertex(vertex).unwrap();
    for centre in map.vertex_ids() {
        let around = graph.neighbours(centre).unwrap().iter();
        let directions: Vec<_> = around.map(|&to| Direction::between(at(centre), at(to))).collect();
        assert!(directions.is_sorted_by(|a, b| a < b), "around {}", at(centre));
    }
}
