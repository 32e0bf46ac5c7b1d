//! The sizes a map must keep to, so that ids fit `u32` and results fit `f64`.

use fewray_exact::{Point, VertexId};

use crate::outline::Outline;
use crate::{MapError, RingId, Room};

/// Splitting at most doubles the edges, and other layers number several things per edge.
const MAX_POINTS: usize = 1 << 28;
const MAX_MAGNITUDE: f64 = 1e100;
const MIN_EXTENT: f64 = 1e-100;

pub(super) fn check_input(rooms: &[Room]) -> Result<(), MapError> {
    if rooms.is_empty() {
        return Err(MapError::Empty);
    }
    if rooms.iter().flat_map(Room::rings).map(<[Point]>::len).sum::<usize>() > MAX_POINTS {
        return Err(MapError::TooManyPoints { limit: MAX_POINTS });
    }
    if let Some(room) = rooms.iter().position(|room| room.outer().is_empty()) {
        return Err(MapError::TooFewPoints { ring: RingId::new(room, None), at: None });
    }
    let is_too_large = |point: &Point| point.to_f64().iter().any(|c| c.abs() > MAX_MAGNITUDE);
    for (room, rings) in rooms.iter().map(Room::rings).enumerate() {
        for (position, ring) in rings.enumerate() {
            if let Some(index) = ring.iter().position(is_too_large) {
                return Err(MapError::TooLarge {
                    ring: RingId::new(room, position.checked_sub(1)),
                    index,
                });
            }
        }
    }
    Ok(())
}

/// The lower left and upper right corners of the bounding box.
pub(super) fn checked_bounds(outline: &Outline) -> Result<[Point; 2], MapError> {
    let extremes = |axis| {
        let order = |a: &VertexId, b: &VertexId| outline.grid.cmp_axis(*a, *b, axis);
        [outline.vertex_ids().min_by(order), outline.vertex_ids().max_by(order)]
            .map(|vertex| outline.point(vertex.expect("no ring is empty")))
    };
    let ([left, right], [bottom, top]) = (extremes(0), extremes(1));
    if (right.x() - left.x()).to_f64().max((top.y() - bottom.y()).to_f64()) < MIN_EXTENT {
        return Err(MapError::TooSmall);
    }
    Ok([(left, bottom), (right, top)].map(|(a, b)| Point::new(a.x().clone(), b.y().clone())))
}
