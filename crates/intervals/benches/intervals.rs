//! Time per item to build a tree and to sweep a contact, and per stabbing query.

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use fewray_intervals::internal::{Bound, IntervalTree, Level, Lifetime, RunSweep};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    let mut rng = Pcg64::seed_from_u64(0);
    for count in [1000, 1_000_000] {
        tree(&mut criterion, &mut rng, count);
    }
    for count in [8, 1000, 100_000] {
        sweep(&mut criterion, &mut rng, count);
    }
    criterion.final_summary();
}

/// About ten items are alive at any level, whatever their number.
fn tree(criterion: &mut Criterion, rng: &mut Pcg64, count: u32) {
    let lifetime = |_| {
        let birth = rng.random_range(0..count);
        Lifetime { birth: Level(birth), death: Level(birth + rng.random_range(1..20)) }
    };
    let lifetimes: Vec<_> = (0..count).map(lifetime).collect();
    let build = || IntervalTree::new(&lifetimes, |index| index as u32);
    let tree = build();
    let mut group = criterion.benchmark_group(format!("tree-{count}"));
    let mut stab = || tree.stab(Level(rng.random_range(0..count)), |_, item| _ = black_box(item));
    group.bench_function("stab", |bencher| bencher.iter(&mut stab));
    group.throughput(Throughput::Elements(count.into()));
    group.bench_function("build", |bencher| bencher.iter(build));
    group.finish();
}

fn sweep(criterion: &mut Criterion, rng: &mut Pcg64, count: u32) {
    let position = |_| {
        let low = rng.random_range(0..count);
        [(Bound::Low, low), (Bound::High, low + rng.random_range(0..count))]
            .map(|(bound, level)| (bound, Level(level)))
    };
    let breakpoints: Vec<_> = (0..count / 2).flat_map(position).collect();
    let mut sweep = RunSweep::default();
    let mut group = criterion.benchmark_group(format!("contact-{count}"));
    group.throughput(Throughput::Elements(count.into()));
    group.bench_function("sweep", |bencher| {
        bencher.iter(|| sweep.sweep(breakpoints.iter().copied(), |run| _ = black_box(run)));
    });
    group.finish();
}
