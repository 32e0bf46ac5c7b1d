//! The invariants, on maps that are full of ties and on those that are hard to triangulate.

use fewray_mesh::{Map, Room};
use fewray_testkit::property::{for_all, grid_maps, large_grid_maps, seeds, sized_grid_maps};
use fewray_testkit::transform::Similarity;
use fewray_testkit::{building, point, regular_polygon, rng, text, wkt};
use itertools::Itertools;
use rand::Rng;

use crate::{checked, shared_maps};

fn listing(map: &str) -> String {
    let map = wkt(map);
    let line = |mut triangle: [_; 3]| {
        let first = triangle.iter().position_min_by_key(|&&it| map.vertex(it)).unwrap();
        triangle.rotate_left(first);
        triangle.map(|vertex| text::vertex(&map, vertex)).join(" ")
    };
    checked(&map).triangles().map(line).sorted().join("\n")
}

#[test]
fn an_l_with_a_straight_vertex() {
    insta::assert_snapshot!(listing("POLYGON ((0 0, 3 0, 5 0, 4 1, 1 1, 1 4, 0 3))"), @r"
    (0 0) (1 1) (0 3)
    (0 0) (3 0) (1 1)
    (0 3) (1 1) (1 4)
    (1 1) (3 0) (4 1)
    (3 0) (5 0) (4 1)
    ");
}

#[test]
fn a_hole_that_touches_a_wall_and_a_second_room() {
    let map = "MULTIPOLYGON (((0 0, 10 0, 5 9), (5 0, 4 3, 6 3)), ((10 0, 12 0, 12 2)))";
    insta::assert_snapshot!(listing(map), @r"
    (0 0) (4 3) (5 9)
    (0 0) (5 0) (4 3)
    (10 0) (12 0) (12 2)
    (4 3) (6 3) (5 9)
    (5 0) (10 0) (6 3)
    (5 9) (6 3) (10 0)
    ");
}

#[test]
fn grid_maps_are_triangulated() {
    let general = sized_grid_maps(30, 1_000_000, 50);
    for_all(grid_maps(1000).chain(large_grid_maps(60)).chain(general), |map| drop(checked(&map)));
}

#[test]
fn coordinates_may_be_beyond_machine_words() {
    let turn = Similarity::beyond_machine_words();
    for_all(grid_maps(30), |map| drop(checked(&turn.map(&map))));
}

/// Long slits through a cloud of specks leave cavities that are deep, and that hold loose links.
#[test]
fn long_walls_cut_through_many_triangles() {
    for seed in seeds(300) {
        let mut rng = rng(seed);
        let (width, lane) = (rng.random_range(5..60), rng.random_range(4..40));
        let mut holes = Vec::new();
        for y in (0..4).map(|row| row * lane) {
            holes.push(vec![point(0, y), point(3 * width, y), point(0, y + 1)]);
            for x in (0..width).map(|column| 3 * column) {
                let y = y + rng.random_range(2..lane - 1);
                if rng.random_bool(0.6) {
                    holes.push(vec![point(x, y), point(x + 1, y), point(x, y + 1)]);
                }
            }
        }
        let outer = [(-1, -1), (200, -1), (200, 200), (-1, 200)].map(|(x, y)| point(x, y));
        checked(&Map::new(vec![Room::new(outer.into(), holes)]).unwrap());
    }
}

#[test]
fn round_rooms_corridors_and_buildings() {
    let side = |x, count| (0..=count).map(move |at| point(x, at * 20_000 / count));
    let corridor = |count| {
        let ring = side(7, 20_000).chain(side(0, count).rev()).collect();
        Map::new(vec![Room::new(ring, vec![])]).unwrap()
    };
    for map in [regular_polygon(5000), corridor(1), corridor(20_000), building(10_000)] {
        checked(&map);
    }
}

#[test]
#[ignore = "needs the reference data"]
fn shared_maps_are_triangulated() {
    shared_maps().for_each(|(_, map)| drop(checked(&map)));
}
