//! Evaluating answers, on generated maps and on real ones where they are at hand.

use criterion::{Criterion, Throughput};
use fewray::{Locator, Map, Method, Pose, SingleAnswer};
use fewray_testkit::plane::ratio;
use fewray_testkit::{building, jittered_polygon, shared_map};

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let generated = [("jittered-256", jittered_polygon(256)), ("building-10000", building(10_000))];
    let real = ["lab", "game-5315"].into_iter().filter_map(|name| Some((name, shared_map(name)?)));
    for (name, map) in generated.into_iter().chain(real) {
        bench_map(&mut criterion, name, &map);
    }
    criterion.final_summary();
}

fn bench_map(criterion: &mut Criterion, name: &str, map: &Map) {
    let [low, high] = map.bounds();
    let reading = (high.x() - low.x()) * ratio(1, 40);
    let locator = Locator::new(map.clone()).expect("a map within the limits");
    for (pieces, method) in [("arcs", Method::OutputSensitive), ("cells", Method::Cells)] {
        let answer = locator.clone().with_method(method).single(&reading).unwrap();
        bench_single(criterion, &format!("{name}/{pieces}"), &answer);
    }

    let [first, second] = [[7, 13], [11, 6]].map(|tenths| {
        let [ahead, behind] = tenths.map(|tenths| &reading * ratio(tenths, 10));
        locator.antipodal(ahead, behind).unwrap()
    });
    let mut group = criterion.benchmark_group(format!("{name}/antipodal"));
    group.throughput(Throughput::Elements(first.curves().len() as u64));
    group.bench_function("polylines", |bencher| {
        bencher.iter(|| first.polylines(reading.to_f64() / 500.0))
    });
    group.bench_function("cross", |bencher| bencher.iter(|| first.cross(&second)));
    group.finish();
}

fn bench_single(criterion: &mut Criterion, name: &str, answer: &SingleAnswer) {
    let tolerance = answer.reading().to_f64() / 1000.0;
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(answer.patches().len() as u64));
    group.bench_function("polylines", |bencher| bencher.iter(|| answer.polylines(tolerance)));
    group.bench_function("positions", |bencher| bencher.iter(|| answer.positions(tolerance)));
    group.bench_function("mesh", |bencher| {
        bencher.iter(|| answer.patches().flat_map(|patch| patch.mesh(tolerance)).count());
    });
    group.bench_function("exact-100", |bencher| {
        let step = answer.arcs().len().div_ceil(100).max(1);
        bencher.iter(|| answer.arcs().step_by(step).map(|arc| arc.exact()).collect::<Vec<_>>())
    });
    group.bench_function("sample-1000", |bencher| bencher.iter(|| answer.sample(1000, 0)));
    let outside = Pose::new(-1e9, -1e9, 0.0);
    group.bench_function("contains_within", |bencher| {
        bencher.iter(|| answer.contains_within(outside, tolerance))
    });
    group.finish();
}
