//! The numbers of patches and arcs at every level, without linking any answer.
//!
//! An edge's answer only grows as the reading falls, so its patches appear and merge but never
//! split. That makes them the classes of a union-find over the arcs, from the top level down: two
//! arcs bound one patch if they meet, or if one takes over headings from the other.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use fewray_cancel::internal::checkpoint;
use fewray_contacts::internal::{Ceiling, Contacts, ResultEdge, Rule};
use fewray_curves::PatchCounts;
use fewray_curves::internal::patch_counts;
use fewray_intervals::internal::{Level, Lifetime, Rank, RunSweep, paced};
use fewray_map::EdgeId;
use fewray_rtd::internal::{Tables, tables};
use itertools::Itertools;
use rayon::prelude::*;

use crate::link::{Name, directed_names};
use crate::trees::{arc_along_edge, contacts_by_edge};

/// The counts just above 0, and at and above each positive critical length, in O(E log n).
pub(crate) fn census(contacts: &Contacts) -> Vec<PatchCounts> {
    let tables = tables(contacts.decomposition());
    let by_edge = contacts_by_edge(tables, contacts).into_par_iter().enumerate();
    let steps: Vec<Vec<Step>> = by_edge
        .map(|(edge, own)| History::new(tables, EdgeId::new(edge), contacts, &own).steps())
        .collect();
    let mut sums = vec![[0; 3]; contacts.critical_lengths().count()];
    for Step { rank, amounts } in paced(steps.into_iter().flatten()) {
        let sum = &mut sums[rank.0 as usize];
        *sum = [0, 1, 2].map(|at| sum[at] + amounts[at]);
    }
    let (mut patches, mut arcs, mut counts) = (0, 0, Vec::with_capacity(2 * sums.len()));
    let count = |patches: isize, arcs: isize| patch_counts(patches as usize, arcs as usize);
    for &[more_patches, more_arcs, missing_arcs] in sums[1..].iter().rev() {
        counts.extend([count(patches, arcs), count(patches, arcs - missing_arcs)]);
        (patches, arcs) = (patches + more_patches, arcs + more_arcs);
    }
    counts.push(count(patches, arcs));
    counts.reverse();
    counts
}

/// How an edge's answer differs from that just above a critical length.
struct Step {
    rank: Rank,
    /// The more patches and the more arcs just below it, and the fewer arcs at it.
    amounts: [isize; 3],
}

struct Life {
    lifetime: Lifetime,
    arc: ResultEdge,
    names: [Name; 2],
    /// The breakpoints of its contact between which it runs.
    extent: Range<usize>,
}

/// Every arc that an edge's answer ever has.
struct History {
    lives: Vec<Life>,
    /// Each arc that dies, with those that are born at that level on some of its headings.
    heirs: Vec<(usize, usize)>,
}

impl History {
    fn new(tables: &Tables, edge: EdgeId, contacts: &Contacts, own: &[u32]) -> Self {
        let (mut history, mut sweep) =
            (Self { lives: Vec::new(), heirs: Vec::new() }, RunSweep::default());
        let life = |lifetime, arc: ResultEdge, extent| Life {
            lifetime,
            arc,
            names: directed_names(&Ceiling::new(tables, edge), &arc),
            extent,
        };
        for contact in paced(own).map(|&index| contacts.contact(index as usize)) {
            let first = history.lives.len();
            contact.runs(Rule::FromAbove, &mut sweep, |lifetime, arc, extent| {
                let arc = if contact.ceiling == edge { arc } else { arc.flipped(contact.ceiling) };
                history.lives.push(life(lifetime, arc, extent));
            });
            history.find_heirs(first);
            let along = arc_along_edge(tables, &contact);
            history.lives.extend(along.map(|(lifetime, arc)| life(lifetime, arc, 0..0)));
        }
        history.heirs.sort_unstable();
        history
    }

    /// Among the arcs of one contact, which begin at `first`. Those of one level do not overlap.
    fn find_heirs(&mut self, first: usize) {
        let lives = &self.lives;
        let sorted = |level: fn(Lifetime) -> Level| {
            let turning = (first..lives.len()).filter(|&at| !lives[at].extent.is_empty());
            let ends = |at: usize| {
                let Life { lifetime, extent, .. } = &lives[at];
                ([extent.start, extent.end].map(|end| (level(*lifetime), end)), at)
            };
            turning.map(ends).sorted_unstable().peekable()
        };
        let (mut dying, mut born) = (sorted(|it| it.death), sorted(|it| it.birth));
        while let (Some(&([from, to], old)), Some(&([start, end], new))) =
            (dying.peek(), born.peek())
        {
            if from < end && start < to {
                self.heirs.push((old, new));
            }
            if to < end {
                dying.next()
            } else {
                born.next()
            };
        }
    }

    fn steps(&self) -> Vec<Step> {
        let events = self.lives.iter().enumerate().flat_map(|(at, Life { lifetime, .. })| {
            [(Reverse(lifetime.birth), false, at), (Reverse(lifetime.death), true, at)]
        });
        let events: Vec<_> = events.sorted_unstable().collect();
        let mut alive = Alive { lives: &self.lives, by_name: Default::default() };
        let (mut classes, mut steps) = (Classes((0..self.lives.len()).collect()), Vec::new());
        for together in events.chunk_by(|a, b| a.0 == b.0) {
            checkpoint();
            let Some(rank) = together[0].0.0.rank().filter(|&rank| rank > Rank(0)) else { break };
            let (born, dying) = together.split_at(together.partition_point(|event| !event.1));
            let [born, dying] = [born, dying].map(|events| events.iter().map(|event| event.2));
            let missing = alive.missing_at_birth(born.clone(), Level::at(rank));
            born.clone().for_each(|at| alive.remove(at));
            dying.clone().for_each(|at| alive.insert(at));
            let mut patches = dying.len() as isize;
            for at in dying.clone() {
                let later = &self.heirs[self.heirs.partition_point(|&(old, _)| old < at)..];
                let heirs = later.iter().take_while(|&&(old, _)| old == at).map(|&(_, new)| new);
                for other in heirs.chain([alive.previous(at), alive.next(at)]) {
                    patches -= isize::from(classes.unite(at, other));
                }
            }
            let arcs = dying.len() as isize - born.len() as isize;
            steps.push(Step { rank, amounts: [patches, arcs, missing as isize] });
        }
        steps
    }
}

/// The arcs of one level.
struct Alive<'a> {
    lives: &'a [Life],
    /// By the name at which they begin, and by that at which they end.
    by_name: [BTreeMap<Name, usize>; 2],
}

impl Alive<'_> {
    fn insert(&mut self, at: usize) {
        for (arcs, name) in self.by_name.iter_mut().zip(self.lives[at].names) {
            arcs.insert(name, at);
        }
    }

    fn remove(&mut self, at: usize) {
        for (arcs, name) in self.by_name.iter_mut().zip(self.lives[at].names) {
            arcs.remove(&name);
        }
    }

    fn next(&self, at: usize) -> usize {
        self.by_name[0][&self.lives[at].names[1]]
    }

    fn previous(&self, at: usize) -> usize {
        self.by_name[1][&self.lives[at].names[0]]
    }

    /// How many arcs the answer at `level` itself lacks: those born there as points, and one of
    /// each two that only points keep apart.
    fn missing_at_birth(&self, born: impl Iterator<Item = usize>, level: Level) -> usize {
        let is_point = |at: usize| {
            self.lives[at].arc.is_born_as_point && self.lives[at].lifetime.birth == level
        };
        let guide = |at: usize| (self.lives[at].arc.feature, self.lives[at].arc.side);
        let parts_one_arc = |point: usize| {
            let mut onward = std::iter::successors(Some(point), |&at| Some(self.next(at)));
            !is_point(self.previous(point))
                && onward.find(|&at| !is_point(at)).map(guide) == Some(guide(self.previous(point)))
        };
        born.filter(|&at| is_point(at)).map(|point| 1 + usize::from(parts_one_arc(point))).sum()
    }
}

/// A union-find forest, with path halving.
struct Classes(Vec<usize>);

impl Classes {
    /// Whether they were apart.
    fn unite(&mut self, a: usize, b: usize) -> bool {
        let [a, b] = [a, b].map(|mut at| {
            while self.0[at] != at {
                self.0[at] = self.0[self.0[at]];
                at = self.0[at];
            }
            at
        });
        self.0[a] = b;
        a != b
    }
}
