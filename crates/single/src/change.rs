//! The combinatorial changes of the sweep, in the paper's terms.

use fewray_curves::internal::ChangeRecord;
use fewray_curves::{Change, ChangeType, Feature};
use fewray_intervals::internal::Bound;
use fewray_map::Length;
use fewray_map::internal::CornerId;
use fewray_rtd::Decomposition;
use fewray_rtd::internal::{Branch, CellId, HeadingId, Slice, Tables, tables};
use fewray_tracks::internal::{Guide, Layout, Stop, channel_of, vertex_tracks};

/// All O(E) changes at positive readings, by edge and then by reading, in O(E log n).
pub fn changes(decomposition: &Decomposition) -> Vec<Change> {
    let tables = tables(decomposition);
    let (mut changes, mut layout, mut slices) = (Vec::new(), Layout::default(), Vec::new());
    let mut add_track = |guide, slices: &[Slice]| {
        let stops = layout.stops(tables, guide, slices);
        for bound in [Bound::Low, Bound::High] {
            let stops: Vec<&Stop> = stops.iter().filter(|stop| stop.bound == bound).collect();
            let track = TrackBound { tables, guide, slices, stops: &stops };
            changes.extend((0..stops.len()).filter_map(|index| track.change(index)));
        }
    };
    let upright = (0..tables.stored_count())
        .map(CellId::upright)
        .filter(|&cell| tables.opens_as_sliver(cell));
    for first in upright.flat_map(|cell| [cell, cell.flipped()]) {
        add_track(channel_of(tables, first, &mut slices), &slices);
    }
    for corner in (0..tables.boundary().edge_count()).map(CornerId::new) {
        vertex_tracks(tables, corner, &mut slices, &mut add_track);
    }
    // Where a channel has no width, its two walls give one change twice. A typed one is kept.
    changes.sort_by(|a, b| {
        identity(a).cmp(&identity(b)).then(b.paper_type.is_some().cmp(&a.paper_type.is_some()))
    });
    changes.dedup_by(|later, earlier| identity(later) == identity(earlier));
    changes.into_iter().map(ChangeRecord::into_change).collect()
}

/// What tells one change from another, in the order of the list.
fn identity(change: &ChangeRecord) -> impl Ord {
    let feature = match change.feature {
        Feature::Edge(edge) => (0, edge.index()),
        Feature::Vertex(vertex) => (1, vertex.index()),
        _ => (2, 0),
    };
    (change.edge, &change.reading, feature, change.heading.as_ref().ok_or(change.vertex))
}

/// The posts on one of a track's two lengths.
struct TrackBound<'a> {
    tables: &'a Tables,
    guide: Guide,
    slices: &'a [Slice],
    stops: &'a [&'a Stop],
}

impl TrackBound<'_> {
    fn change(&self, index: usize) -> Option<ChangeRecord> {
        let (boundary, stop) = (self.tables.boundary(), self.stops[index]);
        let slice_index = stop.station as usize / 2;
        let slice = &self.slices[slice_index.min(self.slices.len() - 1)];
        let wall = if stop.bound == Bound::Low { slice.low } else { slice.high };
        let heading = stop.heading.map(|heading| self.tables.direction(heading));
        let paper_type = match stop.heading {
            Some(heading) => self.type_at(index, slice, heading),
            None if wall.distant_edges(boundary)[1].is_none() => Some(ChangeType::V),
            None => Some(ChangeType::III),
        };
        let feature = match self.guide {
            Guide::Floor(floor, _) => Feature::Edge(floor),
            Guide::Vertex(vertex, _) => Feature::Vertex(vertex),
        };
        let reading = stop.chord.length(boundary);
        let is_positive = Length::new(&0.into()).is_some_and(|zero| reading > zero);
        is_positive.then_some(ChangeRecord {
            edge: wall.ceiling,
            reading,
            feature,
            vertex: wall.vertex,
            heading,
            paper_type,
        })
    }

    /// The type of a post where a second vertex is in line.
    fn type_at(&self, index: usize, slice: &Slice, heading: HeadingId) -> Option<ChangeType> {
        let (boundary, stop) = (self.tables.boundary(), self.stops[index]);
        let before = index.checked_sub(1).map(|before| self.stops[before]);
        match (self.guide, stop.bound) {
            (Guide::Floor(floor, _), bound) => {
                let along_floor = boundary
                    .grid()
                    .cross_sign(self.tables.span(heading), boundary.span(floor))
                    .is_eq();
                let is_longest = before.and_then(|before| before.stretch.branch())
                    == Some(Branch::Rising)
                    || stop.stretch.branch() == Some(Branch::Falling);
                match bound {
                    Bound::Low if along_floor => Some(ChangeType::III),
                    _ => (along_floor || is_longest).then_some(ChangeType::IV),
                }
            }
            (Guide::Vertex(..), Bound::Low) => {
                // A beam that arrives along an edge of the vertex first reaches that edge.
                let incoming = slice.low.floor;
                let outgoing = boundary.outgoing(boundary.end_corner(incoming));
                let along_own_edge = heading == self.tables.edge_heading(incoming)
                    || heading == self.tables.edge_heading(outgoing).opposite();
                Some(if along_own_edge { ChangeType::III } else { ChangeType::I })
            }
            (Guide::Vertex(..), Bound::High) => {
                // At a jump, the shorter length ends at the second vertex, which the beam can pass.
                let length = |stop: &Stop| stop.chord.on_grid(boundary);
                let mut twins = before.into_iter().chain(self.stops.get(index + 1).copied());
                let can_pass =
                    twins.any(|twin| twin.station == stop.station && length(twin) > length(stop));
                Some(if can_pass { ChangeType::I } else { ChangeType::II })
            }
        }
    }
}
