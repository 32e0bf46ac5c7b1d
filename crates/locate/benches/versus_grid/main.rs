//! The search beside an exhaustive grid search, on the Intel Research Lab scans and one thread:
//! `cargo bench -p fewray-locate --bench versus_grid`.

#[path = "../common/clock.rs"]
mod clock;
mod grid_search;
#[path = "../../tests/locate/intel.rs"]
mod intel;

use fewray_locate::{Options, Searcher};
use grid_search::{GridSearch, Occupancy};

/// Each figure is the least of this many runs, in which the two methods take turns.
const RUNS: usize = 3;

/// Runs a job, and lowers `least` to its time in milliseconds.
fn timed<T>(least: &mut f64, job: impl FnOnce() -> T) -> T {
    let (result, spent) = clock::timed(clock::of_thread, job);
    *least = least.min(spent);
    result
}

fn print_row(name: &str, [grid, ours]: [f64; 2], right: &str) {
    println!("{name:<20}{grid:>9.1}{ours:>11.1}{:>7.1}   {right}", grid / ours);
}

fn main() {
    if !intel::folder().exists() {
        return println!("skipped: there are no scans in {}", intel::folder().display());
    }
    let map = intel::map();
    let occupancy = Occupancy::read(&intel::folder().join("intel.pgm"), [-13.0, -26.0]);
    println!("{:<20}{:>9}{:>11}{:>7}   right: grid, fewray", "", "grid ms", "fewray ms", "ratio");

    let mut times = [f64::INFINITY; 2];
    let set_up = |_| {
        let grid = timed(&mut times[0], || GridSearch::new(&occupancy));
        (grid, timed(&mut times[1], || Searcher::new(&map).unwrap()))
    };
    let (grid, searcher) = (0..RUNS).map(set_up).reduce(|_, last| last).unwrap();
    print_row("set-up", times, "");

    let options = Options::new().with_best(1).unwrap();
    for beams in [12, 8] {
        let scans = intel::scans(beams);
        let (mut times, mut right) = ([f64::INFINITY; 2], [0; 2]);
        for _ in 0..RUNS {
            right[0] = timed(&mut times[0], || {
                intel::count_right(&scans, |readings| Some(grid.locate(readings)))
            });
            right[1] = timed(&mut times[1], || {
                intel::count_right(&scans, |readings| {
                    Some(searcher.locate(readings, &options).candidates().first()?.pose())
                })
            });
        }
        let right = format!("{}, {} of {}", right[0], right[1], scans.len());
        print_row(
            &format!("per scan, {beams} beams"),
            times.map(|all| all / scans.len() as f64),
            &right,
        );
    }
}
