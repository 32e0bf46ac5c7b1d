//! Sweeps d over one contact, for the maximal arcs on it and their lifetimes.

use std::cmp::Ordering;
use std::ops::Range;

use fewray_curves::{AnswerSide, Feature};
use fewray_intervals::internal::{Bound, Level, Lifetime, Rank, Run, RunSweep};
use fewray_map::EdgeId;
use fewray_rtd::internal::{Branch, HeadingId};

use crate::breakpoint::Breakpoint;
use crate::result::{ResultEdge, ResultVertex};
use crate::surface::Surface;

/// What exists when d is exactly a critical value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// What exists just above it: the boundary of a single reading's answer.
    FromAbove,
    /// The closure of where low < d < high, with curves that touch joined: an antipodal answer.
    Closure,
}

impl Rule {
    /// Whether a breakpoint has stopped blocking, if low, or has begun to, if high, when d is exactly
    /// its length. The branches are those that arrive at it and leave it.
    #[inline]
    pub(crate) fn turns_at_its_value(
        self,
        bound: Bound,
        arriving: Option<Branch>,
        leaving: Option<Branch>,
    ) -> bool {
        // The closure lets arcs pass only if a curve of some length reaches the breakpoint.
        match (self, bound) {
            (Self::FromAbove, _) => true,
            (_, Bound::Low) => arriving == Some(Branch::Rising) || leaving == Some(Branch::Falling),
            (_, Bound::High) => {
                arriving != Some(Branch::Falling) && leaving != Some(Branch::Rising)
            }
        }
    }
}

/// A contact with its breakpoints.
#[derive(Clone, Copy, Debug)]
pub struct Contact<'a> {
    /// The edge that the rod's tip is on.
    pub ceiling: EdgeId,
    /// What stops the rod.
    pub surface: Surface,
    /// The first heading.
    pub begin: HeadingId,
    /// Whether there is no width at the first heading. Only a single cell can have any.
    pub opens_as_sliver: bool,
    /// In the order of their headings.
    pub breakpoints: &'a [Breakpoint<Rank>],
}

impl Contact<'_> {
    /// The last heading.
    pub fn end(&self) -> ResultVertex {
        self.breakpoints[self.breakpoints.len() - 1].onward
    }

    /// Reports every maximal arc that the contact has for some d, in O(m log m) for m breakpoints.
    pub fn result_edges(
        &self,
        rule: Rule,
        sweep: &mut RunSweep,
        mut report: impl FnMut(Lifetime, ResultEdge),
    ) {
        self.runs(rule, sweep, |lifetime, arc, _| report(lifetime, arc));
    }

    /// The same, with the places that block each arc: 0 for the contact's beginning, and then its
    /// breakpoints and its end. The range is empty for an arc that keeps to one heading.
    pub fn runs(
        &self,
        rule: Rule,
        sweep: &mut RunSweep,
        mut report: impl FnMut(Lifetime, ResultEdge, Range<usize>),
    ) {
        let (feature, room_on_left) = match self.surface {
            Surface::Floor(floor, Ordering::Equal) => {
                return self.segments(floor, rule, |lifetime, arc| report(lifetime, arc, 0..0));
            }
            Surface::Floor(floor, widening) => (Feature::Edge(floor), widening.is_gt()),
            Surface::Vertex(vertex, room_on_left) => (Feature::Vertex(vertex), room_on_left),
        };
        let side = if room_on_left { AnswerSide::Left } else { AnswerSide::Right };
        sweep.sweep(self.events(rule), |run| {
            let ends = [
                run.from
                    .map_or(ResultVertex::fixed(self.begin), |[at, _]| self.breakpoints[at].onward),
                run.to.map_or(self.end(), |[at, _]| self.breakpoints[at].onward),
            ];
            let is_born_as_point = rule == Rule::FromAbove && self.is_born_as_point(&run);
            let from = run.from.map_or(0, |[at, _]| at + 1);
            let to = run.to.map_or(self.breakpoints.len(), |[_, at]| at) + 1;
            report(run.lifetime, ResultEdge { feature, side, is_born_as_point, ends }, from..to);
        });
    }

    /// The level at which each breakpoint stops or begins to block.
    fn events(&self, rule: Rule) -> impl Iterator<Item = (Bound, Level)> {
        let mut arriving = [None, None];
        self.breakpoints.iter().map(move |breakpoint| {
            let (bound, leaving) = (breakpoint.bound(), breakpoint.onward.branch());
            let arriving = std::mem::replace(&mut arriving[bound as usize], leaving);
            (bound, level(breakpoint, rule.turns_at_its_value(bound, arriving, leaving)))
        })
    }

    /// Whether both ends of a run are at one position when it is born.
    fn is_born_as_point(&self, run: &Run) -> bool {
        let position = |between: [usize; 2]| {
            let breakpoints = between.map(|at| &self.breakpoints[at]);
            let is_jump = breakpoints[0].onward.branch().is_none();
            let reached = |breakpoint: &&Breakpoint<Rank>| {
                is_jump || Level::at(breakpoint.length) == run.lifetime.birth
            };
            breakpoints.into_iter().find(reached).map(Breakpoint::position)
        };
        let last = self.breakpoints[self.breakpoints.len() - 1].position();
        let from = run.from.map_or(Some(0), position);
        from.is_some() && from == run.to.map_or(Some(last), position)
    }

    /// Between parallel edges low and high are one function, and each monotone part of it is a
    /// segment from the right spoke to the left.
    fn segments(&self, floor: EdgeId, rule: Rule, mut report: impl FnMut(Lifetime, ResultEdge)) {
        let last = self.breakpoints[self.breakpoints.len() - 1].position();
        let mut ends = [self.end(); 2];
        for [from, to] in self.breakpoints.array_windows() {
            ends[from.bound() as usize] = from.onward;
            if from.position() == to.position() {
                continue;
            }
            let rises = from.onward.branch() == Some(Branch::Rising);
            let (shorter, longer) = if rises { (from, to) } else { (to, from) };
            let lifetime = match rule {
                Rule::FromAbove => {
                    Lifetime { birth: Level::at(shorter.length), death: Level::at(longer.length) }
                }
                Rule::Closure => {
                    // A heading belongs to the part that begins there, if it has any width.
                    let has_first = from.position() > 0 || !self.opens_as_sliver;
                    Lifetime {
                        birth: level(shorter, rises && has_first),
                        death: level(longer, rises || !has_first),
                    }
                }
            };
            let branch = if rises { Branch::Rising } else { Branch::Falling };
            let is_born_as_point = shorter.position() == 0 || shorter.position() == last;
            if !lifetime.is_empty() {
                report(lifetime, ResultEdge::segment(floor, branch, is_born_as_point, ends));
            }
        }
    }
}

/// The level at a breakpoint's length, or else the one just above it.
fn level(breakpoint: &Breakpoint<Rank>, at: bool) -> Level {
    if at { Level::at(breakpoint.length) } else { Level::above(breakpoint.length) }
}
