//! The critical chords, with what happens at each.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use fewray_cancel::internal::checkpoint;
use fewray_contacts::internal::{
    Breakpoint, Contact, Contacts, Rule, Surface, find_breakpoints, floor_contact,
};
use fewray_curves::internal::{AntipodalChangeRecord, CriticalRod, End, Ladder, curve_counts};
use fewray_curves::{AntipodalChange, CurveChange, CurveCounts, CurveKind};
use fewray_intervals::internal::{Bound, Level, Rank, RunSweep, paced};
use fewray_map::{EdgeId, Map, VertexId};
use fewray_rtd::internal::{Branch, Chord, QueryLength, Slice, tables};
use fewray_rtd::{Decomposition, Direction};
use itertools::Itertools;
use rayon::prelude::*;

use crate::isolated::IsolatedChords;

/// A change that has no counts yet.
struct Draft {
    rank: Rank,
    edges: [EdgeId; 2],
    end: End,
    kind: CurveChange,
    curve_kind: CurveKind,
    vertex: VertexId,
}

/// What the numbers of stored arcs, segments and points gain at each level.
type Gains = BTreeMap<Level, [isize; 3]>;

/// All O(E) changes at positive sums, by sum and then by edges, in O(E log n).
pub fn changes(decomposition: &Decomposition) -> Vec<AntipodalChange> {
    let (tables, contacts) = (tables(decomposition), Contacts::new(decomposition));
    let (boundary, lengths) = (tables.boundary(), contacts.critical_lengths());
    let (mut drafts, mut gains) = (Vec::new(), Gains::new());
    let mut live = |from, to, kind: CurveKind| {
        gains.entry(from).or_default()[kind as usize] += 1;
        gains.entry(to).or_default()[kind as usize] -= 1;
    };
    let (mut sweep, mut slices, mut found) = (RunSweep::default(), Vec::new(), Vec::new());
    for (index, first) in tables.slivers(0..tables.stored_count()).enumerate() {
        checkpoint();
        let (contact, surface) =
            (contacts.contact(index), floor_contact(tables, first, &mut slices));
        find_breakpoints(boundary, surface, &slices, &mut found);
        push_drafts(&contact, &slices, &found, &mut drafts);
        contact.result_edges(Rule::Closure, &mut sweep, |lifetime, arc| {
            let kind = if arc.has_one_heading() { CurveKind::Segment } else { CurveKind::Arc };
            live(lifetime.birth, lifetime.death, kind);
        });
    }
    for (chord, vertex, record) in paced(IsolatedChords::new(tables).all(boundary)) {
        let level = lengths.level(boundary, &QueryLength::new(boundary, &chord.length(boundary)));
        let rank = level.rank().expect("an isolated chord has a critical length");
        live(level, Level::above(rank), CurveKind::Point);
        let (edges, end) = ([record.ahead, record.behind], record.ends[0]);
        let (kind, curve_kind) = (CurveChange::Isolated, CurveKind::Point);
        drafts.push(Draft { rank, edges, end, kind, curve_kind, vertex });
    }
    drafts.sort_by(|a, b| {
        checkpoint();
        (a.rank, a.edges).cmp(&(b.rank, b.edges))
    });

    let ranks: Vec<Rank> = drafts.iter().map(|draft| draft.rank).dedup().collect();
    let sums = ranks.par_iter().inspect(|_| checkpoint()).map(|&rank| lengths.at(boundary, rank));
    let ladder = Ladder::new(tables.map(), sums.collect(), counts(&ranks, gains));
    let rungs = drafts.chunk_by(|a, b| a.rank == b.rank).enumerate();
    let placed = rungs.flat_map(|(rung, drafts)| drafts.iter().map(move |draft| (rung, draft)));
    let change = |(rung, draft): (usize, &Draft)| {
        let &Draft { edges: [ceiling, behind], end, kind, curve_kind, vertex, .. } = draft;
        let rod = CriticalRod { ladder: ladder.clone(), rung, ceiling, end };
        let heading = heading(tables.map(), end);
        AntipodalChangeRecord { rod, behind, kind, curve_kind, vertex, heading }.into_change()
    };
    paced(placed).map(change).collect()
}

/// One change for each place of a floor's contact and each positive length that breaks there.
fn push_drafts(
    contact: &Contact<'_>,
    slices: &[Slice],
    found: &[Breakpoint<Chord>],
    drafts: &mut Vec<Draft>,
) {
    let is_parallel = matches!(contact.surface, Surface::Floor(_, Ordering::Equal));
    let (mut arriving, mut first) = ([None; 2], 0);
    let place = |breakpoint: &Breakpoint<Rank>| (breakpoint.position(), breakpoint.length);
    for together in contact.breakpoints.chunk_by(|a, b| place(a) == place(b)) {
        // Below the length there is a curve on each side to which the low length falls, and above
        // it on each side to which the high one rises. A length that does not break is no bar.
        let (mut below, mut above) = (1, 1);
        for breakpoint in together {
            let (bound, leaving) = (breakpoint.bound(), breakpoint.onward.branch());
            let arriving = std::mem::replace(&mut arriving[bound as usize], leaving);
            let sides = |before, after| {
                u8::from(arriving == Some(before)) + u8::from(leaving == Some(after))
            };
            if bound == Bound::Low || is_parallel {
                below = sides(Branch::Rising, Branch::Falling);
            }
            if bound == Bound::High || is_parallel {
                above = sides(Branch::Falling, Branch::Rising);
            }
        }
        let (breakpoint, rank) = (&found[first], together[0].length);
        first += together.len();
        let kind = match (below, above) {
            _ if rank == Rank(0) => continue,
            (0, _) => CurveChange::Appears,
            (_, 0) => CurveChange::Vanishes,
            (2, _) => CurveChange::Merges,
            (_, 2) => CurveChange::Splits,
            _ => CurveChange::Switches,
        };
        let spoke = breakpoint.spoke(slices);
        drafts.push(Draft {
            rank,
            edges: [spoke.ceiling, spoke.floor],
            end: breakpoint.rod(contact.surface, slices),
            kind,
            curve_kind: if is_parallel { CurveKind::Segment } else { CurveKind::Arc },
            vertex: spoke.vertex,
        });
    }
}

/// The counts just above 0, and at and above each of these ascending ranks.
fn counts(ranks: &[Rank], gains: Gains) -> Vec<CurveCounts> {
    let levels = ranks.iter().flat_map(|&rank| [Level::at(rank), Level::above(rank)]);
    let (mut gains, mut stored) = (gains.into_iter().peekable(), [0; 3]);
    let count = |level| {
        while let Some((_, gain)) = gains.next_if(|&(at, _)| at <= level) {
            stored = [0, 1, 2].map(|kind| stored[kind] + gain[kind]);
        }
        // Each stored curve has a twin.
        curve_counts(stored.map(|count| 2 * count as usize))
    };
    paced(std::iter::once(Level::above(Rank(0))).chain(levels)).map(count).collect()
}

fn heading(map: &Map, end: End) -> Option<Direction> {
    let (End::Through { heading, .. } | End::From { heading, .. }) = end else { return None };
    Direction::between(map.vertex(heading.from)?, map.vertex(heading.to)?)
}
