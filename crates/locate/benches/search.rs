//! Setting up and searching, with 8 readings that are up to 2 cm off.

#[allow(dead_code)]
#[path = "../tests/locate/world.rs"]
mod world;

use criterion::Criterion;
use fewray_locate::{Options, Searcher};
use fewray_testkit::{building, fixture_map, rng, shared_map};

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let generated = [("apartment", fixture_map("apartment")), ("building-2000", building(2000))];
    let real =
        ["house-small", "lab"].into_iter().filter_map(|name| Some((name, shared_map(name)?)));
    for (name, map) in generated.into_iter().chain(real) {
        let mut group = criterion.benchmark_group(name);
        group.bench_function("set-up", |bencher| bencher.iter(|| Searcher::new(&map)));

        let (world, searcher, rng) =
            (world::World::new(&map), Searcher::new(&map).unwrap(), &mut rng(1));
        let scans = [(); 16].map(|()| world.ring_scan(world.random_pose(rng), 8, 0.02, rng));
        let all = Options::new().with_error(0.02).unwrap().with_outliers(0);
        for (label, options) in [("all", all), ("best", all.with_best(1).unwrap())] {
            let mut scans = scans.iter().cycle();
            group.bench_function(label, |bencher| {
                bencher.iter(|| searcher.locate(scans.next().unwrap(), &options))
            });
        }
    }
    criterion.final_summary();
}
