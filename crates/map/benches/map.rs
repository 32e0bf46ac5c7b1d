//! Reading, validating and measuring, on generated maps and on real ones where they are at hand.

use std::hint::black_box;

use criterion::{BatchSize, Criterion, Throughput};
use fewray_map::{Containment, Direction, Map, Point};
use fewray_testkit::plane::{advance, ratio, vector};
use fewray_testkit::transform::Similarity;
use fewray_testkit::{building, regular_polygon, rng, shared_map};
use rand::Rng;

const POSES: usize = 256;

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let generated = [
        ("building-10000", building(10_000)),
        ("building-100000", building(100_000)),
        ("building-1000-big", Similarity::beyond_machine_words().map(&building(1_000))),
        ("regular-1024", regular_polygon(1024)),
    ];
    let real = ["lab", "cheese-4390", "game-5315", "game-touching"];
    let real = real.into_iter().filter_map(|name| Some((name, shared_map(name)?)));
    for (name, map) in generated.into_iter().chain(real) {
        bench_map(&mut criterion, name, &map);
    }
    criterion.final_summary();
}

fn bench_map(criterion: &mut Criterion, name: &str, map: &Map) {
    let mut group = criterion.benchmark_group(name);
    let text = map.to_string();
    group.throughput(Throughput::Elements(map.vertex_count() as u64));
    group.bench_function("read", |bencher| bencher.iter(|| text.parse::<Map>()));
    group.bench_function("validate", |bencher| {
        bencher.iter_batched(|| map.rooms().to_vec(), Map::new, BatchSize::LargeInput);
    });

    let poses = poses(map);
    group.throughput(Throughput::Elements(POSES as u64));
    group.bench_function("measure", |bencher| {
        bencher.iter(|| {
            for (point, direction) in &poses {
                black_box(map.measure(point, direction).ok());
            }
        });
    });
    group.finish();
}

fn poses(map: &Map) -> Vec<(Point, Direction)> {
    let mut rng = rng(0);
    let [low, high] = map.bounds();
    let size = vector(low, high);
    let pose = || {
        let [x, y] = [size.x(), size.y()].map(|side| side * ratio(rng.random_range(0..9973), 9973));
        let direction = Direction::new(rng.random_range(-999..999), rng.random_range(-999..999))?;
        let point = advance(low, &Point::new(x, y), &1.into());
        (map.containment(&point) == Containment::Inside).then_some((point, direction))
    };
    std::iter::repeat_with(pose).flatten().take(POSES).collect()
}
