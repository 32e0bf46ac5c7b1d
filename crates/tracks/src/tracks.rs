//! All tracks of a map, with their lengths ranked.

use std::ops::{AddAssign, Range};
use std::sync::Arc;

use fewray_intervals::internal::Rank;
use fewray_map::EdgeId;
use fewray_map::internal::CornerId;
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
    posts: Vec<Post>,
}

#[derive(Clone, Copy, Debug)]
struct Record {
    ceiling: EdgeId,
    guide: Guide,
    begin: HeadingId,
    post_count: u32,
    first_post: u32,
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
        let Batch { records, mut posts, chords } =
            Batch::joined(channels.chain(vertices).collect());
        let ladder = Ladder::new(tables.boundary(), &chords, |post, rank| posts[post].rank = rank);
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

    /// A track: those of floors come first, then those of vertices.
    #[inline]
    pub fn track(&self, index: usize) -> Track<'_> {
        let Record { ceiling, guide, begin, post_count, first_post } = self.records[index];
        let posts = &self.posts[first_post as usize..][..post_count as usize];
        Track { ceiling, guide, begin, opens_as_sliver: true, posts }
    }
}

fn in_batches(count: usize, size: usize) -> impl IndexedParallelIterator<Item = Range<usize>> {
    (0..count.div_ceil(size))
        .into_par_iter()
        .map(move |batch| batch * size..count.min((batch + 1) * size))
}

/// Tracks whose posts have no ranks yet, and a chord for each post.
#[derive(Default)]
struct Batch {
    records: Vec<Record>,
    posts: Vec<Post>,
    chords: Vec<Chord>,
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
            post_count: stops.len() as u32,
            first_post: self.posts.len() as u32,
        });
        self.posts.extend(stops.iter().map(|stop| Post::new(stop, Rank(0))));
        self.chords.extend(stops.iter().map(|stop| stop.chord));
    }

    fn joined(batches: Vec<Self>) -> Self {
        let posts = batches.iter().map(|batch| batch.posts.len()).sum();
        let mut all = Self {
            records: Vec::with_capacity(batches.iter().map(|batch| batch.records.len()).sum()),
            posts: Vec::with_capacity(posts),
            chords: Vec::with_capacity(posts),
        };
        for batch in batches {
            let shift = |record: &Record| Record {
                first_post: record.first_post + all.posts.len() as u32,
                ..*record
            };
            all.records.extend(batch.records.iter().map(shift));
            all.posts.extend(batch.posts);
            all.chords.extend(batch.chords);
        }
        all
    }
}
