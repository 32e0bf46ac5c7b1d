//! From rooms as given to a valid outline, in O(n log n).
//!
//! Each ring is checked alone and wound so that free space is on its left. One plane sweep then
//! shows that no two edges cross or overlap, and finds what lies below each vertex, which tells how
//! the rings nest.

mod limits;
mod nesting;
mod rings;
mod sweep;

use fewray_exact::{Point, VertexId};

use crate::outline::Outline;
use crate::{EdgeId, MapError, Room};
pub(crate) use sweep::Findings;

/// A valid outline, and what its validation found out.
pub(crate) struct Validated {
    pub(crate) outline: Outline,
    pub(crate) findings: Findings,
    pub(crate) bounds: [Point; 2],
}

/// `on_fault` may ask for the rooms back, unless the map is merely too small.
pub(crate) fn validate(
    rooms: Vec<Room>,
    mut on_fault: impl FnMut(&dyn Fn() -> Vec<Room>),
) -> Result<Validated, MapError> {
    limits::check_input(&rooms).inspect_err(|_| on_fault(&|| rooms.clone()))?;
    let outline = Outline::from_rooms(rooms);
    rings::check_shapes(&outline).inspect_err(|_| on_fault(&|| outline.to_rooms()))?;
    let bounds = limits::checked_bounds(&outline)?;
    let mut outline = rings::wind(outline);
    let mut findings = sweep::sweep(&outline).inspect_err(|_| on_fault(&|| outline.to_rooms()))?;
    nesting::check(&outline, &findings.ring_starts)
        .inspect_err(|_| on_fault(&|| outline.to_rooms()))?;
    if !findings.touches.is_empty() {
        // Splitting renumbers the edges. The second sweep finds no fault, only their new ids.
        outline = split_edges(outline, findings.touches);
        findings = sweep::sweep(&outline)?;
    }
    Ok(Validated { outline, findings, bounds })
}

/// Makes each touching vertex, given in sweep order, a vertex of the edge that it touches.
fn split_edges(outline: Outline, mut touches: Vec<(EdgeId, VertexId)>) -> Outline {
    touches.sort_by_key(|&(edge, _)| edge);
    let mut groups = touches.chunk_by(|a, b| a.0 == b.0).peekable();
    let mut cycles = Vec::new();
    for ring in &outline.rings {
        let mut cycle = Vec::new();
        for edge in ring.edges() {
            cycle.push(outline.start(edge));
            let group = groups.next_if(|group| group[0].0 == edge).unwrap_or_default();
            let inner = group.iter().map(|&(_, vertex)| vertex);
            if outline.runs_rightward(edge) {
                cycle.extend(inner)
            } else {
                cycle.extend(inner.rev())
            }
        }
        cycles.push((ring.id, cycle));
    }
    outline.with_cycles(cycles)
}
