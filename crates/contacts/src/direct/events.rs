//! Ids for the headings at which arcs end, where no rotational sweep has numbered them.

use std::cmp::Ordering;

use fewray_exact::internal::{Grid, Span};
use fewray_rtd::internal::HeadingId;

use crate::result::{Label, ResultEdge, ResultVertex};

/// Lines through two vertices, each pointing into the first half turn like an event of the sweep.
#[derive(Debug, Default)]
pub(super) struct Events(pub(super) Vec<Span>);

impl Events {
    /// A new id for a heading.
    pub(super) fn add(&mut self, grid: &Grid, heading: Span) -> HeadingId {
        let id = HeadingId::new(self.0.len());
        let is_forwards = grid.cmp_xy(heading.from, heading.to).is_lt();
        self.0.push(if is_forwards { heading } else { heading.reversed() });
        if is_forwards { id } else { id.opposite() }
    }

    /// An arc whose ids are those of `other`, with ids from these.
    pub(super) fn adopt(&mut self, other: &Self, mut arc: ResultEdge) -> ResultEdge {
        renumber(&mut arc, |event| {
            self.0.push(other.0[event]);
            self.0.len() - 1
        });
        arc
    }
}

/// Buffers for numbering one list of events after another.
#[derive(Debug, Default)]
pub(super) struct Numbering {
    sorted: Vec<(Span, usize)>,
    numbers: Vec<usize>,
}

impl Numbering {
    /// Keeps each line once, in the order of the sweep, and renumbers the arcs to match.
    pub(super) fn sort(&mut self, grid: &Grid, events: &mut Events, arcs: &mut [ResultEdge]) {
        let cmp = |a: Span, b: Span| match a == b {
            true => Ordering::Equal,
            false => grid.cross_sign(b, a).then_with(|| cmp_parallel(grid, a, b)),
        };
        self.sorted.clear();
        self.sorted.extend(events.0.drain(..).zip(0..));
        self.sorted.sort_unstable_by(|a, b| cmp(a.0, b.0));
        self.numbers.resize(self.sorted.len(), 0);
        for same in self.sorted.chunk_by(|a, b| cmp(a.0, b.0).is_eq()) {
            same.iter().for_each(|&(_, old)| self.numbers[old] = events.0.len());
            events.0.push(same[0].0);
        }
        arcs.iter_mut().for_each(|arc| renumber(arc, |event| self.numbers[event]));
    }

    /// What the last sort made of an id.
    pub(super) fn of(&self, heading: HeadingId) -> HeadingId {
        heading.with_event(self.numbers[heading.event()])
    }
}

/// Orders the lines of two spans with one direction, from right to left.
#[inline]
pub fn cmp_parallel(grid: &Grid, a: Span, b: Span) -> Ordering {
    grid.cross_sign(a, Span::new(b.from, a.from))
}

fn renumber(arc: &mut ResultEdge, mut number: impl FnMut(usize) -> usize) {
    for end in &mut arc.ends {
        if let Label::Fixed(heading) = end.label() {
            *end = ResultVertex::fixed(heading.with_event(number(heading.event())));
        }
    }
}
