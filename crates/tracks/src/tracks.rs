//! All tracks of a map, with their lengths ranked.

use std::ops::{AddAssign, Range};
use std::sync::Arc;

use fewray_exact::internal::Span;
use fewray_intervals::internal::Rank;
use fewray_map::internal::CornerId;
use fewray_map::{EdgeId, VertexId};
use fewray_rtd::Decomposition;
use fewray_rtd::internal::{CellId, Chord, HeadingId, Slice, Tables, tables};
use rayon::prelude::*;

use crate::ladder::Ladder;
use crate::layout::Layout;
use crate::outline::{Guide, channel_of, vertex_tracks};
use crate::piece::{Post, Track};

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

/// The O(E) tracks of a map, found and ranked in O(E log n). Of a floor's track and its twin half a
/// turn on, only one is kept.
#[derive(Debug)]
pub struct Tracks {
    decomposition: Decomposition,
    ladder: Arc<Ladder>,
    records: Vec<Record>,
    /// Batch by batch.
    posts: Vec<Vec<Post>>,
}

#[derive(Clone, Copy, Debug)]
struct Record {
    ceiling: EdgeId,
    guide: Guide,
    begin: HeadingId,
    batch: u32,
    first_post: u32,
    post_count: u32,
}

impl Tracks {
    /// Collects the tracks of a decomposition.
    pub fn new(decomposition: &Decomposition) -> Self {
        let tables = tables(decomposition);
        let channels =
            in_batches(tables.stored_count(), 4096).map(|cells| Batch::of_channels(tables, cells));
        let corners = tables.boundary().edge_count();
        let corners_per_batch = (4096 * corners).div_ceil(tables.stored_count());
        let vertices = in_batches(corners, corners_per_batch)
            .map(|corners| Batch::of_vertices(tables, corners));
        let mut batches: Vec<Batch> = channels.chain(vertices).collect();

        let event_count = tables.events().len();
        let chords = gather_chords(tables.events(), &mut batches);
        let (ladder, ranks) = Ladder::new(tables.boundary(), &chords);
        drop(chords);
        batches.par_iter_mut().for_each(|batch| batch.rank_posts(event_count, &ranks));

        let mut records = Vec::with_capacity(batches.iter().map(|batch| batch.records.len()).sum());
        for (batch, number) in batches.iter().zip(0..) {
            records.extend(batch.records.iter().map(|record| Record { batch: number, ..*record }));
        }
        let posts = batches.into_iter().map(|batch| batch.posts).collect();
        Self { decomposition: decomposition.clone(), ladder: Arc::new(ladder), records, posts }
    }

    /// The decomposition that they come from.
    pub fn decomposition(&self) -> &Decomposition {
        &self.decomposition
    }

    /// The critical lengths.
    pub fn ladder(&self) -> &Arc<Ladder> {
        &self.ladder
    }

    /// The number of tracks.
    pub fn count(&self) -> usize {
        self.records.len()
    }

    /// The tracks with these indices, their posts copied to `buffer`. They lie scattered over the
    /// whole table, and fetching them in one tight loop lets the cache misses overlap.
    pub fn gather<'a>(
        &'a self,
        indices: &[u32],
        buffer: &'a mut Vec<Post>,
    ) -> impl Iterator<Item = Track<'a>> + use<'a> {
        let tracks: Vec<Track<'a>> =
            indices.iter().map(|&index| self.track(index as usize)).collect();
        buffer.clear();
        tracks.iter().for_each(|track| buffer.extend_from_slice(track.posts));
        let mut rest = &buffer[..];
        tracks.into_iter().filter_map(move |track| {
            Some(Track { posts: rest.split_off(..track.posts.len())?, ..track })
        })
    }

    /// A track: those of floors come first, then those of vertices.
    #[inline]
    pub fn track(&self, index: usize) -> Track<'_> {
        let Record { ceiling, guide, begin, batch, first_post, post_count } = self.records[index];
        let posts = &self.posts[batch as usize][first_post as usize..][..post_count as usize];
        Track { ceiling, guide, begin, opens_as_sliver: true, posts }
    }
}

fn in_batches(count: usize, size: usize) -> impl IndexedParallelIterator<Item = Range<usize>> {
    (0..count.div_ceil(size))
        .into_par_iter()
        .map(move |batch| batch * size..count.min((batch + 1) * size))
}

/// The lengths of all posts. Most are that of their event's chain, which is listed only once.
fn gather_chords(events: &[Span], batches: &mut [Batch]) -> Vec<Chord> {
    let mut is_used = vec![false; events.len()];
    for post in batches.iter().flat_map(|batch| &batch.posts) {
        if let Some(used) = is_used.get_mut(post.rank.0 as usize) {
            *used = true;
        }
    }
    // The place of a chain that is no critical length is filled with 0, which is one.
    let zero = Span::new(VertexId::new(0), VertexId::new(0));
    let listed = |(&chain, used)| Chord::between(if used { chain } else { zero });
    let own_count: usize = batches.iter().map(|batch| batch.chords.len()).sum();
    let mut chords = Vec::with_capacity(events.len() + own_count);
    chords.extend(events.iter().zip(is_used).map(listed));
    for batch in batches {
        batch.first_chord = chords.len();
        chords.extend(std::mem::take(&mut batch.chords));
    }
    chords
}

/// Tracks whose posts have no ranks yet. Until they do, a post's rank is the number of its event, or
/// else the number of events plus the position of its length in `chords`.
#[derive(Default)]
struct Batch {
    records: Vec<Record>,
    posts: Vec<Post>,
    chords: Vec<Chord>,
    /// Where `chords` begin in the list of all.
    first_chord: usize,
}

impl Batch {
    fn of_channels(tables: &Tables, cells: Range<usize>) -> Self {
        let (mut batch, mut layout, mut slices) = (Self::default(), Layout::default(), Vec::new());
        for first in cells.map(CellId::upright).filter(|&cell| tables.opens_as_sliver(cell)) {
            let guide = channel_of(tables, first, &mut slices);
            batch.push(tables, &mut layout, guide, &slices);
        }
        batch
    }

    fn of_vertices(tables: &Tables, corners: Range<usize>) -> Self {
        let (mut batch, mut layout, mut slices) = (Self::default(), Layout::default(), Vec::new());
        for corner in corners.map(CornerId::new) {
            vertex_tracks(tables, corner, &mut slices, |guide, slices| {
                batch.push(tables, &mut layout, guide, slices)
            });
        }
        batch
    }

    fn push(&mut self, tables: &Tables, layout: &mut Layout, guide: Guide, slices: &[Slice]) {
        let stops = layout.stops(tables, guide, slices);
        self.records.push(Record {
            ceiling: slices[0].low.ceiling,
            guide,
            begin: slices[0].headings[0],
            batch: 0,
            post_count: stops.len() as u32,
            first_post: self.posts.len() as u32,
        });
        let events = tables.events();
        self.posts.extend(stops.iter().map(|stop| {
            let event = stop.heading.map(HeadingId::event);
            let number = event
                .filter(|&event| stop.chord == Chord::between(events[event]))
                .unwrap_or_else(|| {
                    self.chords.push(stop.chord);
                    events.len() + self.chords.len() - 1
                });
            Post::new(stop, Rank(number as u32))
        }));
    }

    fn rank_posts(&mut self, event_count: usize, ranks: &[Rank]) {
        self.posts.shrink_to_fit();
        for post in &mut self.posts {
            let number = post.rank.0 as usize;
            post.rank =
                ranks[number.checked_sub(event_count).map_or(number, |own| self.first_chord + own)];
        }
    }
}
