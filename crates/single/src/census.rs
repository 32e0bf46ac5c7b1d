//! The numbers of patches and arcs at every level, without linking any answer.
//!
//! An edge's answer only grows as the reading falls, so its patches appear and merge but never
//! split. That makes them the classes of a union-find over the arcs, from the top level down: two
//! arcs bound one patch if they meet, or if one takes over headings from the other.

use std::ops::Range;

use fewray_contacts::internal::{Breakpoint, Ceiling, Contacts, ResultEdge, Rule};
use fewray_curves::PatchCounts;
use fewray_curves::internal::patch_counts;
use fewray_intervals::internal::{Level, Lifetime, Rank, RunSweep, paced, sort_keyed};
use fewray_map::EdgeId;
use fewray_rtd::internal::tables;
use rayon::prelude::*;

use crate::link::{Name, directed_names};
use crate::trees::{arc_along_edge, contacts_by_edge};

/// The counts just above 0, and at and above each positive critical length, in O(E log n).
pub(crate) fn census(contacts: &Contacts) -> Vec<PatchCounts> {
    let tables = tables(contacts.decomposition());
    let by_edge = contacts_by_edge(tables, contacts).into_par_iter().enumerate();
    let steps: Vec<Vec<Step>> = by_edge
        .map_init(History::default, |history, (edge, own)| {
            history.gather(EdgeId::new(edge), contacts, &own);
            history.steps()
        })
        .collect();
    let mut sums = vec![[0; 3]; contacts.critical_lengths().count()];
    for Step { rank, amounts } in paced(steps.into_iter().flatten()) {
        let sum = &mut sums[rank.0 as usize];
        *sum = [0, 1, 2].map(|at| sum[at] + amounts[at] as isize);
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
    amounts: [i32; 3],
}

struct Life {
    lifetime: Lifetime,
    arc: ResultEdge,
    /// The numbers of the names at which it begins and ends.
    names: [u32; 2],
    /// Its part of [`History::heirs`].
    heirs: Range<u32>,
}

/// An arc at the level of its birth or its death: that level with each of the breakpoints of its
/// contact between which it runs, and the arc.
type Extent = ([(Level, usize); 2], usize);

/// Every arc that an edge's answer ever has. Its buffers serve one edge after another.
#[derive(Default)]
struct History {
    lives: Vec<Life>,
    /// For each arc, those that are born at its death on some of its headings.
    heirs: Vec<usize>,
    name_count: usize,
    sweep: RunSweep,
    breakpoints: Vec<Breakpoint<Rank>>,
}

impl History {
    fn gather(&mut self, edge: EdgeId, contacts: &Contacts, own: &[u32]) {
        let Self { lives, heirs, sweep, breakpoints, .. } = self;
        let (tables, [mut dying, mut born]) = (tables(contacts.decomposition()), [vec![], vec![]]);
        let life = |lifetime, arc| Life { lifetime, arc, names: [0; 2], heirs: 0..0 };
        lives.clear();
        heirs.clear();
        for contact in paced(contacts.gather(own, breakpoints)) {
            contact.runs(Rule::FromAbove, sweep, |lifetime, arc, extent| {
                if !extent.is_empty() {
                    let at =
                        |level| ([extent.start, extent.end].map(|end| (level, end)), lives.len());
                    dying.push(at(lifetime.death));
                    born.push(at(lifetime.birth));
                }
                let arc = if contact.ceiling == edge { arc } else { arc.flipped(contact.ceiling) };
                lives.push(life(lifetime, arc));
            });
            find_heirs([&mut dying, &mut born], |old, new| {
                let (own, next) = (&mut lives[old].heirs, heirs.len() as u32);
                *own = if own.end == 0 { next } else { own.start }..next + 1;
                heirs.push(new);
            });
            lives.extend(
                arc_along_edge(tables, &contact).map(|(lifetime, arc)| life(lifetime, arc)),
            );
        }
        self.number_names(&Ceiling::new(tables, edge));
    }

    fn number_names(&mut self, ceiling: &Ceiling<'_>) {
        let names = paced(&self.lives).flat_map(|life| directed_names(ceiling, &life.arc));
        let mut ends: Vec<(Name, usize)> = names.zip(0..).collect();
        ends.sort_unstable_by_key(|&(name, _)| name);
        self.name_count = 0;
        for alike in ends.chunk_by(|a, b| a.0 == b.0) {
            for &(_, end) in alike {
                self.lives[end / 2].names[end % 2] = self.name_count as u32;
            }
            self.name_count += 1;
        }
    }

    fn steps(&self) -> Vec<Step> {
        let (lives, count) = (&self.lives, self.lives.len());
        let births = lives.iter().map(|life| life.lifetime.birth);
        // From the top level down, and at each the births first.
        let events =
            sort_keyed(births.chain(lives.iter().map(|life| life.lifetime.death)).map(|it| !it.0));
        let mut alive = Alive { lives, by_name: vec![[0; 2]; self.name_count] };
        let (mut classes, mut steps) = (Classes((0..count).collect()), Vec::new());
        for together in paced(events.chunk_by(|a, b| a.key() == b.key())) {
            let level = Level(!together[0].key());
            let Some(rank) = level.rank().filter(|&rank| rank > Rank(0)) else { break };
            let (born, dying) =
                together.split_at(together.partition_point(|it| it.position() < count));
            let missing = alive.missing_at_birth(born.iter().map(|it| it.position()), level);
            let dying = dying.iter().map(|event| event.position() - count);
            dying.clone().for_each(|at| alive.insert(at));
            let mut patches = dying.len() as i32;
            for at in dying.clone() {
                let Range { start, end } = lives[at].heirs;
                let heirs = self.heirs[start as usize..end as usize].iter().copied();
                for other in heirs.chain([alive.previous(at), alive.next(at)]) {
                    patches -= i32::from(classes.unite(at, other));
                }
            }
            let arcs = dying.len() as i32 - born.len() as i32;
            steps.push(Step { rank, amounts: [patches, arcs, missing as i32] });
        }
        steps
    }
}

/// Reports each arc of a contact with its heirs, one after the other, and empties the lists. The
/// arcs of one level do not overlap.
fn find_heirs(lists: [&mut Vec<Extent>; 2], mut report: impl FnMut(usize, usize)) {
    let [mut dying, mut born] = lists.map(|list| {
        list.sort_unstable_by_key(|&([(level, start), _], _)| {
            u64::from(level.0) << 32 | start as u64
        });
        list.drain(..).peekable()
    });
    while let (Some(&([from, to], old)), Some(&([start, end], new))) = (dying.peek(), born.peek()) {
        if from < end && start < to {
            report(old, new);
        }
        if to < end {
            dying.next()
        } else {
            born.next()
        };
    }
}

/// The arcs of one level.
struct Alive<'a> {
    lives: &'a [Life],
    /// For each name, the arcs that begin and end there. Those of a name that is gone are stale.
    by_name: Vec<[usize; 2]>,
}

impl Alive<'_> {
    fn insert(&mut self, at: usize) {
        for (end, name) in self.lives[at].names.into_iter().enumerate() {
            self.by_name[name as usize][end] = at;
        }
    }

    fn next(&self, at: usize) -> usize {
        self.by_name[self.lives[at].names[1] as usize][0]
    }

    fn previous(&self, at: usize) -> usize {
        self.by_name[self.lives[at].names[0] as usize][1]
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
