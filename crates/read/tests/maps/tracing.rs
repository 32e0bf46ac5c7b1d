//! Tracing and simplifying random images, against the cells themselves.

use std::collections::HashSet;

use fewray_exact::Point;
use fewray_map::{Containment, Map};
use fewray_read::{LoadedMap, ReadOptions};
use fewray_testkit::plane::{ratio, segments};
use fewray_testkit::rng;
use rand::Rng;

use crate::support::{Folder, assert_simple_features, number, pgm, staircase};

type Cell = [i64; 2];

const SIDES: &[Cell] = &[[1, 0], [0, 1], [-1, 0], [0, -1]];
const SIDES_AND_CORNERS: &[Cell] =
    &[[1, 0], [0, 1], [-1, 0], [0, -1], [1, 1], [1, -1], [-1, 1], [-1, -1]];

struct Image {
    size: [i64; 2],
    free: HashSet<Cell>,
}

impl Image {
    /// Noise of any density over nested bands, so that there are pinches, islands and long walls.
    fn random(seed: u64) -> Self {
        let mut rng = rng(seed);
        let size = [(); 2].map(|()| rng.random_range(1..22));
        let (noise, band) = (rng.random_range(0.0..0.7_f64).powi(2), rng.random_range(1.5..9.0));
        let mut image = Self { size, free: HashSet::from([[0, 0]]) };
        for [x, y] in image.cells(0) {
            let radius = ((x - 9) as f64).hypot((y - 8) as f64);
            if ((radius / band) as i64 % 2 == 0) != rng.random_bool(noise) {
                image.free.insert([x, y]);
            }
        }
        image
    }

    fn cells(&self, margin: i64) -> impl Iterator<Item = Cell> + use<> {
        let [width, height] = self.size;
        (-margin..width + margin).flat_map(move |x| (-margin..height + margin).map(move |y| [x, y]))
    }

    fn read(&self, folder: &Folder, options: &ReadOptions) -> LoadedMap {
        folder
            .read(Folder::YAML, pgm(self.size, |x, y| self.free.contains(&[x, y])), options)
            .unwrap()
    }

    /// Free cells joined by sides, and obstacles joined by corners too but for the one outside.
    fn rooms_and_obstacles(&self) -> [usize; 2] {
        let blocked = self.cells(1).filter(|cell| !self.free.contains(cell)).collect();
        [components(self.free.clone(), SIDES), components(blocked, SIDES_AND_CORNERS) - 1]
    }
}

fn components(mut cells: HashSet<Cell>, steps: &[Cell]) -> usize {
    let mut count = 0;
    while let Some(&seed) = cells.iter().next() {
        let mut stack = vec![seed];
        while let Some([x, y]) = stack.pop() {
            if cells.remove(&[x, y]) {
                stack.extend(steps.iter().map(|[dx, dy]| [x + dx, y + dy]));
            }
        }
        count += 1;
    }
    count
}

fn holds_centre(map: &Map, [x, y]: Cell) -> bool {
    map.containment(&Point::new(ratio(2 * x + 1, 2), ratio(2 * y + 1, 2))) == Containment::Inside
}

fn edges(map: &Map) -> Vec<[[f64; 2]; 2]> {
    segments(map).into_iter().map(|edge| edge.map(Point::to_f64)).collect()
}

fn distance([x, y]: [f64; 2], edges: &[[[f64; 2]; 2]]) -> f64 {
    let to_edge = |&[[ax, ay], [bx, by]]: &[[f64; 2]; 2]| {
        let (dx, dy) = (bx - ax, by - ay);
        let share = (((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
        (ax + share * dx - x).powi(2) + (ay + share * dy - y).powi(2)
    };
    edges.iter().map(to_edge).fold(f64::INFINITY, f64::min).sqrt()
}

/// How far the walls of `from` get from those of `to`, by sampling.
fn farthest(from: &Map, to: &Map) -> f64 {
    let (from, to) = (edges(from), edges(to));
    let along = |&[a, b]: &[[f64; 2]; 2]| {
        (0..6).map(move |step| {
            [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * f64::from(step) / 6.0)
        })
    };
    from.iter().flat_map(along).map(|sample| distance(sample, &to)).fold(0.0, f64::max)
}

#[test]
fn the_staircase_is_exactly_the_free_cells() {
    let folder = Folder::new("staircase");
    for seed in 0..300 {
        let image = Image::random(seed);
        let loaded = image.read(&folder, &staircase());
        let (map, tracing) = (loaded.map(), loaded.tracing().unwrap());
        assert_eq!(map.area(), image.free.len().into(), "seed {seed}");
        assert!(image.cells(1).all(|cell| holds_centre(map, cell) == image.free.contains(&cell)));
        assert_eq!(map.room_count(), image.rooms_and_obstacles()[0], "seed {seed}");
        assert_eq!(tracing.before(), tracing.after(), "seed {seed}");
        assert_simple_features(map);
    }
}

#[test]
fn simplifying_stays_close_and_keeps_every_room_and_obstacle() {
    let folder = Folder::new("simplified");
    let (mut before, mut after) = (0, 0);
    for seed in 0..500 {
        let image = Image::random(seed);
        let tolerance = number(["1", "0.3", "1", "2.5", "40"][seed as usize % 5]);
        let exact = image.read(&folder, &staircase()).into_map();
        let map =
            image.read(&folder, &ReadOptions::new().with_simplify(tolerance.clone())).into_map();
        let tolerance = tolerance.to_f64() + 1e-9;
        assert!(farthest(&map, &exact).max(farthest(&exact, &map)) <= tolerance, "seed {seed}");
        assert_eq!(
            [map.room_count(), map.hole_count()],
            image.rooms_and_obstacles(),
            "seed {seed}"
        );
        assert_eq!(map.vertex_count(), map.edge_count(), "rings touch with seed {seed}");
        let walls = edges(&exact);
        let is_deep =
            |&[x, y]: &Cell| distance([x as f64 + 0.5, y as f64 + 0.5], &walls) > tolerance;
        for cell in image.cells(0).filter(is_deep) {
            assert_eq!(holds_centre(&map, cell), image.free.contains(&cell), "seed {seed}");
        }
        (before, after) = (before + exact.vertex_count(), after + map.vertex_count());
    }
    assert!(4 * after < 3 * before, "{before} vertices became {after}");
}

#[test]
fn a_slanted_wall_becomes_one_edge_where_the_wall_is() {
    let folder = Folder::new("slanted");
    for degrees in (1..90).step_by(4) {
        let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
        let turned = |x: f64, y: f64| {
            let (x, y) = (x - 100.2, y - 100.3);
            [(x * cos + y * sin).abs(), (y * cos - x * sin).abs()]
        };
        let read = |is_free: &dyn Fn([f64; 2]) -> bool| {
            let image = pgm([200, 200], |x, y| is_free(turned(x as f64 + 0.5, y as f64 + 0.5)));
            folder.read(Folder::YAML, image, &ReadOptions::new()).unwrap().into_map()
        };
        let room = read(&|[u, v]| u < 70.0 && v < 50.0);
        assert_eq!(room.vertex_count(), 4, "{degrees}°");
        for [[ax, ay], [bx, by]] in edges(&room) {
            let [u, v] = turned(ax.midpoint(bx), ay.midpoint(by));
            assert!((u - 70.0).abs().min((v - 50.0).abs()) < 0.35, "{degrees}°: {u} {v}");
        }
        // A line one pixel thick, whose pixels touch at corners, has two long sides and two ends.
        let thin = read(&|[u, v]| u > 70.0 || v > sin.max(cos) / 2.0);
        let [wall] = thin.rooms()[0].holes() else { panic!("{degrees}°: {thin}") };
        assert!(wall.len() <= 6, "{degrees}°: {thin}");
    }
}

#[test]
fn specks_are_the_rooms_and_obstacles_below_the_area() {
    // An obstacle of 9 cells round a room of 1, one of 2 cells that touch, and one of 1.
    let rows = ["..........", ".###..#...", ".#.#...#..", ".###......", ".......#..", ".........."];
    let image = pgm([10, 6], |x, y| rows[y as usize].as_bytes()[x as usize] == b'.');
    let folder = Folder::new("specks");
    for (least, specks, area) in
        [("1", 0, 49), ("1.5", 2, 49), ("2", 2, 49), ("9", 3, 51), ("10", 4, 60)]
    {
        let loaded =
            folder.read(Folder::YAML, &image, &staircase().with_min_area(number(least))).unwrap();
        let found = (loaded.tracing().unwrap().dropped_specks(), loaded.map().area());
        assert_eq!(found, (specks, area.into()), "below {least}");
    }
}
