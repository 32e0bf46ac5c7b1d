//! The combinatorial changes of the sweep, in the paper's terms.

use std::sync::Arc;

use fewray_cancel::internal::checkpoint;
use fewray_contacts::internal::{
    Breakpoint, Contacts, Surface, find_breakpoints, floor_contact, vertex_contacts,
};
use fewray_curves::internal::{ChangeRecord, CriticalRod, Ladder};
use fewray_curves::{Change, ChangeType, Feature, PatchCounts};
use fewray_intervals::internal::{Bound, Rank};
use fewray_map::internal::CornerId;
use fewray_rtd::Decomposition;
use fewray_rtd::internal::{Branch, Chord, HeadingId, Slice, Tables, tables};
use itertools::Itertools;
use rayon::prelude::*;

use crate::census::census;

/// All O(E) changes at positive readings, by edge and then by reading, in O(E log n).
pub fn changes(decomposition: &Decomposition) -> Vec<Change> {
    let (tables, contacts) = (tables(decomposition), Contacts::new(decomposition));
    let lengths = contacts.critical_lengths();
    let positive = (1..lengths.count() as u32).into_par_iter().inspect(|_| checkpoint());
    let readings = positive.map(|rank| lengths.at(tables.boundary(), Rank(rank))).collect();
    let ladder = &Ladder::new(tables.map(), readings, census(&contacts));

    let (mut changes, mut found, mut slices) = (Vec::new(), Vec::new(), Vec::new());
    let mut add_contact = |index: usize, surface, slices: &[Slice]| {
        checkpoint();
        find_breakpoints(tables.boundary(), surface, slices, &mut found);
        // Upside down, a contact has the same lengths in the same order.
        let ranks = contacts.contact(index).breakpoints.iter().map(|ranked| ranked.length);
        for bound in [Bound::Low, Bound::High] {
            let (breakpoints, ranks): (Vec<_>, Vec<_>) =
                found.iter().zip(ranks.clone()).filter(|(it, _)| it.bound() == bound).unzip();
            let contact = ContactBound { tables, surface, slices, breakpoints: &breakpoints };
            let positive = ranks.into_iter().enumerate().filter(|&(_, rank)| rank > Rank(0));
            changes.extend(positive.map(|(index, rank)| contact.change(index, ladder, rank)));
        }
    };
    let mut index = 0;
    for upright in tables.slivers(0..tables.stored_count()) {
        for first in [upright, upright.flipped()] {
            add_contact(index, floor_contact(tables, first, &mut slices), &slices);
        }
        index += 1;
    }
    for corner in (0..tables.boundary().edge_count()).map(CornerId::new) {
        vertex_contacts(tables, corner, &mut slices, |surface, slices| {
            add_contact(index, surface, slices);
            index += 1;
        });
    }
    // Where a cell has no width, its two spokes give one change twice. A typed one is kept.
    changes.sort_by(|a, b| {
        checkpoint();
        identity(a).cmp(&identity(b)).then(b.paper_type.is_some().cmp(&a.paper_type.is_some()))
    });
    let changes = changes.into_iter().inspect(|_| checkpoint());
    let distinct = changes.dedup_by(|a, b| identity(a) == identity(b));
    distinct.map(ChangeRecord::into_change).collect()
}

/// What tells one change from another, in the order of the list.
fn identity(change: &ChangeRecord) -> impl Ord {
    let feature = match change.feature {
        Feature::Edge(edge) => (0, edge.index()),
        Feature::Vertex(vertex) => (1, vertex.index()),
        _ => (2, 0),
    };
    (change.rod.ceiling, change.rod.rung, feature, change.heading.as_ref().ok_or(change.vertex))
}

/// The breakpoints on one of a contact's two lengths.
struct ContactBound<'a> {
    tables: &'a Tables,
    surface: Surface,
    slices: &'a [Slice],
    breakpoints: &'a [&'a Breakpoint<Chord>],
}

impl ContactBound<'_> {
    fn change(&self, index: usize, ladder: &Arc<Ladder<PatchCounts>>, rank: Rank) -> ChangeRecord {
        let (boundary, breakpoint) = (self.tables.boundary(), self.breakpoints[index]);
        let slice_index = breakpoint.position() / 2;
        let slice = &self.slices[slice_index.min(self.slices.len() - 1)];
        let spoke = breakpoint.spoke(self.slices);
        let heading = breakpoint.heading(self.slices);
        let paper_type = match heading {
            Some(heading) => self.type_at(index, slice, heading),
            None if spoke.distant_edges(boundary)[1].is_none() => Some(ChangeType::V),
            None => Some(ChangeType::III),
        };
        let feature = match self.surface {
            Surface::Floor(floor, _) => Feature::Edge(floor),
            Surface::Vertex(vertex, _) => Feature::Vertex(vertex),
        };
        let (rung, end) = (rank.0 as usize - 1, breakpoint.rod(self.surface, self.slices));
        ChangeRecord {
            rod: CriticalRod { ladder: Arc::clone(ladder), rung, ceiling: spoke.ceiling, end },
            feature,
            vertex: spoke.vertex,
            heading: heading.map(|heading| self.tables.direction(heading)),
            paper_type,
        }
    }

    /// The type of a breakpoint where a second vertex is in line.
    fn type_at(&self, index: usize, slice: &Slice, heading: HeadingId) -> Option<ChangeType> {
        let (boundary, breakpoint) = (self.tables.boundary(), self.breakpoints[index]);
        let before = index.checked_sub(1).map(|before| self.breakpoints[before]);
        match (self.surface, breakpoint.bound()) {
            (Surface::Floor(floor, _), bound) => {
                let along_floor = boundary
                    .grid()
                    .cross_sign(self.tables.span(heading), boundary.span(floor))
                    .is_eq();
                let is_longest = before.and_then(|before| before.onward.branch())
                    == Some(Branch::Rising)
                    || breakpoint.onward.branch() == Some(Branch::Falling);
                match bound {
                    Bound::Low if along_floor => Some(ChangeType::III),
                    _ => (along_floor || is_longest).then_some(ChangeType::IV),
                }
            }
            (Surface::Vertex(..), Bound::Low) => {
                // A beam that arrives along an edge of the vertex first reaches that edge.
                let incoming = slice.low.floor;
                let outgoing = boundary.outgoing(boundary.end_corner(incoming));
                let along_own_edge = heading == self.tables.edge_heading(incoming)
                    || heading == self.tables.edge_heading(outgoing).opposite();
                Some(if along_own_edge { ChangeType::III } else { ChangeType::I })
            }
            (Surface::Vertex(..), Bound::High) => {
                // At a jump, the shorter length ends at the second vertex, which the beam can pass.
                let length = |breakpoint: &Breakpoint<Chord>| breakpoint.length.on_grid(boundary);
                let mut twins = before.into_iter().chain(self.breakpoints.get(index + 1).copied());
                let can_pass = twins.any(|twin| {
                    twin.position() == breakpoint.position() && length(twin) > length(breakpoint)
                });
                Some(if can_pass { ChangeType::I } else { ChangeType::II })
            }
        }
    }
}
