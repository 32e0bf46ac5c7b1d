//! Time per visibility edge of the rotational sweep and of the openings' search keys, on generated
//! maps and on real ones where they are present.

use criterion::{BatchSize, Criterion, Throughput};
use fewray_rtd::Map;
use fewray_rtd::internal::{MAX_EDGES, from_corner_pairs, opening_keys, tables};
use fewray_testkit::{building, jittered_polygon, regular_polygon, shared_map};
use fewray_visibility::internal::corner_pairs;

const REAL_MAPS: [&str; 4] = ["lab", "checkpoint", "game-5315", "maze-3476"];

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    measure(&mut criterion, "jittered-256", &jittered_polygon(256));
    measure(&mut criterion, "regular-256", &regular_polygon(256));
    measure(&mut criterion, "building-10000", &building(10_000));
    for name in REAL_MAPS {
        if let Some(map) = shared_map(name) {
            measure(&mut criterion, name, &map);
        }
    }
    criterion.final_summary();
}

fn measure(criterion: &mut Criterion, name: &str, map: &Map) {
    let pairs = corner_pairs(map, MAX_EDGES).unwrap();
    let sweep = || from_corner_pairs(map, &pairs);
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(pairs.len() as u64));
    group.bench_function("cells", |bencher| bencher.iter(sweep));
    // A decomposition keeps its keys, so each round needs a new one.
    group.bench_function("openings", |bencher| {
        let batch = BatchSize::PerIteration;
        bencher.iter_batched_ref(sweep, |cells| opening_keys(tables(cells)).ranges.len(), batch);
    });
    group.finish();
}
