//! Tightness and success rates on real maps and scans.

use fewray_locate::{Options, Reading, Scan, Searcher};
use fewray_map::Map;
use fewray_read::{ReadOptions, ScanOptions, read_map, read_scans};
use fewray_testkit::{fixture_map, rng, shared_map};
use rand::Rng;

use crate::intel::{self, count_right};
use crate::world::World;

fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

fn assert_tight(map: &Map) {
    let (world, searcher) = (World::new(map), Searcher::new(map).unwrap());
    let options = Options::new().with_error(0.02).unwrap().with_outliers(0);
    let trial = |seed| {
        let rng = &mut rng(seed);
        let truth = world.random_pose(rng);
        let location = searcher.locate(&world.ring_scan(truth, 8, 0.02, rng), &options);
        let mut bounds = location.candidates().iter().map(|candidate| candidate.bounds());
        let bounds = bounds.find(|bounds| bounds.contains(truth)).expect("the truth is kept");
        let [x, y, heading] =
            [bounds.x(), bounds.y(), bounds.heading()].map(|[low, high]| high - low);
        [location.candidates().len() as f64, x, y, heading.to_degrees()]
    };
    let trials: Vec<_> = (0..101).map(trial).collect();
    let [count, x, y, heading] =
        [0, 1, 2, 3].map(|k| median(trials.iter().map(|row| row[k]).collect()));
    println!("median: {count} candidates, spanning {x:.3} by {y:.3} and {heading:.1}°");
    assert!(count == 1.0 && x < 0.3 && y < 0.3 && heading < 10.0);
}

#[test]
fn eight_good_readings_pin_a_pose_in_the_apartment() {
    assert_tight(&fixture_map("apartment"));
}

#[test]
#[ignore = "needs ../shared"]
fn shared_eight_good_readings_pin_a_pose() {
    assert_tight(&shared_map("house-small").unwrap());
    assert_tight(&shared_map("lab").unwrap());
}

fn located(searcher: &Searcher, scans: &[(Scan, [f64; 3])], options: Options) -> usize {
    let right = count_right(scans, |readings| {
        Some(searcher.locate(readings, &options).candidates().first()?.pose())
    });
    println!("{right} of {} right with {options:?}", scans.len());
    right
}

#[test]
#[ignore = "needs ../shared"]
fn shared_real_scans_are_located() {
    let searcher = Searcher::new(&intel::map()).unwrap();
    for (beams, least) in [(12, 87), (8, 80)] {
        let scans = intel::scans(beams);
        assert_eq!(scans.len(), 91);
        assert!(located(&searcher, &scans, Options::new().with_best(1).unwrap()) >= least);
        assert!(located(&searcher, &scans, Options::new()) >= least);
    }
}

/// Twelve readings, each up to 5 cm off, of which two are cut short by furniture.
fn cluttered_scans(map: &Map) -> Vec<(Scan, [f64; 3])> {
    let world = World::new(map);
    let scan = |seed| {
        let rng = &mut rng(seed);
        let truth = world.random_pose(rng);
        let mut readings = world.ring_scan(truth, 12, 0.05, rng);
        for index in rand::seq::index::sample(rng, 12, 2) {
            let (bearing, range) = (readings[index].bearing(), readings[index].range());
            readings[index] = Reading::new(bearing, range * rng.random_range(0.1..0.9)).unwrap();
        }
        (Scan::new("", readings), truth)
    };
    (0..50).map(scan).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn shared_defaults_serve_other_buildings() {
    let ros_map = |name: &str| {
        let path = fewray_testkit::shared_dir().join(format!("formats/ros/{name}.yaml"));
        read_map(path, &ReadOptions::new()).unwrap().into_map()
    };
    let plans = ["house-small", "lab", "checkpoint"].map(|name| shared_map(name).unwrap());
    for map in plans.into_iter().chain(["depot", "willow-2010-02-18-0.10"].map(ros_map)) {
        let (searcher, scans) = (Searcher::new(&map).unwrap(), cluttered_scans(&map));
        assert!(located(&searcher, &scans, Options::new().with_best(1).unwrap()) >= 35);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn shared_a_scan_joined_by_odometry_gives_only_poses_in_the_map() {
    let folder = fewray_testkit::shared_dir().join("drives");
    let map = read_map(folder.join("csail.yaml"), &ReadOptions::new()).unwrap().into_map();
    let scans = read_scans(folder.join("csail-32-beams.csv"), &ScanOptions::new()).unwrap();
    let location =
        Searcher::new(&map).unwrap().locate(scans.scans()[0].readings(), &Options::new());
    let (world, candidates) = (World::new(&map), location.candidates());
    assert!(!candidates.is_empty() && candidates.iter().all(|found| world.is_in_map(found.pose())));
}
