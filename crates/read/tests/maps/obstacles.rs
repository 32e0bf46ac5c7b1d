//! Polygons that stand in others are obstacles, with or without a repair.

use fewray_map::Room;
use fewray_read::WarningKind;
use fewray_testkit::grid_map;
use itertools::Itertools;

use crate::support::{kinds, number, read, read_repaired, walls};

/// A rectangle's ring in WKT, from its left, bottom, right and top.
fn ring([left, bottom, right, top]: [i32; 4]) -> String {
    format!("({left} {bottom}, {right} {bottom}, {right} {top}, {left} {top}, {left} {bottom})")
}

fn polygons(all: &[&[[i32; 4]]]) -> String {
    all.iter()
        .map(|rings| format!("POLYGON ({})", rings.iter().copied().map(ring).join(", ")))
        .join("\n")
}

const HALL: &[[i32; 4]] = &[[0, 0, 20, 10]];

#[test]
fn obstacles_clear_of_the_walls_need_no_repair() {
    let rows: [(&[&[[i32; 4]]], &str); 6] = [
        (&[&[[1, 1, 3, 3]], HALL], "196"),
        // A box on a table.
        (&[HALL, &[[1, 1, 6, 6]], &[[2, 2, 3, 3]]], "175"),
        // A walled yard, with a pillar.
        (&[HALL, &[[1, 1, 9, 9], [2, 2, 8, 8]], &[[3, 3, 4, 4]]], "171"),
        // A hole that is given again.
        (&[&[[0, 0, 20, 10], [1, 1, 3, 3]], &[[1, 1, 3, 3]]], "196"),
        // An island in a hole is a room, and has an obstacle.
        (&[&[[0, 0, 20, 10], [1, 1, 9, 9]], &[[2, 2, 8, 8]], &[[3, 3, 4, 4]]], "171"),
        (&[HALL, &[[30, 0, 34, 4]], &[[31, 1, 32, 2]], &[[1, 1, 3, 3]]], "211"),
    ];
    for (input, area) in rows.map(|(all, area)| (polygons(all), area)) {
        for loaded in [read(&input).unwrap(), read_repaired(&input).unwrap()] {
            assert_eq!(
                (loaded.map().area(), kinds(&loaded)),
                (number(area), vec![WarningKind::Assumed]),
                "{input}"
            );
        }
    }
}

#[test]
fn a_repair_fills_no_obstacle_and_still_joins_rooms() {
    let rows: [(&[&[[i32; 4]]], &str); 9] = [
        // Against a wall, overlapping each other, halfway in a wall, and in the wall between rooms.
        (&[HALL, &[[0, 0, 2, 3]]], "194"),
        (&[HALL, &[[1, 1, 3, 3]], &[[2, 2, 4, 4]]], "193"),
        (&[HALL, &[[4, -1, 6, 1]]], "198"),
        (&[HALL, &[[20, 0, 30, 10]], &[[19, 4, 21, 6]]], "296"),
        (&[HALL, &[[18, 0, 30, 10]], &[[1, 1, 3, 3]]], "296"),
        // An alcove, a like room, the same room twice, and rooms that fill their building.
        (&[HALL, &[[19, 2, 23, 4]]], "206"),
        (&[HALL, &[[1, 0, 21, 10]]], "210"),
        (&[HALL, HALL], "200"),
        (&[HALL, &[[0, 0, 8, 10]], &[[8, 0, 20, 10]]], "200"),
    ];
    for (input, area) in rows.map(|(all, area)| (polygons(all), area)) {
        assert!(read(&input).unwrap_err().to_string().contains("--repair"), "{input}");
        assert_eq!(read_repaired(&input).unwrap().map().area(), number(area), "{input}");
    }
}

#[test]
fn a_repair_of_loose_rings_keeps_every_room() {
    let rings = [[0, 0, 20, 10], [20, 0, 24, 4], [30, 0, 34, 4], [31, 1, 32, 2], [5, -90, 6, 11]];
    let input = format!("MULTILINESTRING ({})", rings.map(ring).join(", "));
    assert_eq!(read_repaired(&input).unwrap().map().area(), number("221"));
}

#[test]
fn holes_given_as_polygons_come_back_as_holes() {
    let mut tried = 0;
    for map in (0..200).map(grid_map).filter(|map| map.room_count() == 1 && map.hole_count() > 0) {
        let polygon = |ring: &[_]| format!("POLYGON (({}))", ring.iter().join(", "));
        let input = map.rooms().iter().flat_map(Room::rings).map(polygon).join("\n");
        assert_eq!(walls(read(&input).unwrap().map()), walls(&map), "{input}");
        tried += 1;
    }
    assert!(tried > 20, "only {tried} maps have holes");
}

#[test]
fn obstacles_in_obstacles_are_swallowed_at_once() {
    let input = (1..=2000).map(|i| format!("POLYGON ({})", ring([-i, -i, i, i]))).join("\n");
    assert_eq!(read(input).unwrap().map().area(), number("15996"));
}
