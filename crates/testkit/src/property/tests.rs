//! Planted properties must shrink to the least maps that break them.

use fewray_map::Map;

use super::{for_all, smallest_failure};
use crate::{grid_map, large_grid_map, point, wkt};

/// What each of some maps that have a trait shrinks to, if the trait is a fault.
fn shrunk(has_fault: fn(&Map) -> bool) -> Vec<Map> {
    let maps = (0..30).map(grid_map).chain([large_grid_map(0)]).filter(has_fault);
    let shrink = |map| smallest_failure(&map, |map| assert!(!has_fault(&map))).unwrap().0;
    let shrunk: Vec<Map> = maps.map(shrink).collect();
    assert!(shrunk.len() >= 3 && shrunk.iter().all(has_fault));
    shrunk
}

#[test]
fn a_property_that_always_fails_shrinks_to_a_triangle() {
    assert!(shrunk(|_| true).iter().all(|map| map.edge_count() == 3));
}

#[test]
fn a_fault_of_two_rooms_shrinks_to_two_triangles() {
    for map in shrunk(|map| map.room_count() > 1) {
        // A room that stands in a hole needs the hole.
        assert_eq!(map.room_count(), 2, "{map}");
        assert!(map.hole_count() > 0 || map.vertex_count() <= 6, "{map}");
    }
}

#[test]
fn a_fault_of_holes_shrinks_to_one_triangular_hole() {
    for map in shrunk(|map| map.hole_count() > 0) {
        assert_eq!((map.room_count(), map.hole_count()), (1, 1), "{map}");
        assert!(map.rooms()[0].holes()[0].len() == 3 && map.vertex_count() <= 8, "{map}");
    }
}

#[test]
#[should_panic = "the planted fault\n\
    smallest failing map: POLYGON ((0 0, 9 0, 0 9, 0 0), (1 1, 1 2, 2 1, 1 1))\n"]
fn the_report_has_the_reason_and_the_smallest_map_as_wkt() {
    let map = wkt(
        "MULTIPOLYGON (((20 0, 22 0, 22 2, 20 2)), ((0 0, 4 0, 4 -1, 5 -1, 5 0, 9 0, 9 9, 0 9),
        (7 7, 7 8, 8 8), (1 1, 1 2, 2 2, 2 1)))",
    );
    let needed = [(0, 0), (9, 0), (0, 9), (1, 1), (1, 2), (2, 1)].map(|(x, y)| point(x, y));
    for_all([grid_map(0), map], |map| {
        let has = |point| map.vertex_ids().any(|vertex| map.vertex(vertex) == Some(point));
        assert!(!needed.iter().all(has), "the planted fault");
    });
}
