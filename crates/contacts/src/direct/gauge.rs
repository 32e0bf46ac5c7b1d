//! How one spoke compares with the reading over a range of headings.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use fewray_exact::internal::Span;
use fewray_intervals::internal::Bound;
use fewray_map::internal::Boundary;
use fewray_rtd::internal::{Branch, Chord, QueryLength, Spoke, Trend};

use crate::sweep::Rule;

/// The reading, on a map.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ruler<'a> {
    pub(super) boundary: &'a Boundary,
    pub(super) reading: &'a QueryLength,
}

impl Ruler<'_> {
    #[inline]
    pub(super) fn cmp(self, chord: Chord) -> Ordering {
        chord.cmp_reading(self.boundary, self.reading)
    }

    pub(super) fn gauge(self, spoke: Spoke, headings: [Span; 2]) -> Gauge {
        let ends = headings.map(|heading| self.cmp(Chord::At(spoke, heading)));
        let shorter = ends[0].min(ends[1]);
        let dips = shorter.is_ge() && spoke.trend(self.boundary, headings) == Trend::Dips;
        Gauge { ends, least: if dips { self.cmp(Chord::Shortest(spoke)) } else { shorter } }
    }
}

/// How a convex length compares with the reading at its two ends, and where it is least.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gauge {
    pub(super) ends: [Ordering; 2],
    pub(super) least: Ordering,
}

impl Gauge {
    pub(super) const SHORTER: Self = Self { ends: [Less; 2], least: Less };
    pub(super) const LONGER: Self = Self { ends: [Greater; 2], least: Greater };

    /// Each place where the length equals the reading, in the order of their headings.
    #[inline]
    pub(super) fn passages(self) -> impl Iterator<Item = Passage> {
        let [first, last] = self.ends;
        let arriving = first.is_gt().then_some(Branch::Falling);
        let leaving = last.is_gt().then_some(Branch::Rising);
        let falling = Passage { arriving, leaving: Some(Branch::Falling) };
        let rising = Passage { arriving: Some(Branch::Rising), leaving };
        let passages = match self.least {
            Less => [first.is_ge().then_some(falling), last.is_ge().then_some(rising)],
            Equal => [Some(Passage { arriving, leaving }), None],
            Greater => [None, None],
        };
        passages.into_iter().flatten()
    }
}

/// A heading at which a length equals the reading: its branch before and after, unless its range
/// begins or ends there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Passage {
    pub(super) arriving: Option<Branch>,
    pub(super) leaving: Option<Branch>,
}

/// Whether a run begins or finishes, as the heading grows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Change {
    Begins,
    Finishes,
}

impl Passage {
    /// Whether it keeps a run from this very heading.
    pub(super) fn blocks(self, rule: Rule, bound: Bound) -> bool {
        rule.turns_at_its_value(bound, self.arriving, self.leaving) == (bound == Bound::High)
    }

    /// The end of a run on the branch that arrives, and on the one that leaves.
    pub(super) fn changes(self, rule: Rule, bound: Bound) -> [Option<(Branch, Change)>; 2] {
        let here = self.blocks(rule, bound);
        // A length that is longer than the reading blocks if it is the low one.
        let differs = |is_longer: bool| (is_longer == (bound == Bound::Low)) != here;
        let [before, after] = match here {
            true => [Change::Finishes, Change::Begins],
            false => [Change::Begins, Change::Finishes],
        };
        [
            self.arriving.filter(|&it| differs(it == Branch::Falling)).map(|it| (it, before)),
            self.leaving.filter(|&it| differs(it == Branch::Rising)).map(|it| (it, after)),
        ]
    }
}
