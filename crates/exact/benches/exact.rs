//! Time per predicate on each kind of grid, and per comparison of lengths at each depth.

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use fewray_exact::internal::{Grid, Span};
use fewray_exact::{Length, Point, Rational, VertexId};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

const POINTS: usize = 1000;

fn main() {
    let mut criterion = Criterion::default().sample_size(20).configure_from_args();
    let mut rng = Pcg64::seed_from_u64(0);
    let mut digits = || rng.random_range(1u64 << 40..1 << 50);
    let mut numbers = |spell: fn(u64, u64) -> String| -> Vec<Rational> {
        (0..POINTS).map(|_| number(&spell(digits(), digits()))).collect()
    };
    predicates(&mut criterion, "word-grid", &numbers(|a, _| format!("0.{a}")));
    predicates(&mut criterion, "rounded-grid", &numbers(|a, b| format!("0.{a}{b}")));
    predicates(&mut criterion, "fraction-grid", &numbers(|a, b| format!("{a}/{b}")));
    lengths(&mut criterion);
    criterion.bench_function("parse", |bencher| bencher.iter(|| number(black_box("-1234.5678"))));
    criterion.final_summary();
}

fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

/// On scattered points the filter decides; on collinear ones it never does.
fn predicates(criterion: &mut Criterion, name: &str, numbers: &[Rational]) {
    let grid = |ys: &mut dyn Iterator<Item = &Rational>| {
        let points = numbers.iter().zip(ys).map(|(x, y)| Point::new(x.clone(), y.clone()));
        Grid::new(&points.collect::<Vec<_>>())
    };
    let (scattered, collinear) = (grid(&mut numbers.iter().rev()), grid(&mut numbers.iter()));
    let mut vertices: Vec<_> = (0..POINTS).map(VertexId::new).collect();
    vertices.sort_by(|&a, &b| scattered.cmp_xy(a, b));
    let triples = || black_box(&vertices).array_windows::<3>();

    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(triples().len() as u64));
    for (name, grid) in [("orientation", &scattered), ("orientation-tie", &collinear)] {
        let turns = || triples().map(|&[a, b, c]| grid.orientation(a, b, c) as u64).sum::<u64>();
        group.bench_function(name, |bencher| bencher.iter(turns));
    }
    let keys = || triples().map(|&[a, b, _]| scattered.angle_key(Span::new(a, b))).max();
    group.bench_function("angle-key", |bencher| bencher.iter(keys));
    group.finish();
}

fn lengths(criterion: &mut Criterion) {
    let [origin, east, north] = [(0, 0), (1, 0), (0, 1)].map(|(x, y)| Point::new(x, y));
    let philo = |x: &str, y: &str| {
        let through = Point::new(number(x), number(y));
        Length::shortest_chord(&through, [&origin, &east], [&origin, &north]).unwrap()
    };
    let plain = |length: i32| Length::new(&length.into()).unwrap();
    let pairs = [
        ("filtered", philo("27", "64"), plain(126)),
        ("rational-tie", plain(125), plain(125)),
        ("congruent-tie", philo("27", "64"), philo("64", "27")),
        ("near-tie", philo("27", "64"), philo("27", "64.00000000000000000001")),
        ("tie-by-gcd", philo("27", "64"), plain(125)),
    ];
    let mut group = criterion.benchmark_group("length");
    for (name, a, b) in &pairs {
        group.bench_function(*name, |bencher| bencher.iter(|| black_box(a).cmp(black_box(b))));
    }
    group.bench_function("shortest-chord", |bencher| bencher.iter(|| philo(black_box("1"), "2")));
    group.finish();
}
