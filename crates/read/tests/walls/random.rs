//! Random walls, against the distance to each line.

use fewray_read::ReadOptions;
use fewray_testkit::rng;
use fewray_testkit::validity::is_valid;
use itertools::Itertools;
use rand::Rng;

use crate::support::{is_free, read, thick};

type Wall = [[f64; 2]; 2];

fn wkt(walls: &[Wall]) -> String {
    walls.iter().map(|[[x1, y1], [x2, y2]]| format!("LINESTRING ({x1} {y1}, {x2} {y2})")).join("\n")
}

fn distance([x, y]: [f64; 2], [[x1, y1], [x2, y2]]: Wall) -> f64 {
    let (dx, dy) = (x2 - x1, y2 - y1);
    let along = (((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
    (x - x1 - along * dx).hypot(y - y1 - along * dy)
}

/// A maze of unit cells in which every cell is reached, with an entrance and an exit.
fn maze(side: i32, rng: &mut impl Rng) -> Vec<Wall> {
    let mut walls = Vec::new();
    for (x, y) in (0..side).cartesian_product(0..side) {
        let opens_south = x == 0 || (y > 0 && rng.random());
        walls.push(if opens_south { [[x, y], [x, y + 1]] } else { [[x, y], [x + 1, y]] });
    }
    walls.extend((0..side).map(|x| [[x, side], [x + 1, side]]));
    walls.extend((0..side - 1).map(|y| [[side, y], [side, y + 1]]));
    walls.into_iter().map(|wall| wall.map(|end| end.map(f64::from))).collect()
}

#[test]
fn a_maze_is_one_room_at_any_angle_and_scale() {
    for seed in 0..24 {
        let mut rng = rng(seed);
        let (side, scale) = (rng.random_range(3..9), [0.18, 1.0, 25.0, 180.0][seed as usize % 4]);
        let (sin, cos) = if seed < 8 { 0.0 } else { rng.random_range(0.0..6.0_f64) }.sin_cos();
        let place = |[x, y]: [f64; 2]| [(x * cos - y * sin) * scale, (x * sin + y * cos) * scale];
        let walls = maze(side, &mut rng);
        let placed: Vec<Wall> = walls.iter().map(|wall| wall.map(place)).collect();
        let loaded = read(&wkt(&placed), &ReadOptions::new()).unwrap();
        assert_eq!(loaded.map().room_count(), 1, "seed {seed}");
        // Cells, the middles of their sides, and their corners.
        for (x, y) in (-1..=2 * side + 1).cartesian_product(-1..=2 * side + 1) {
            let at = [x, y].map(|halves| f64::from(halves) / 2.0);
            let is_clear = walls.iter().all(|&wall| distance(at, wall) > 0.1);
            let depth = [x, y, 2 * side - x, 2 * side - y].into_iter().min().unwrap();
            if depth != 0 {
                assert_eq!(
                    is_free(&loaded, place(at)),
                    depth > 0 && is_clear,
                    "seed {seed} {at:?}"
                );
            }
        }
    }
}

#[test]
fn scribbles_give_valid_maps_that_keep_clear_of_every_line() {
    let mut maps = 0;
    for seed in 0..90 {
        let mut rng = rng(seed);
        let (count, jitter) = (rng.random_range(2..14), [0.0, 1e-3, 0.1][seed as usize % 3]);
        let mut number = || f64::from(rng.random_range(0..6)) + jitter * rng.random::<f64>();
        let walls = (0..count).map(|_| [[number(), number()], [number(), number()]]);
        let walls: Vec<Wall> =
            walls.filter(|[[x1, y1], [x2, y2]]| (x2 - x1).hypot(y2 - y1) > 0.01).collect();
        let floor = if seed % 2 == 0 { "POLYGON ((0 0, 6 1, 5 5, 1 4))\n" } else { "" };
        let loaded = match read(&format!("{floor}{}", wkt(&walls)), &thick("0.1")) {
            Ok(loaded) => loaded,
            Err(error) => {
                let message = error.to_string();
                assert!(
                    message.contains("no free space") || message.contains("no space"),
                    "{message}"
                );
                continue;
            }
        };
        maps += 1;
        let rooms = loaded.map().rooms();
        assert!(
            seed % 10 > 0 || loaded.map().vertex_count() > 25 || is_valid(rooms),
            "seed {seed}"
        );
        let corners = rooms.iter().flat_map(|room| room.rings()).flatten();
        for (corner, &wall) in corners.cartesian_product(&walls) {
            assert!(distance(corner.to_f64(), wall) > 0.04, "seed {seed}: {corner}");
        }
        for [[x1, y1], [x2, y2]] in walls {
            assert!(!is_free(&loaded, [(x1 + x2) / 2.0, (y1 + y2) / 2.0]), "seed {seed}");
        }
    }
    assert!(maps > 80, "only {maps} maps");
}
