//! Finds the tracks, each as a row of slices.

use std::cmp::Ordering;

use fewray_map::internal::CornerId;
use fewray_map::{EdgeId, VertexId};
use fewray_rtd::internal::{CellId, CellRecord, HeadingId, Slice, Tables, Wall};

/// What stops the rod along a track.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Guide {
    /// It starts on this edge; the opening grows towards the left, shrinks, or stays the same.
    Floor(EdgeId, Ordering),
    /// It touches this vertex, and there is room on its left (`true`) or on its right.
    Vertex(VertexId, bool),
}

impl Guide {
    /// The guide of the track through a cell.
    #[inline]
    pub fn of_cell(tables: &Tables, cell: &CellRecord) -> Self {
        Self::Floor(cell.floor, tables.widening(cell))
    }
}

/// Fills `slices` with the track of a floor: the channel of cells that begins with `first`.
pub fn channel_of(tables: &Tables, first: CellId, slices: &mut Vec<Slice>) -> Guide {
    let widening = tables.widening(&tables.cell(first));
    slices.clear();
    slices
        .extend(tables.channel(first).map(|cell| Slice::of_cell(tables, &cell, widening.is_ge())));
    Guide::Floor(slices[0].low.floor, widening)
}

/// Calls `visit` with each track of a corner's vertex. Each slice is one of its spokes.
pub fn vertex_tracks(
    tables: &Tables,
    corner: CornerId,
    slices: &mut Vec<Slice>,
    mut visit: impl FnMut(Guide, &[Slice]),
) {
    let boundary = tables.boundary();
    let (vertex, incoming, outgoing) =
        (boundary.vertex(corner), boundary.incoming(corner), boundary.outgoing(corner));
    let mut track = |ceiling, headings: [HeadingId; 2], room_on_left| {
        let low = Wall { vertex, ceiling, floor: incoming };
        slices.clear();
        slices.extend(tables.sights(corner, headings.map(HeadingId::opposite)).map(|behind| {
            let high = Wall { floor: behind.edge, ..low };
            Slice::new(tables, [low, high], [behind.begin.opposite(), behind.end.opposite()])
        }));
        visit(Guide::Vertex(vertex, room_on_left), slices);
    };
    let (onwards, arriving) = (tables.edge_heading(outgoing), tables.edge_heading(incoming));
    let is_reflex =
        boundary.grid().cross_sign(boundary.span(incoming), boundary.span(outgoing)).is_lt();
    if !is_reflex {
        // Beams that end at the vertex, from anywhere in its wedge.
        track(outgoing, [onwards.opposite(), arriving], true);
        track(incoming, [onwards.opposite(), arriving], false);
        return;
    }
    // Beams that end at the vertex, from the free side of either edge.
    track(outgoing, [onwards.opposite(), onwards], true);
    track(incoming, [arriving.opposite(), arriving], false);
    // Beams that pass it: there are two ranges in which the wedge is open both ahead and behind.
    for (headings, room_on_left) in
        [([onwards, arriving], true), ([onwards.opposite(), arriving.opposite()], false)]
    {
        for ahead in tables.sights(corner, headings) {
            track(ahead.edge, [ahead.begin, ahead.end], room_on_left);
        }
    }
}
