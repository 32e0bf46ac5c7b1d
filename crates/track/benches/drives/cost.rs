//! CPU time and memory.

use cpu_time::ProcessTime;
use fewray_track::{OccupancyGrid, Options, SensorModel, Tracker};
use peak_alloc::PeakAlloc;

use crate::log::{self, Log};
use crate::score::{Outcome, Score, Step};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

pub(crate) fn reaching(range_max: f64) -> Options {
    Options::new().with_sensor(SensorModel::new().with_range_max(range_max).expect("a reach"))
}

/// The result, and its CPU time in milliseconds.
pub(crate) fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = ProcessTime::now();
    (work(), start.elapsed().as_secs_f64() * 1e3)
}

#[derive(Default)]
pub(crate) struct Times(Vec<f64>);

impl Times {
    pub(crate) fn mean_ms(&self) -> f64 {
        self.0.iter().sum::<f64>() / self.0.len() as f64
    }
}

#[derive(Default)]
pub(crate) struct Cost {
    pub all: Times,
    /// The steps that follow a localized one.
    pub localized: Times,
}

impl Cost {
    pub(crate) fn follow(&mut self, mut tracker: Tracker, steps: &[Step]) -> Vec<Outcome> {
        let mut was_localized = false;
        let take = |step| {
            let (outcome, ms) = timed(|| Outcome::of(&mut tracker, step));
            self.all.0.push(ms);
            self.localized.0.extend(was_localized.then_some(ms));
            was_localized = outcome.is_localized();
            outcome
        };
        steps.iter().map(take).collect()
    }
}

/// The Intel lab alone, and beside nine mirror images of itself, which look much like it.
pub(crate) fn on_a_large_map() {
    let (map, log) = (log::map("intel.yaml"), Log::read("intel"));
    let lab = map.occupancy().expect("a grid");
    println!(
        "| area | beams | set-up, ms | ms a step | slowest | once localized | peak heap, MB \
         | right at the end | steps until right |\n{}|",
        "|---:".repeat(9)
    );
    for (copies, beams) in [(1, 1), (1, 4), (10, 1), (10, 4)] {
        let row = |row: &'_ [_]| -> Vec<_> {
            let mirrored = row.iter().rev().cycle().take((copies - 1) * row.len());
            row.iter().chain(mirrored).copied().collect()
        };
        let cells = lab.cells().chunks(lab.width()).flat_map(row).collect();
        let grid = OccupancyGrid::new(cells, copies * lab.width(), lab.resolution(), lab.origin());
        let (grid, drives) = (grid.expect("whole rows"), log.drives(10, false, beams, 20.0));

        HEAP.reset_peak_usage();
        let before = HEAP.current_usage();
        let (tracker, set_up) =
            timed(|| Tracker::on_grid(&grid, &reaching(20.0)).expect("a usable map"));
        let mut cost = Cost::default();
        let outcomes: Vec<_> =
            drives.iter().map(|steps| cost.follow(tracker.clone(), steps)).collect();
        let score = Score::of(&outcomes);
        println!(
            "| {copies}× | {beams} | {set_up:.1} | {:.1} | {:.0} | {:.2} | {:.0} | {:.0}% | {} |",
            cost.all.mean_ms(),
            cost.all.0.iter().copied().fold(0.0, f64::max),
            cost.localized.mean_ms(),
            (HEAP.peak_usage() - before) as f64 / 1e6,
            100.0 * score.right_at_end,
            score.steps_until_right
        );
    }
}
