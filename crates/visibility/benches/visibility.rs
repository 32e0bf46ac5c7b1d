//! Time per edge of the visibility graph, on generated maps and on real ones where they are present.

use criterion::{Criterion, Throughput};
use fewray_testkit::{building, jittered_polygon, regular_polygon, shared_map};
use fewray_visibility::internal::corner_pairs;
use fewray_visibility::{Map, VisibilityGraph};

const REAL_MAPS: [&str; 5] = ["game-5315", "cheese-4390", "maze-3476", "orthogonal-2500", "lab"];

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    for name in REAL_MAPS {
        if let Some(map) = shared_map(name) {
            measure(&mut criterion, name, &map);
        }
    }
    // Each size has ten times the edges of the one before.
    for size in [256, 810, 2560] {
        measure(&mut criterion, &format!("jittered-{size}"), &jittered_polygon(size));
    }
    for size in [1000, 10_000, 100_000] {
        measure(&mut criterion, &format!("building-{size}"), &building(size));
    }
    for size in [256, 1024] {
        measure(&mut criterion, &format!("regular-{size}"), &regular_polygon(size));
    }
    criterion.final_summary();
}

fn measure(criterion: &mut Criterion, name: &str, map: &Map) {
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(VisibilityGraph::new(map).unwrap().edge_count() as u64));
    group.bench_function("graph", |bencher| bencher.iter(|| VisibilityGraph::new(map)));
    group.bench_function("sweep", |bencher| bencher.iter(|| corner_pairs(map, usize::MAX)));
    group.finish();
}
