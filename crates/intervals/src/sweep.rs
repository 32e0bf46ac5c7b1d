//! The sweep over d that keeps the ranges of headings in which d lies between two functions.
//!
//! A contact is a range of headings with two functions on it, low ≤ high. It has a *run* wherever
//! low < d < high. Each function is monotone between its *breakpoints*, so the runs change only
//! when d passes the value at one: a low breakpoint blocks until then, and a high one from then on.
//!
//! From one blocking breakpoint to the next there is one run. The exception is neighbours on one
//! function, which is then on the wrong side of d all the way. The contact's two ends count as
//! breakpoints that always block and belong to both functions.

use crate::bit_set::BitSet;
use crate::level::{Level, Lifetime};
use crate::sort::sort_distinct;

/// One of the two functions of a contact.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    /// The function that d must be above.
    Low,
    /// The function that d must be below.
    High,
}

/// A maximal run, for as long as its two ends keep their names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Run {
    /// The breakpoints between which it begins, or `None` at the beginning of the contact.
    pub from: Option<[usize; 2]>,
    /// The breakpoints between which it ends, or `None` at the end of the contact.
    pub to: Option<[usize; 2]>,
    /// When it exists.
    pub lifetime: Lifetime,
}

/// Buffers for sweeping one contact after another.
#[derive(Debug, Default)]
pub struct RunSweep {
    /// The contact's beginning, its breakpoints, and its end.
    places: Vec<Place>,
    /// Each breakpoint's level in the high half and its place in the low.
    order: Vec<u64>,
    blocking: BitSet,
}

#[derive(Clone, Copy, Debug)]
struct Place {
    bound: Bound,
    /// The places of the neighbours on the same function.
    previous: usize,
    next: usize,
    /// While this one blocks: the next that does, and since when it has been that.
    next_blocking: usize,
    since: Level,
}

impl RunSweep {
    /// Reports every run that ever exists on a contact, given its breakpoints in order, each with
    /// the first level at which it stops blocking (if low) or blocks (if high). Each function must
    /// have one at each end. For m breakpoints there are at most 3m runs, in O(m log m) time.
    pub fn sweep(
        &mut self,
        breakpoints: impl Iterator<Item = (Bound, Level)>,
        mut report: impl FnMut(Run),
    ) {
        self.begin(breakpoints);
        for index in 0..self.order.len() {
            let (level, at) =
                (Level((self.order[index] >> 32) as u32), self.order[index] as u32 as usize);
            // The beginning of the contact always blocks.
            let before = self.blocking.before(at).unwrap_or(0);
            self.retire(before, level, &mut report);
            match self.places[at].bound {
                Bound::Low => {
                    self.retire(at, level, &mut report);
                    self.blocking.remove(at);
                    self.link(before, self.places[at].next_blocking, level);
                }
                Bound::High => {
                    self.blocking.insert(at);
                    self.link(at, self.places[before].next_blocking, level);
                    self.link(before, at, level);
                }
            }
        }
    }

    /// Sets up the state at the bottom level, where exactly the low breakpoints block.
    fn begin(&mut self, breakpoints: impl Iterator<Item = (Bound, Level)>) {
        let place = |bound, previous| Place {
            bound,
            previous,
            next: 0,
            next_blocking: 0,
            since: Level::BOTTOM,
        };
        self.places.clear();
        self.order.clear();
        self.places.push(place(Bound::Low, 0));
        let mut last = [0, 0];
        for (bound, level) in breakpoints {
            let at = self.places.len();
            let previous = std::mem::replace(&mut last[bound as usize], at);
            self.places[previous].next = at;
            self.places.push(place(bound, previous));
            self.order.push(u64::from(level.0) << 32 | at as u64);
        }
        let end = self.places.len();
        last.iter().for_each(|&at| self.places[at].next = end);
        sort_distinct(&mut self.order);

        self.blocking.reset(end);
        let mut latest = 0;
        for at in 1..end {
            if self.places[at].bound == Bound::Low {
                self.blocking.insert(at);
                self.link(latest, at, Level::BOTTOM);
                latest = at;
            }
        }
        self.link(latest, end, Level::BOTTOM);
    }

    #[inline]
    fn link(&mut self, at: usize, next_blocking: usize, since: Level) {
        self.places[at].next_blocking = next_blocking;
        self.places[at].since = since;
    }

    /// Reports the run after a blocking breakpoint, if there is one, as ending at `death`.
    #[inline(always)]
    fn retire(&self, at: usize, death: Level, report: &mut impl FnMut(Run)) {
        let Place { next, next_blocking, since, .. } = self.places[at];
        let lifetime = Lifetime { birth: since, death };
        let closing = self.places.get(next_blocking);
        // A function's first and last breakpoints are at the contact's ends, with no room beyond.
        let has_no_room = next == self.places.len()
            || closing.is_some_and(|closing| closing.previous == at || closing.previous == 0);
        if has_no_room || lifetime.is_empty() {
            return;
        }
        // Places count the contact's beginning; the caller's breakpoints do not.
        let from = (at > 0).then(|| [at - 1, next - 1]);
        let to = closing.map(|closing| [closing.previous - 1, next_blocking - 1]);
        report(Run { from, to, lifetime });
    }
}
