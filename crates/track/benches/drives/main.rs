//! The tracker on the real drives in `$FEWRAY_SHARED/drives`: how often it is right, and what it
//! costs. Arguments choose among the parts `scores`, `kidnap`, `flights`, `peer` and `large`.

mod cost;
#[path = "../../tests/track/log.rs"]
mod log;
mod peer;
#[path = "../../tests/track/score.rs"]
mod score;

use fewray_track::Tracker;

use crate::cost::{Cost, reaching};
use crate::log::{LEG, Log};
use crate::score::{Score, share};

const MAPS: [&str; 4] = ["intel", "csail", "freiburg-101", "belgioioso"];
/// The number of beams, and their reach.
const RIGS: [(usize, f64); 6] = [(1, 20.0), (2, 20.0), (4, 20.0), (4, 4.0), (8, 20.0), (16, 20.0)];

fn main() {
    if !log::path("intel.csv").exists() {
        return println!("no drives in {}", log::path("").display());
    }
    let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread();
    one_thread.build_global().expect("the first pool");
    let chosen: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let parts: [(&str, fn()); 5] = [
        ("scores", || scores(&RIGS, false)),
        ("kidnap", || scores(&RIGS[2..3], true)),
        ("flights", flights),
        ("peer", peer::compare),
        ("large", cost::on_a_large_map),
    ];
    for (name, part) in parts {
        if chosen.is_empty() || chosen.iter().any(|word| word == name) {
            println!("\n{name}\n");
            part();
        }
    }
}

fn scores(rigs: &[(usize, f64)], kidnap: bool) {
    let prepare = |name| {
        let map = log::map(&format!("{name}.yaml"));
        let tracker = Tracker::on_grid(map.occupancy().expect("a grid"), &reaching(1.0));
        (tracker.expect("a usable map"), Log::read(name))
    };
    let maps = MAPS.map(prepare);
    println!(
        "| beams | reach | right at the end | steps until right | localized | of those, wrong \
         | median error, cm | in the 99% ellipsoid | median χ² | ms a step | once localized |\n{}|",
        "|---:".repeat(11)
    );
    for &(beams, reach) in rigs {
        let (mut cost, mut outcomes) = (Cost::default(), Vec::new());
        for (tracker, log) in &maps {
            for steps in log.drives(10, kidnap, beams, reach) {
                let tracker = tracker.new_drive(&reaching(reach)).expect("no start");
                outcomes.push(cost.follow(tracker, &steps).split_off(if kidnap { LEG } else { 0 }));
            }
        }
        let score = Score::of(&outcomes);
        let [right, localized, wrong, error, covered] = [
            score.right_at_end,
            score.localized,
            score.wrong,
            score.median_error,
            score.in_ellipsoid,
        ]
        .map(|x| 100.0 * x);
        println!(
            "| {beams} | {reach} | {right:.1}% | {} | {localized:.1}% | {wrong:.1}% | {error:.1} \
             | {covered:.1}% | {:.1} | {:.1} | {:.2} |",
            score.steps_until_right,
            score.median_chi2,
            cost.all.mean_ms(),
            cost.localized.mean_ms()
        );
    }
}

fn flights() {
    println!("| zone | steps after the fifth within 0.2 m |\n|---:|---:|");
    let mazes = ["maze-a", "maze-b"].map(|name| {
        let maze = log::map(&format!("flights/{name}-walls.wkt"));
        (name, Tracker::new(maze.map(), &reaching(4.0)).expect("a usable map"))
    });
    for zone in 0..8 {
        let late = mazes.iter().flat_map(|(name, tracker)| {
            let drives = log::flight(name, zone).into_iter();
            drives.flat_map(|steps| Cost::default().follow(tracker.clone(), &steps).split_off(5))
        });
        println!("| {zone} | {:.1}% |", 100.0 * share(late.map(|step| step.distance() < 0.2)));
    }
}
