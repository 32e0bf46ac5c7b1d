//! All contacts of a map, with their lengths ranked.

use std::ops::{AddAssign, Range};
use std::sync::Arc;

use fewray_cancel::internal::checkpoint;
use fewray_exact::internal::Span;
use fewray_intervals::internal::Rank;
use fewray_map::internal::CornerId;
use fewray_map::{EdgeId, VertexId};
use fewray_rtd::Decomposition;
use fewray_rtd::internal::{Chord, HeadingId, Slice, Tables, tables};
use rayon::prelude::*;

use crate::breakpoint::{Breakpoint, find_breakpoints};
use crate::lengths::CriticalLengths;
use crate::surface::{Surface, floor_contact, vertex_contacts};
use crate::sweep::Contact;

/// What a query looked at, for showing its complexity without a clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Work {
    /// Nodes of interval trees.
    pub nodes_visited: usize,
    /// Cells, arcs or curves that a list or a tree gave it.
    pub items_examined: usize,
}

impl AddAssign for Work {
    fn add_assign(&mut self, other: Self) {
        self.nodes_visited += other.nodes_visited;
        self.items_examined += other.items_examined;
    }
}

/// The O(E) contacts of a map, found and ranked in O(E log n). Of a floor's contact and its twin
/// half a turn on, only one is kept.
#[derive(Debug)]
pub struct Contacts {
    decomposition: Decomposition,
    lengths: Arc<CriticalLengths>,
    records: Vec<Record>,
    /// Batch by batch.
    breakpoints: Vec<Vec<Breakpoint<Rank>>>,
}

#[derive(Clone, Copy, Debug)]
struct Record {
    ceiling: EdgeId,
    surface: Surface,
    begin: HeadingId,
    batch: u32,
    first_breakpoint: u32,
    breakpoint_count: u32,
}

impl Contacts {
    /// Collects the contacts of a decomposition.
    pub fn new(decomposition: &Decomposition) -> Self {
        let tables = tables(decomposition);
        let floors =
            in_batches(tables.stored_count(), 4096).map(|cells| Batch::of_floors(tables, cells));
        let corners = tables.boundary().edge_count();
        let corners_per_batch = (4096 * corners).div_ceil(tables.stored_count());
        let vertices = in_batches(corners, corners_per_batch)
            .map(|corners| Batch::of_vertices(tables, corners));
        let mut batches: Vec<Batch> = floors.chain(vertices).collect();

        let event_count = tables.events().len();
        let chords = gather_chords(tables.events(), &mut batches);
        let (lengths, ranks) = CriticalLengths::new(tables.boundary(), &chords);
        drop(chords);
        batches.par_iter_mut().for_each(|batch| batch.rank_breakpoints(event_count, &ranks));

        let mut records = Vec::with_capacity(batches.iter().map(|batch| batch.records.len()).sum());
        for (batch, number) in batches.iter().zip(0..) {
            checkpoint();
            records.extend(batch.records.iter().map(|record| Record { batch: number, ..*record }));
        }
        let breakpoints = batches.into_iter().map(|batch| batch.breakpoints).collect();
        Self {
            decomposition: decomposition.clone(),
            lengths: Arc::new(lengths),
            records,
            breakpoints,
        }
    }

    /// The decomposition that they come from.
    pub fn decomposition(&self) -> &Decomposition {
        &self.decomposition
    }

    /// The critical lengths.
    pub fn critical_lengths(&self) -> &Arc<CriticalLengths> {
        &self.lengths
    }

    /// The number of contacts.
    pub fn count(&self) -> usize {
        self.records.len()
    }

    /// The contacts with these indices, their breakpoints copied to `buffer`. They lie scattered
    /// over the whole table, and fetching them in one tight loop lets the cache misses overlap.
    pub fn gather<'a>(
        &'a self,
        indices: &[u32],
        buffer: &'a mut Vec<Breakpoint<Rank>>,
    ) -> impl Iterator<Item = Contact<'a>> + use<'a> {
        let contacts: Vec<Contact<'a>> =
            indices.iter().map(|&index| self.contact(index as usize)).collect();
        buffer.clear();
        contacts.iter().for_each(|contact| buffer.extend_from_slice(contact.breakpoints));
        let mut rest = &buffer[..];
        contacts.into_iter().filter_map(move |contact| {
            Some(Contact { breakpoints: rest.split_off(..contact.breakpoints.len())?, ..contact })
        })
    }

    /// A contact: those of floors come first, then those of vertices.
    #[inline]
    pub fn contact(&self, index: usize) -> Contact<'_> {
        let Record { ceiling, surface, begin, batch, first_breakpoint, breakpoint_count } =
            self.records[index];
        let breakpoints = &self.breakpoints[batch as usize][first_breakpoint as usize..]
            [..breakpoint_count as usize];
        Contact { ceiling, surface, begin, opens_as_sliver: true, breakpoints }
    }
}

fn in_batches(count: usize, size: usize) -> impl IndexedParallelIterator<Item = Range<usize>> {
    (0..count.div_ceil(size))
        .into_par_iter()
        .inspect(|_| checkpoint())
        .map(move |batch| batch * size..count.min((batch + 1) * size))
}

/// The lengths of all breakpoints. Most are that of their event's chain, which is listed only once.
fn gather_chords(events: &[Span], batches: &mut [Batch]) -> Vec<Chord> {
    let mut is_used = vec![false; events.len()];
    for breakpoint in batches.iter().flat_map(|batch| &batch.breakpoints) {
        if let Some(used) = is_used.get_mut(breakpoint.length.0 as usize) {
            *used = true;
        }
    }
    checkpoint();
    // The place of a chain that is no critical length is filled with 0, which is one.
    let zero = Span::new(VertexId::new(0), VertexId::new(0));
    let listed = |(&chain, used)| Chord::between(if used { chain } else { zero });
    let own_count: usize = batches.iter().map(|batch| batch.chords.len()).sum();
    let mut chords = Vec::with_capacity(events.len() + own_count);
    chords.extend(events.iter().zip(is_used).map(listed));
    for batch in batches {
        checkpoint();
        batch.first_chord = chords.len();
        chords.extend(std::mem::take(&mut batch.chords));
    }
    chords
}

/// Contacts whose breakpoints have no ranks yet. Until they do, a breakpoint's rank is the number
/// of its event, or else the number of events plus the position of its length in `chords`.
#[derive(Default)]
struct Batch {
    records: Vec<Record>,
    breakpoints: Vec<Breakpoint<Rank>>,
    chords: Vec<Chord>,
    /// Where `chords` begin in the list of all.
    first_chord: usize,
    /// A buffer for one contact after another.
    found: Vec<Breakpoint<Chord>>,
}

impl Batch {
    fn of_floors(tables: &Tables, cells: Range<usize>) -> Self {
        let (mut batch, mut slices) = (Self::default(), Vec::new());
        for first in tables.slivers(cells) {
            let surface = floor_contact(tables, first, &mut slices);
            batch.push(tables, surface, &slices);
        }
        batch
    }

    fn of_vertices(tables: &Tables, corners: Range<usize>) -> Self {
        let (mut batch, mut slices) = (Self::default(), Vec::new());
        for corner in corners.map(CornerId::new) {
            vertex_contacts(tables, corner, &mut slices, |surface, slices| {
                batch.push(tables, surface, slices)
            });
        }
        batch
    }

    fn push(&mut self, tables: &Tables, surface: Surface, slices: &[Slice]) {
        find_breakpoints(tables.boundary(), surface, slices, &mut self.found);
        self.records.push(Record {
            ceiling: slices[0].low.ceiling,
            surface,
            begin: slices[0].headings[0],
            batch: 0,
            breakpoint_count: self.found.len() as u32,
            first_breakpoint: self.breakpoints.len() as u32,
        });
        let events = tables.events();
        self.breakpoints.extend(self.found.iter().map(|found| {
            let event = found.heading(slices).map(HeadingId::event);
            let number = event
                .filter(|&event| found.length == Chord::between(events[event]))
                .unwrap_or_else(|| {
                    self.chords.push(found.length);
                    events.len() + self.chords.len() - 1
                });
            found.with_length(Rank(number as u32))
        }));
    }

    fn rank_breakpoints(&mut self, event_count: usize, ranks: &[Rank]) {
        checkpoint();
        self.found = Vec::new();
        self.breakpoints.shrink_to_fit();
        for breakpoint in &mut self.breakpoints {
            let number = breakpoint.length.0 as usize;
            breakpoint.length =
                ranks[number.checked_sub(event_count).map_or(number, |own| self.first_chord + own)];
        }
    }
}
