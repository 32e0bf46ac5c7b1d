//! The sweep over d that keeps the pieces of a track merged into maximal runs.
//!
//! A track is a range of headings with two functions on it, low ≤ high. It has a *run* wherever
//! low < d < high. Each function is monotone between its *gates*, so the runs change only when d
//! passes the value at a gate: a low gate is shut until then, and a high gate from then on.
//!
//! Between two shut gates with none between them there is one run. The exception is neighbours on
//! one function, which is then on the wrong side of d all the way. The track's two ends count as
//! gates that are always shut and belong to both functions.

use crate::gate_set::GateSet;
use crate::level::{Level, Lifetime};

/// One of the two functions of a track.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    /// The function that d must be above.
    Low,
    /// The function that d must be below.
    High,
}

/// An end of a monotone stretch of one function.
#[derive(Clone, Copy, Debug)]
pub struct Gate {
    /// The function.
    pub bound: Bound,
    /// The first level at which a low gate is open, or a high gate shut.
    pub turns: Level,
}

/// A maximal run, for as long as its two ends keep their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    /// The gates between which it begins, or `None` at the beginning of the track.
    pub from: Option<[usize; 2]>,
    /// The gates between which it ends, or `None` at the end of the track.
    pub to: Option<[usize; 2]>,
    /// When it exists.
    pub lifetime: Lifetime,
}

/// Buffers for sweeping one track after another.
#[derive(Debug, Default)]
pub struct RunSweep {
    /// The track's beginning, its gates, and its end.
    places: Vec<Place>,
    /// Each gate's level in the high half and its place in the low.
    order: Vec<u64>,
    shut: GateSet,
}

#[derive(Clone, Copy, Debug)]
struct Place {
    bound: Bound,
    /// The places of the neighbours on the same function.
    previous: usize,
    next: usize,
    /// While this gate is shut: the next shut one, and since when it has been that.
    next_shut: usize,
    since: Level,
}

impl RunSweep {
    /// Reports every run that ever exists on a track, given its gates in order. There must be a
    /// gate of each function at each end. For m gates there are at most 3m runs, in O(m log m) time.
    pub fn sweep(&mut self, gates: impl Iterator<Item = Gate>, mut report: impl FnMut(Run)) {
        self.begin(gates);
        for index in 0..self.order.len() {
            let (level, at) =
                (Level((self.order[index] >> 32) as u32), self.order[index] as u32 as usize);
            // The beginning of the track is always shut.
            let before = self.shut.before(at).unwrap_or(0);
            self.retire(before, level, &mut report);
            match self.places[at].bound {
                Bound::Low => {
                    self.retire(at, level, &mut report);
                    self.shut.remove(at);
                    self.link(before, self.places[at].next_shut, level);
                }
                Bound::High => {
                    self.shut.insert(at);
                    self.link(at, self.places[before].next_shut, level);
                    self.link(before, at, level);
                }
            }
        }
    }

    /// Sets up the state at the bottom level, where exactly the low gates are shut.
    fn begin(&mut self, gates: impl Iterator<Item = Gate>) {
        let place = |bound, previous| Place {
            bound,
            previous,
            next: 0,
            next_shut: 0,
            since: Level::BOTTOM,
        };
        self.places.clear();
        self.order.clear();
        self.places.push(place(Bound::Low, 0));
        let mut last = [0, 0];
        for gate in gates {
            let at = self.places.len();
            let previous = std::mem::replace(&mut last[gate.bound as usize], at);
            self.places[previous].next = at;
            self.places.push(place(gate.bound, previous));
            self.order.push(u64::from(gate.turns.0) << 32 | at as u64);
        }
        let end = self.places.len();
        last.iter().for_each(|&at| self.places[at].next = end);
        self.order.sort_unstable();

        self.shut.reset(end);
        let mut shut = 0;
        for at in 1..end {
            if self.places[at].bound == Bound::Low {
                self.shut.insert(at);
                self.link(shut, at, Level::BOTTOM);
                shut = at;
            }
        }
        self.link(shut, end, Level::BOTTOM);
    }

    fn link(&mut self, gate: usize, next_shut: usize, since: Level) {
        self.places[gate].next_shut = next_shut;
        self.places[gate].since = since;
    }

    /// Reports the run after a shut gate, if there is one, as ending at `death`.
    fn retire(&self, gate: usize, death: Level, report: &mut impl FnMut(Run)) {
        let Place { next, next_shut, since, .. } = self.places[gate];
        let lifetime = Lifetime { birth: since, death };
        let closing = self.places.get(next_shut);
        // A function's first and last gates are at the ends of the track, with no room beyond.
        let has_no_room = next == self.places.len()
            || closing.is_some_and(|closing| closing.previous == gate || closing.previous == 0);
        if has_no_room || lifetime.is_empty() {
            return;
        }
        // Places count the track's beginning; the caller's gates do not.
        let from = (gate > 0).then(|| [gate - 1, next - 1]);
        let to = closing.map(|closing| [closing.previous - 1, next_shut - 1]);
        report(Run { from, to, lifetime });
    }
}
