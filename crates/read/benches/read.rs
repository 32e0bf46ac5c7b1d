//! Reading time at two sizes a factor of ten apart, and on real maps if they are there.

use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use criterion::{BenchmarkId, Criterion, Throughput};
use fewray_map::{Map, Point, Room};
use fewray_read::{ReadOptions, read_map, read_map_from};
use fewray_testkit::{building, shared_dir};
use itertools::Itertools;

fn texts(map: &Map) -> [(&'static str, Vec<u8>); 4] {
    let ring = |ring: &[Point]| {
        let closed = ring.iter().chain(ring.first());
        format!("[{}]", closed.map(|at| format!("[{}, {}]", at.x(), at.y())).join(", "))
    };
    let rings = map.rooms().iter().flat_map(Room::rings).map(ring).join(", ");
    let geojson = format!(r#"{{"type": "Polygon", "coordinates": [{rings}]}}"#).into_bytes();
    let (mut csv, mut counted) = (String::from("x,y\n"), String::new());
    for (index, ring) in map.rooms().iter().flat_map(Room::rings).enumerate() {
        if index == 1 {
            writeln!(counted, "{}", map.hole_count()).unwrap();
        }
        writeln!(counted, "{}", ring.len()).unwrap();
        for point in ring {
            writeln!(csv, "{},{}", point.x(), point.y()).unwrap();
            writeln!(counted, "{point}").unwrap();
        }
        csv.push('\n');
    }
    [
        ("wkt", map.to_string().into()),
        ("geojson", geojson),
        ("csv", csv.into()),
        ("pol", counted.into()),
    ]
}

fn text(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("text");
    for vertices in [10_000, 100_000] {
        for (format, text) in texts(&building(vertices)) {
            group.throughput(Throughput::Bytes(text.len() as u64));
            group.bench_function(BenchmarkId::new(format, vertices), |bencher| {
                bencher.iter(|| read_map_from(&text[..], &ReadOptions::new()).unwrap());
            });
        }
    }
}

/// Slanted offices with doors and stray pixels, which repeat over an image of any size.
fn offices(side: u32) -> PathBuf {
    let is_wall = |x: u32, y: u32| {
        let (u, v) = ((12 * x + 5 * y) / 13 % 100, (12 * y + 5 * (side - x)) / 13 % 80);
        (u < 3 && v > 20) || (v < 3 && u > 20) || (x * 7919 + y * y * 31).is_multiple_of(4999)
    };
    let mut image = format!("P5 {side} {side} 255 ").into_bytes();
    image.extend((0..side * side).map(|at| if is_wall(at % side, at / side) { 0 } else { 254 }));
    let yaml = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("offices-{side}.yaml"));
    fs::write(yaml.with_extension("pgm"), image).unwrap();
    let keys =
        "resolution: 0.05\norigin: [0, 0, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196";
    fs::write(&yaml, format!("image: offices-{side}.pgm\n{keys}")).unwrap();
    yaml
}

fn pixels(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("pixels");
    for side in [1000, 3162] {
        let yaml = offices(side);
        group.throughput(Throughput::Elements(u64::from(side * side)));
        for (name, options) in
            [("simplified", ReadOptions::new()), ("staircase", ReadOptions::new().with_simplify(0))]
        {
            group.bench_function(BenchmarkId::new(name, side * side), |bencher| {
                bencher.iter(|| read_map(&yaml, &options).unwrap());
            });
        }
    }
}

/// A slanted maze with about as many lines as cells, and an entrance.
fn walls(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("walls");
    for side in [32, 100] {
        let wall = |(x, y): (i32, i32)| {
            let runs_north = y < side && (x % side == 0 || (y > 0 && (x * x + 7 * y * x) % 5 < 2));
            let ends = [(x, y), if runs_north { (x, y + 1) } else { (x + 1, y) }];
            let [from, to] = ends.map(|(x, y)| format!("{} {}", 4 * x - 3 * y, 3 * x + 4 * y));
            format!("LINESTRING ({from}, {to})")
        };
        let text = (0..=side).cartesian_product(0..=side).map(wall).join("\n");
        group.bench_function(BenchmarkId::new("maze", side * side), |bencher| {
            bencher.iter(|| read_map_from(text.as_bytes(), &ReadOptions::new()).unwrap());
        });
    }
}

fn real_maps(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("real");
    for (name, file) in [
        ("willow", "formats/ros/willow-2010-02-18-0.10.yaml"),
        ("intel", "scans/intel.yaml"),
        ("game-5315", "maps/game-5315.wkt"),
    ] {
        let path = shared_dir().join(file);
        if path.exists() {
            group.bench_function(name, |bencher| {
                bencher.iter(|| read_map(&path, &ReadOptions::new()).unwrap())
            });
        }
    }
}

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    text(&mut criterion);
    pixels(&mut criterion);
    walls(&mut criterion);
    real_maps(&mut criterion);
    criterion.final_summary();
}
