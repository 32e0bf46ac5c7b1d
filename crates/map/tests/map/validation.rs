use std::collections::BTreeMap;

use fewray_map::{Map, MapError, Point, Rational, Room};
use fewray_testkit::plane::{cross, ratio, sides};
use fewray_testkit::property::{for_all_seeded, grid_maps};
use fewray_testkit::transform::Similarity;
use fewray_testkit::validity::is_valid;
use fewray_testkit::{point, rng};
use rand::Rng;

use crate::outcomes;

#[test]
fn touching_rings_are_accepted_and_split() {
    insta::assert_snapshot!(outcomes(&[
        // Holes that touch two walls, and each other, and so cut the room in pieces.
        "POLYGON ((0 0, 6 0, 6 4, 0 4), (3 0, 4 2, 2 2), (3 2, 4 4, 2 3))",
        // Two touches on an edge that runs leftward.
        "POLYGON ((0 0, 0 4, 6 4, 6 0), (2 4, 1 2, 2 2), (4 4, 4 2, 5 2))",
        // A ring that touches itself: around a hole, and between two lobes.
        "POLYGON ((0 0, 3 0, 2 2, 4 2, 3 0, 6 0, 6 4, 0 4))",
        "POLYGON ((0 0, 6 0, 6 4, 3 0, 0 4))",
        // Rooms that touch, and a room in a hole.
        "MULTIPOLYGON (((0 0, 2 0, 2 2, 0 2)), ((2 1, 4 0, 4 2)))",
        "MULTIPOLYGON (((2 2, 3 2, 2 3)), ((0 0, 9 0, 0 9), (1 1, 6 1, 1 6)))",
    ]));
}

#[test]
fn faults_name_the_rings_and_the_place() {
    insta::assert_snapshot!(outcomes(&[
        "POLYGON ((0 0, 3 1, 3 0, 0 2))",
        "POLYGON ((0 0, 1 1, 2 2, 2 0, 1 1, 0 2))",
        "POLYGON ((0 0, 6 0, 6 4, 0 4), (-1 1, 1 1, 1 2))",
        "POLYGON ((0 0, 6 0, 6 4, 0 4), (2 0, 3 1, 4 0, 3 -1))",
        "POLYGON ((0 0, 6 0, 6 4, 0 4), (2 0, 4 0, 3 1))",
        "POLYGON ((0 0, 6 0, 6 4, 0 4), (1 1, 2 1, 1 2), (7 1, 8 1, 7 2))",
        "POLYGON ((0 0, 6 0, 6 4, 0 4), (6 2, 8 1, 8 3))",
        "POLYGON ((2 2, 3 2, 2 3), (0 0, 9 0, 0 9))",
        "POLYGON ((0 0, 9 0, 0 9), (2 2, 3 2, 2 3), (1 1, 6 1, 1 6))",
        "MULTIPOLYGON (((0 0, 9 0, 0 9)), ((2 2, 3 2, 2 3)))",
        "MULTIPOLYGON (((0 0, 9 0, 0 9)), ((10 0, 11 0, 10 1), (2 2, 3 2, 2 3)))",
        "MULTIPOLYGON (((0 0, 2 0, 2 2, 0 2)), ((1 1, 3 1, 3 3, 1 3)))",
        "MULTIPOLYGON (((0 0, 2 0, 2 2, 0 2)), ((2 1, 4 1, 2 3)))",
        "POLYGON ((0 0, 4 0, 4 3, 6 5, 4 3, 0 3))",
        "POLYGON ((0 0, 1 1, 3 3))",
        "POLYGON ((1 1, 1 1, 1 1, 1 1))",
        "POLYGON ((0 0, 9 0, 0 9), (1 1, 2 2, 1 1))",
        "POLYGON (EMPTY, (0 0, 9 0, 0 9))",
        "POLYGON ((0 0, 2e100 0, 0 1))",
        "POLYGON ((0 0, 1e-101 0, 0 1e-101))",
    ]));
}

#[test]
fn only_faults_of_geometry_are_repairable() {
    let is_repairable = |wkt: &str| wkt.parse::<Map>().unwrap_err().is_repairable();
    assert!(is_repairable("POLYGON ((0 0, 9 0, 0 9), (10 0, 11 0, 10 1))"));
    assert!(!is_repairable("POLYGON ((0 0, 2e100 0, 0 1))"));
    assert!(!is_repairable("POLYGON EMPTY"));
    assert!(!is_repairable("POLYGON (("));
}

#[test]
fn a_hair_decides() {
    let hair = format!("0.{}1", "0".repeat(400));
    let with_tip =
        |y: &str| format!("POLYGON ((0 0, 6 0, 6 4, 0 4), (3 {y}, 4 2, 2 2))").parse::<Map>();
    assert_eq!(with_tip(&hair).unwrap().edge_count(), 7);
    assert_eq!(with_tip("0").unwrap().edge_count(), 8);
    assert!(matches!(with_tip(&format!("-{hair}")), Err(MapError::Crossing { .. })));
}

#[test]
fn thousands_of_holes_may_touch_at_one_point() {
    let (count, side) = (5_000, 20_000);
    let holes = (0..count).map(|i| vec![point(0, 0), point(9, 2 * i), point(9, 2 * i + 1)]);
    let outer = vec![point(0, -side), point(side, 0), point(0, side)];
    let map = Map::new(vec![Room::new(outer, holes.collect())]).unwrap();
    assert_eq!(map.vertex_count(), 4 + 2 * count as usize);
    assert_eq!(map.area(), Rational::from(side * side) - ratio(9 * count, 2));
}

#[test]
fn random_rings_are_judged_as_by_brute_force() {
    let mut rng = rng(2);
    let mut verdicts = Verdicts::default();
    for _ in 0..4_000 {
        let mut ring = |most: usize| -> Vec<Point> {
            let count = rng.random_range(3..=most);
            (0..count).map(|_| point(rng.random_range(0..4), rng.random_range(0..4))).collect()
        };
        verdicts.check(vec![Room::new(ring(8), vec![])]);
        verdicts.check(vec![Room::new(ring(4), vec![ring(3)])]);
    }
    verdicts.assert_common(&["valid", "Crossing", "Overlap", "Spike", "ZeroArea", "HoleOutside"]);
}

#[test]
fn damaged_maps_are_judged_as_by_brute_force() {
    let mut verdicts = Verdicts::default();
    for_all_seeded(grid_maps(300), |map, seed| {
        let mut rng = rng(seed);
        verdicts.check(map.rooms().to_vec());
        for _ in 0..6 {
            verdicts.check(damaged(&map, &mut rng));
        }
    });
    verdicts.assert_common(&["valid", "Crossing", "Overlap", "HoleOutside", "NestedRooms"]);
}

#[test]
fn nested_rings_in_any_role_are_judged_as_by_brute_force() {
    // Each is inscribed in the one before, but for the last, which touches the first from outside.
    let rings = [
        [(0, 0), (8, 0), (8, 8), (0, 8)],
        [(4, 0), (8, 4), (4, 8), (0, 4)],
        [(2, 2), (2, 6), (6, 6), (6, 2)],
        [(4, 2), (6, 4), (4, 6), (2, 4)],
        [(8, 4), (9, 3), (10, 4), (9, 5)],
    ]
    .map(|ring| ring.map(|(x, y)| point(x, y)).to_vec());
    let mut rng = rng(4);
    let mut verdicts = Verdicts::default();
    for _ in 0..600 {
        let mut rooms: Vec<Vec<Vec<Point>>> = Vec::new();
        for ring in &rings {
            match rooms.get_mut(rng.random_range(0..3)) {
                _ if rng.random_bool(0.3) => {}
                Some(room) => room.push(ring.clone()),
                None => rooms.push(vec![ring.clone()]),
            }
        }
        verdicts.check(rooms.into_iter().map(room).collect());
    }
    verdicts.assert_common(&["valid", "HoleOutside", "NestedHoles", "NestedRooms"]);
}

fn room(mut rings: Vec<Vec<Point>>) -> Room {
    Room::new(rings.remove(0), rings)
}

/// The map's rooms with one vertex moved, two swapped, or a ring given another role.
fn damaged(map: &Map, rng: &mut impl Rng) -> Vec<Room> {
    let rings = |room: &Room| room.rings().map(<[Point]>::to_vec).collect();
    let mut rooms: Vec<Vec<Vec<Point>>> = map.rooms().iter().map(rings).collect();
    let (from, to) = (rng.random_range(0..rooms.len()), rng.random_range(0..rooms.len()));
    let index = rng.random_range(0..rooms[from].len());
    let ring = &mut rooms[from][index];
    let (a, b) = (rng.random_range(0..ring.len()), rng.random_range(0..ring.len()));
    match rng.random_range(0..4) {
        0 => ring[a] = point(rng.random_range(0..6), rng.random_range(0..6)),
        1 => ring.swap(a, b),
        role => {
            let ring = rooms[from].remove(index);
            if role == 2 { rooms[to].push(ring) } else { rooms.push(vec![ring]) }
        }
    }
    rooms.into_iter().filter(|rings| !rings.is_empty()).map(room).collect()
}

/// How often each verdict was given, so that a test shows what it has covered.
#[derive(Default)]
struct Verdicts(BTreeMap<String, usize>);

impl Verdicts {
    fn check(&mut self, rooms: Vec<Room>) {
        let result = Map::new(rooms.clone());
        assert_eq!(result.is_ok(), is_valid(&rooms), "{rooms:?}: {result:?}");
        if let Ok(map) = &result {
            assert_eq!(map.area(), rooms.iter().fold(0.into(), |sum, room| sum + area(room)));
        }
        let count = self.0.entry(verdict(&result)).or_default();
        *count += 1;
        if *count <= 20 {
            let turn = Similarity::beyond_machine_words();
            let turned = Map::new(rooms.iter().map(|room| turn.room(room)).collect());
            assert_eq!(turned.ok(), result.ok().map(|map| turn.map(&map)), "{rooms:?}");
        }
    }

    fn assert_common(&self, verdicts: &[&str]) {
        assert!(verdicts.iter().all(|&name| self.0.get(name) >= Some(&10)), "{:?}", self.0);
    }
}

fn verdict(result: &Result<Map, MapError>) -> String {
    let name = |error| format!("{error:?}").chars().take_while(char::is_ascii_alphabetic).collect();
    result.as_ref().map_or_else(name, |_| "valid".to_owned())
}

fn area(room: &Room) -> Rational {
    let twice = |ring| sides(ring).fold(Rational::from(0), |sum, (a, b)| sum + cross(a, b)).abs();
    room.holes().iter().fold(twice(room.outer()), |rest, hole| rest - twice(hole)) * ratio(1, 2)
}
