//! Triangulation as maps grow, and sight and paths beside other programs in the same run.
//!
//! `FEWRAY_TRIVIS_SIGHT` and `FEWRAY_POLYANYA` may each name a program that takes a WKT file and a
//! file of points, `x y` on each line. It finds the visibility polygon of each point, or the path
//! between each two, and prints names and numbers: `setup_seconds`, `query_seconds` for all of
//! them, and the `total` of the areas or lengths. The argument `peers` or `scaling` runs one table.

use std::hint::black_box;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs, iter};

use fewray_map::internal::boundary;
use fewray_mesh::internal::fans;
use fewray_mesh::{Containment, Map, Point, Rational, Room, Triangulation};
use fewray_testkit::plane::ratio;
use fewray_testkit::{building, point, regular_polygon, rng, shared_dir, shared_map};
use itertools::Itertools;
use rand::Rng;

const POINTS: usize = 2000;

type Shape = fn(usize) -> Map;

fn main() {
    let skips = |other| env::args().any(|argument| argument == other);
    if !skips("scaling") {
        println!("| work | set-up, ms | peer | each, µs | peer | ratio | totals differ by |");
        println!("|---|---:|---:|---:|---:|---:|---:|");
        for name in ["game-5315", "cheese-4390", "maze-3476"] {
            shared_map(name).inspect(|map| beside_peers(name, map));
        }
    }
    if !skips("peers") {
        println!("\n| map | vertices | triangulation, ms |\n|---|---:|---:|");
        let shapes: [(_, Shape); 3] =
            [("building", building), ("regular", regular_polygon), ("corridor", corridor)];
        for ((name, shape), size) in shapes.into_iter().cartesian_product([100_000, 1_000_000]) {
            let map = shape(size);
            let time = least_seconds(2, || Triangulation::new(&map));
            println!("| {name} | {} | {:.0} |", map.vertex_count(), time * 1e3);
        }
        println!("\n| map | distance | sectors per fan | all fans, ms |\n|---|---:|---:|---:|");
        short_fans("building-100000", &building(100_000), &1.into());
        short_fans("regular-100000", &regular_polygon(100_000), &ratio(19, 100_000));
    }
}

fn short_fans(name: &str, map: &Map, distance: &Rational) {
    let triangulation = Triangulation::new(map);
    let (mut fans, mut sectors) = (fans(&triangulation, distance), 0);
    let corners = map.edge_ids().map(|edge| boundary(map).start_corner(edge));
    let time = least_seconds(1, || corners.clone().for_each(|it| sectors += fans.of(it).len()));
    let each = sectors as f64 / map.edge_count() as f64;
    println!("| {name} | {distance} | {each:.1} | {:.0} |", time * 1e3);
}

/// One long wall that faces a row of collinear vertices.
fn corridor(vertices: usize) -> Map {
    let length = vertices as i64 - 3;
    let ring = (0..=length).map(|y| point(7, y)).chain([point(0, length), point(0, 0)]);
    let beyond = (0..2).map(|y| point(-1, length / 2 + y)).chain([point(-2, length / 2)]);
    let rooms = [ring.collect(), beyond.collect()].map(|ring| Room::new(ring, Vec::new()));
    Map::new(rooms.into()).expect("the rooms are apart")
}

fn beside_peers(name: &str, map: &Map) {
    let points = random_points(map);
    let file = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.points"));
    fs::write(&file, points.iter().join("\n")).expect("the target folder can be written");
    // The table that finds points is built by the first query.
    let prepare = || {
        let triangulation = Triangulation::new(map);
        black_box(triangulation.sees(&points[0], &points[0])).expect("the point is inside");
        triangulation
    };
    let (setup, triangulation) = (least_seconds(5, prepare), prepare());
    let row = |work: &str, seconds: f64, count: usize, total: f64, peer: [f64; 3]| {
        let [each, peers] = [seconds, peer[1]].map(|all| all * 1e6 / count as f64);
        print!("| {work}, {name} | {:.1} | {:.1} ", setup * 1e3, peer[0] * 1e3);
        let difference = (peer[2] / total - 1.0).abs();
        println!("| {each:.1} | {peers:.1} | {:.2} | {difference:.0e} |", peers / each);
    };

    let sights = || points.iter().flat_map(|eye| triangulation.sight(eye));
    let area = sights().map(|sight| sight.area()).sum();
    let trivis = peer("FEWRAY_TRIVIS_SIGHT", name, &file);
    let rounded = least_seconds(7, || sights().for_each(|it| drop(black_box(it.polygon(1.0)))));
    row("polygon", rounded, POINTS, area, trivis);
    let exact = least_seconds(1, || sights().for_each(|it| drop(black_box(it.corners()))));
    row("polygon in fractions", exact, POINTS, area, trivis);

    let lengths = |on: &Triangulation| -> f64 {
        let paths = points.iter().tuples().flat_map(|(from, to)| on.shortest_path(from, to));
        paths.flatten().map(|path| path.length()).sum()
    };
    let (length, polyanya) = (lengths(&triangulation), peer("FEWRAY_POLYANYA", name, &file));
    // Each run starts with nothing learnt from earlier paths.
    let mut unused = [(); 3].map(|()| prepare()).into_iter();
    let all = least_seconds(3, || unused.next().map(|it| lengths(&it)));
    row("path", all, POINTS / 2, length, polyanya);
    let as_first = points.iter().tuples().map(|(from, to)| {
        let unused = prepare();
        least_seconds(1, || unused.shortest_path(from, to))
    });
    row("path as the first", as_first.sum(), POINTS / 2, length, polyanya);
}

/// Uniform over the free space, with three decimals.
fn random_points(map: &Map) -> Vec<Point> {
    let (mut rng, [low, high]) = (rng(0), map.bounds().map(Point::to_f64));
    let mut coordinate =
        |axis: usize| ratio((rng.random_range(low[axis]..high[axis]) * 1e3) as i64, 1000);
    let points = iter::repeat_with(|| Point::new(coordinate(0), coordinate(1)));
    points.filter(|it| map.containment(it) == Containment::Inside).take(POINTS).collect()
}

/// Set-up, queries and total; NaN if no program is named.
fn peer(variable: &str, map: &str, points: &Path) -> [f64; 3] {
    let run = |program| {
        let map = shared_dir().join(format!("maps/{map}.wkt"));
        Command::new(program).arg(map).arg(points).output().expect("the peer runs").stdout
    };
    let text = String::from_utf8(env::var_os(variable).map(run).unwrap_or_default());
    let text = text.expect("the peer prints text");
    ["setup_seconds", "query_seconds", "total"].map(|key| {
        let pair = text.split_whitespace().tuples().find(|&(name, _)| name == key);
        pair.and_then(|(_, value)| value.parse().ok()).unwrap_or(f64::NAN)
    })
}

fn least_seconds<T>(runs: usize, mut work: impl FnMut() -> T) -> f64 {
    let time = |_| {
        let start = Instant::now();
        black_box(work());
        start.elapsed().as_secs_f64()
    };
    (0..runs).map(time).fold(f64::INFINITY, f64::min)
}
