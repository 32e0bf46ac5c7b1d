//! Building and querying both structures for an antipodal pair.

use criterion::Criterion;
use fewray_antipodal::internal::{CellTree, MergedCurves};
use fewray_contacts::internal::Contacts;
use fewray_map::Rational;
use fewray_rtd::Decomposition;

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let pair = || ["0.5"; 2].map(|text| text.parse::<Rational>().unwrap());
    for (name, map) in fewray_testkit::bench_maps() {
        let mut group = criterion.benchmark_group(name);

        let decomposition = Decomposition::new(&map).unwrap();
        let cells = CellTree::new(&decomposition);
        group.bench_function("build cell tree", |b| b.iter(|| CellTree::new(&decomposition)));
        group.bench_function("query cell tree", |b| b.iter(|| cells.query(pair())));

        let contacts = Contacts::new(&decomposition);
        let merged = MergedCurves::new(&contacts);
        group.bench_function("build merged", |b| b.iter(|| MergedCurves::new(&contacts)));
        group.bench_function("query merged", |b| b.iter(|| merged.query(pair())));
    }
}
