//! Checks that rooms and holes nest in turn, given rings that do not cross.

use super::sweep::RingStart;
use crate::outline::Outline;
use crate::{MapError, RingId};

/// A hole must lie directly in its own room, and a room in a hole or in nothing.
pub(super) fn check(outline: &Outline, starts: &[RingStart]) -> Result<(), MapError> {
    let mut parents: Vec<Option<RingId>> = vec![None; outline.rings.len()];
    for start in starts {
        // The ring below is either the parent, or a sibling that the sweep met earlier.
        let parent = start.below.and_then(|below| {
            let neighbour = outline.ring_of(below).id;
            let encloses = outline.runs_rightward(below) == neighbour.is_outer();
            if encloses { Some(neighbour) } else { parents[outline.ring_index(below)] }
        });
        parents[start.ring] = parent;
        check_parent(outline.rings[start.ring].id, parent, outline.point(start.vertex).to_f64())?;
    }
    Ok(())
}

fn check_parent(inner: RingId, parent: Option<RingId>, at: [f64; 2]) -> Result<(), MapError> {
    match parent {
        Some(outer) if inner.is_outer() && outer.is_outer() => {
            Err(MapError::NestedRooms { inner, outer, at })
        }
        _ if inner.is_outer() => Ok(()),
        Some(outer) if outer.room() == inner.room() && outer.is_outer() => Ok(()),
        Some(outer) if outer.room() == inner.room() => {
            Err(MapError::NestedHoles { inner, outer, at })
        }
        _ => Err(MapError::HoleOutside { hole: inner, at }),
    }
}
