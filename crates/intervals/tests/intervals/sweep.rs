//! The sweep against the runs of two actual polylines, found afresh at each level.

use std::collections::BTreeMap;

use fewray_intervals::internal::{Bound, Gate, Level, Run, RunSweep};
use rand::Rng;
use rand_pcg::Pcg64;

use crate::generators;

const BOUNDS: [Bound; 2] = [Bound::Low, Bound::High];

/// The names of a run's two ends.
type Ends = [Option<[usize; 2]>; 2];

/// Two polylines with whole values. Level l stands for d = l + ½.
struct Track {
    /// Low and high, station by station.
    values: Vec<[u32; 2]>,
    /// The station and the function of each gate.
    gates: Vec<(usize, usize)>,
}

impl Track {
    /// Has gates wherever a function may turn, and some that it does not need.
    fn new(values: Vec<[u32; 2]>, rng: &mut Pcg64) -> Self {
        let mut gates = Vec::new();
        for station in 0..values.len() {
            for side in if rng.random() { [0, 1] } else { [1, 0] } {
                let passes = station > 0 && station + 1 < values.len() && {
                    let [a, b, c] = [0, 1, 2].map(|step| values[station + step - 1][side]);
                    (a < b && b < c) || (a > b && b > c)
                };
                if !passes || rng.random_bool(0.2) {
                    gates.push((station, side));
                }
            }
        }
        Self { values, gates }
    }

    fn sweep(&self, sweep: &mut RunSweep) -> Vec<Run> {
        let gate = |&(station, side): &(usize, usize)| Gate {
            bound: BOUNDS[side],
            turns: Level(self.values[station][side]),
        };
        let mut runs = Vec::new();
        sweep.sweep(self.gates.iter().map(gate), |run| runs.push(run));
        runs
    }

    /// The gates of one function on both sides of the step after `station`.
    fn around(&self, station: usize, side: usize) -> [usize; 2] {
        let split = self.gates.partition_point(|gate| gate.0 <= station);
        let is_own = |&gate: &usize| self.gates[gate].1 == side;
        [(0..split).rfind(is_own).unwrap(), (split..).find(is_own).unwrap()]
    }

    fn runs_at(&self, level: u32) -> Vec<Ends> {
        let admits = |[low, high]: [u32; 2]| [low <= level, level < high];
        let (mut beginnings, mut ends) = (Vec::new(), Vec::new());
        if admits(self.values[0]) == [true; 2] {
            beginnings.push(None);
        }
        for (station, &[here, next]) in self.values.array_windows().enumerate() {
            for side in [0, 1] {
                match (admits(here)[side], admits(next)[side]) {
                    (false, true) => beginnings.push(Some(self.around(station, side))),
                    (true, false) => ends.push(Some(self.around(station, side))),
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
        assert!(found.len() <= 3 * self.gates.len());
    }
}

fn random_values(rng: &mut Pcg64, stations: usize, top: u32) -> Vec<[u32; 2]> {
    let station = |_| {
        let [a, b] = [(); 2].map(|()| rng.random_range(0..=top));
        [a.min(b), a.max(b)]
    };
    (0..stations).map(station).collect()
}

#[test]
fn short_tracks_full_of_ties() {
    let mut sweep = RunSweep::default();
    for mut rng in generators(3000) {
        let (stations, top) = (rng.random_range(2..10), rng.random_range(1..9));
        Track::new(random_values(&mut rng, stations, top), &mut rng).check(&mut sweep);
    }
}

/// The set of shut gates gains a layer at 64 gates and at 4,096. One sweep serves all sizes.
#[test]
fn long_tracks() {
    let mut sweep = RunSweep::default();
    for mut rng in generators(1) {
        for stations in [5000, 31, 32, 33, 2047, 2048, 2049, 100] {
            // A flat track has exactly two gates per station; a few spikes are far apart in it.
            let mut flat = vec![[1, 20]; stations];
            for spike in random_values(&mut rng, 4, 20) {
                flat[rng.random_range(0..stations)] = spike;
            }
            Track::new(flat, &mut rng).check(&mut sweep);
            Track::new(random_values(&mut rng, stations, 20), &mut rng).check(&mut sweep);
        }
    }
}

/// Both can be shut where a caller gives the values beyond its query one rank.
#[test]
fn no_run_fits_between_the_two_gates_at_one_end() {
    let (low, high) = ((Bound::Low, 5), (Bound::High, 2));
    for gates in [[low, high, low, high], [high, low, high, low], [low, high, high, low]] {
        let gates = gates.into_iter().map(|(bound, level)| Gate { bound, turns: Level(level) });
        RunSweep::default().sweep(gates, |run| {
            let mut named = [run.from, run.to].into_iter().flatten();
            assert!(named.all(|[before, after]| before < 2 && (2..4).contains(&after)), "{run:?}");
        });
    }
}

/// The low function has a hump and the high one a dip: two runs merge, and then split elsewhere.
#[test]
fn a_merge_and_a_split() {
    let values = vec![[1, 8], [3, 8], [1, 6], [1, 9]];
    let gates = vec![(0, 0), (0, 1), (1, 0), (2, 1), (3, 0), (3, 1)];
    let track = Track { values, gates };
    track.check(&mut RunSweep::default());
    let line = |Run { from, to, lifetime }| {
        format!("levels {}..{}: from {from:?} to {to:?}\n", lifetime.birth.0, lifetime.death.0)
    };
    let listing: String = track.sweep(&mut RunSweep::default()).into_iter().map(line).collect();
    insta::assert_snapshot!(listing);
}
