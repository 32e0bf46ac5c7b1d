//! What can be said of each ring by itself.

use crate::outline::{Outline, Ring};
use crate::{EdgeId, MapError};

/// Refuses rings that are too short or flat, or that turn straight back.
pub(super) fn check_shapes(outline: &Outline) -> Result<(), MapError> {
    outline.rings.iter().try_for_each(|ring| check_shape(outline, ring))
}

fn check_shape(outline: &Outline, ring: &Ring) -> Result<(), MapError> {
    let first = || ring.edges().next().map(|edge| outline.point(outline.start(edge)).to_f64());
    if ring.edges().count() < 3 {
        return Err(MapError::TooFewPoints { ring: ring.id, at: first() });
    }
    let spans = |edge| (outline.span(edge), outline.span(outline.next(edge)));
    let stays_in_line = |edge: EdgeId| {
        let (span, next) = spans(edge);
        outline.grid.cross_sign(span, next).is_eq()
    };
    let turns_back = |&edge: &EdgeId| {
        let (span, next) = spans(edge);
        outline.grid.dot_sign(span, next).is_lt() && stays_in_line(edge)
    };
    // A flat ring turns back too, at its ends.
    let Some(edge) = ring.edges().find(turns_back) else { return Ok(()) };
    let at = outline.point(outline.end(edge)).to_f64();
    if ring.edges().all(stays_in_line) {
        Err(MapError::ZeroArea { ring: ring.id, at })
    } else {
        Err(MapError::Spike { ring: ring.id, at })
    }
}

/// Winds outer rings counter-clockwise and holes clockwise. Each keeps its first vertex.
pub(super) fn wind(outline: Outline) -> Outline {
    let wound = |ring: &Ring| {
        let mut cycle = outline.cycle(ring);
        if is_counter_clockwise(&outline, ring) != ring.id.is_outer() {
            cycle[1..].reverse();
        }
        (ring.id, cycle)
    };
    let cycles = outline.rings.iter().map(wound).collect();
    outline.with_cycles(cycles)
}

/// The inside of a ring is above the lowest edge at its leftmost vertex, however often the ring
/// passes through that vertex. For a ring that crosses itself the answer means nothing.
fn is_counter_clockwise(outline: &Outline, ring: &Ring) -> bool {
    let grid = &outline.grid;
    let vertices = ring.edges().map(|edge| outline.start(edge));
    let leftmost = vertices.min_by(|&a, &b| grid.cmp_xy(a, b));
    let incident = ring.edges().filter_map(|edge| match outline.span(edge) {
        span if Some(span.from) == leftmost => Some((span, true)),
        span if Some(span.to) == leftmost => Some((span.reversed(), false)),
        _ => None,
    });
    incident.min_by(|a, b| grid.cross_sign(b.0, a.0)).is_some_and(|(_, leaves)| leaves)
}
