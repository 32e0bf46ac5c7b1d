//! Building and querying both structures for a single reading.

use criterion::Criterion;
use fewray_contacts::internal::Contacts;
use fewray_map::Rational;
use fewray_rtd::Decomposition;
use fewray_single::internal::{ArcTrees, SortedCells};

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let reading: Rational = "0.1".parse().unwrap();
    for (name, map) in fewray_testkit::bench_maps() {
        let decomposition = Decomposition::new(&map).unwrap();
        let contacts = Contacts::new(&decomposition);
        let (cells, trees) = (SortedCells::new(&decomposition), ArcTrees::new(&contacts));
        let mut group = criterion.benchmark_group(name);
        group.bench_function("build contacts", |b| b.iter(|| Contacts::new(&decomposition)));
        group.bench_function("build trees", |b| b.iter(|| ArcTrees::new(&contacts)));
        group.bench_function("query trees", |b| b.iter(|| trees.query(reading.clone())));
        group.bench_function("sort cells", |b| b.iter(|| SortedCells::new(&decomposition)));
        group.bench_function("query cells", |b| b.iter(|| cells.query(reading.clone())));
    }
}
