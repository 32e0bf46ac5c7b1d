//! Finds the contacts, each as a row of slices.

use std::cmp::Ordering;

use fewray_map::internal::CornerId;
use fewray_map::{EdgeId, VertexId};
use fewray_rtd::internal::{CellId, HeadingId, Slice, Spoke, Tables};

/// What stops the rod along a contact: the paper's critical surface ψ(e′) or χ(v).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Surface {
    /// It starts on this edge; the opening grows towards the left, shrinks, or stays the same.
    Floor(EdgeId, Ordering),
    /// It touches this vertex, and there is room on its left (`true`) or on its right.
    Vertex(VertexId, bool),
}

/// Fills `slices` with the contact of a floor: the cells between two edges, from `first` on.
pub fn floor_contact(tables: &Tables, first: CellId, slices: &mut Vec<Slice>) -> Surface {
    let widening = tables.widening(&tables.cell(first));
    slices.clear();
    slices.extend(tables.cells_from(first).map(|cell| tables.slice_given(&cell, widening)));
    Surface::Floor(slices[0].low.floor, widening)
}

/// Calls `visit` with each contact of a corner's vertex. Each slice is one of its spokes.
pub fn vertex_contacts(
    tables: &Tables,
    corner: CornerId,
    slices: &mut Vec<Slice>,
    mut visit: impl FnMut(Surface, &[Slice]),
) {
    let boundary = tables.boundary();
    let (vertex, incoming, outgoing) =
        (boundary.vertex(corner), boundary.incoming(corner), boundary.outgoing(corner));
    let mut contact = |ceiling, headings: [HeadingId; 2], room_on_left| {
        let low = Spoke { vertex, ceiling, floor: incoming };
        slices.clear();
        slices.extend(tables.fan(corner, headings.map(HeadingId::opposite)).map(|behind| {
            let high = Spoke { floor: behind.edge, ..low };
            tables.slice_between([low, high], [behind.begin.opposite(), behind.end.opposite()])
        }));
        visit(Surface::Vertex(vertex, room_on_left), slices);
    };
    let (onwards, arriving) = (tables.edge_heading(outgoing), tables.edge_heading(incoming));
    let is_reflex =
        boundary.grid().cross_sign(boundary.span(incoming), boundary.span(outgoing)).is_lt();
    if !is_reflex {
        // Beams that end at the vertex, from anywhere in its wedge.
        contact(outgoing, [onwards.opposite(), arriving], true);
        contact(incoming, [onwards.opposite(), arriving], false);
        return;
    }
    // Beams that end at the vertex, from the free side of either edge.
    contact(outgoing, [onwards.opposite(), onwards], true);
    contact(incoming, [arriving.opposite(), arriving], false);
    // Beams that pass it: there are two ranges in which the wedge is open both ahead and behind.
    for (headings, room_on_left) in
        [([onwards, arriving], true), ([onwards.opposite(), arriving.opposite()], false)]
    {
        for ahead in tables.fan(corner, headings) {
            contact(ahead.edge, [ahead.begin, ahead.end], room_on_left);
        }
    }
}
