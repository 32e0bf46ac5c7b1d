//! The sweep against the runs of two actual polylines, found afresh at each level.

use std::collections::BTreeMap;

use fewray_intervals::internal::{Bound, Level, Run, RunSweep};
use rand::Rng;
use rand_pcg::Pcg64;

use crate::generators;

const BOUNDS: [Bound; 2] = [Bound::Low, Bound::High];

/// The names of a run's two ends.
type Ends = [Option<[usize; 2]>; 2];

/// Two polylines with whole values. Level l stands for d = l + ½.
struct Contact {
    /// Low and high, position by position.
    values: Vec<[u32; 2]>,
    /// The position and the function of each breakpoint.
    breakpoints: Vec<(usize, usize)>,
}

impl Contact {
    /// Has breakpoints wherever a function may turn, and some that it does not need.
    fn new(values: Vec<[u32; 2]>, rng: &mut Pcg64) -> Self {
        let mut breakpoints = Vec::new();
        for position in 0..values.len() {
            for side in if rng.random() { [0, 1] } else { [1, 0] } {
                let passes = position > 0 && position + 1 < values.len() && {
                    let [a, b, c] = [0, 1, 2].map(|step| values[position + step - 1][side]);
                    (a < b && b < c) || (a > b && b > c)
                };
                if !passes || rng.random_bool(0.2) {
                    breakpoints.push((position, side));
                }
            }
        }
        Self { values, breakpoints }
    }

    fn sweep(&self, sweep: &mut RunSweep) -> Vec<Run> {
        let breakpoint =
            |&(position, side): &(usize, usize)| (BOUNDS[side], Level(self.values[position][side]));
        let mut runs = Vec::new();
        sweep.sweep(self.breakpoints.iter().map(breakpoint), |run| runs.push(run));
        runs
    }

    /// The breakpoints of one function on both sides of the step after `position`.
    fn around(&self, position: usize, side: usize) -> [usize; 2] {
        let split = self.breakpoints.partition_point(|breakpoint| breakpoint.0 <= position);
        let is_own = |&breakpoint: &usize| self.breakpoints[breakpoint].1 == side;
        [(0..split).rfind(is_own).unwrap(), (split..).find(is_own).unwrap()]
    }

    fn runs_at(&self, level: u32) -> Vec<Ends> {
        let admits = |[low, high]: [u32; 2]| [low <= level, level < high];
        let (mut beginnings, mut ends) = (Vec::new(), Vec::new());
        if admits(self.values[0]) == [true; 2] {
            beginnings.push(None);
        }
        for (position, &[here, next]) in self.values.array_windows().enumerate() {
            for side in [0, 1] {
                match (admits(here)[side], admits(next)[side]) {
                    (false, true) => beginnings.push(Some(self.around(position, side))),
                    (true, false) => ends.push(Some(self.around(position, side))),
                    _ => {}
                }
            }
        }
        ends.push(None);
        beginnings.into_iter().zip(ends).map(Ends::from).collect()
    }

    /// Each run must be reported once, for the whole time that its ends keep their names.
    fn check(&self, sweep: &mut RunSweep) {
        let mut expected = Vec::new();
        let mut births = BTreeMap::new();
        for level in 0..=*self.values.as_flattened().iter().max().unwrap() {
            let survive = |ends| (ends, births.remove(&ends).unwrap_or(level));
            let alive = self.runs_at(level).into_iter().map(survive).collect();
            let dead = std::mem::replace(&mut births, alive);
            expected.extend(dead.into_iter().map(|(ends, birth)| (ends, birth, level)));
        }
        let plain = |run: Run| ([run.from, run.to], run.lifetime.birth.0, run.lifetime.death.0);
        let mut found: Vec<_> = self.sweep(sweep).into_iter().map(plain).collect();
        found.sort();
        expected.sort();
        assert_eq!(found, expected, "{:?}", self.values);
        assert!(found.len() <= 3 * self.breakpoints.len());
    }
}

fn random_values(rng: &mut Pcg64, positions: usize, top: u32) -> Vec<[u32; 2]> {
    let position = |_| {
        let [a, b] = [(); 2].map(|()| rng.random_range(0..=top));
        [a.min(b), a.max(b)]
    };
    (0..positions).map(position).collect()
}

#[test]
fn short_contacts_full_of_ties() {
    let mut sweep = RunSweep::default();
    for mut rng in generators(3000) {
        let (positions, top) = (rng.random_range(2..10), rng.random_range(1..9));
        Contact::new(random_values(&mut rng, positions, top), &mut rng).check(&mut sweep);
    }
}

/// The set of blocking breakpoints gains a layer at 64 breakpoints and at 4,096. One sweep serves
/// all sizes.
#[test]
fn long_contacts() {
    let mut sweep = RunSweep::default();
    for mut rng in generators(1) {
        for positions in [5000, 31, 32, 33, 2047, 2048, 2049, 100] {
            // A flat contact has exactly two breakpoints per position; a few spikes are far apart
            // in it.
            let mut flat = vec![[1, 20]; positions];
            for spike in random_values(&mut rng, 4, 20) {
                flat[rng.random_range(0..positions)] = spike;
            }
            Contact::new(flat, &mut rng).check(&mut sweep);
            Contact::new(random_values(&mut rng, positions, 20), &mut rng).check(&mut sweep);
        }
    }
}

/// Both can block where a caller gives the values beyond its query one rank.
#[test]
fn no_run_fits_between_the_two_breakpoints_at_one_end() {
    let (low, high) = ((Bound::Low, 5), (Bound::High, 2));
    for breakpoints in [[low, high, low, high], [high, low, high, low], [low, high, high, low]] {
        let breakpoints = breakpoints.into_iter().map(|(bound, level)| (bound, Level(level)));
        RunSweep::default().sweep(breakpoints, |run| {
            let mut named = [run.from, run.to].into_iter().flatten();
            assert!(named.all(|[before, after]| before < 2 && (2..4).contains(&after)), "{run:?}");
        });
    }
}
