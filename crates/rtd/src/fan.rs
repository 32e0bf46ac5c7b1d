//! What each corner sees, heading by heading.

use fewray_map::EdgeId;
use fewray_map::internal::CornerId;

use crate::chains::VisibilityEdge;
use crate::heading::HeadingId;

/// A range of headings over which the ray from a corner meets one edge.
///
/// A vertex's sectors ahead, overlaid with those behind, are its *spokes*.
#[derive(Clone, Copy, Debug)]
pub struct FanSector {
    /// The edge met. Outside the corner's wedge it is the corner's incoming edge, at distance 0.
    pub edge: EdgeId,
    /// The first heading.
    pub begin: HeadingId,
    /// The last heading.
    pub end: HeadingId,
}

/// For each corner, its visibility edges counter-clockwise, each with the edge seen after it.
#[derive(Debug)]
pub(crate) struct Fans {
    /// Where each corner's entries end.
    ends: Vec<u32>,
    entries: Vec<(HeadingId, EdgeId)>,
}

impl Fans {
    /// The sectors of `corner`, cut to the headings from `begin` counter-clockwise to `end`. Both
    /// must be events that the corner is part of.
    pub(crate) fn sectors(
        &self,
        corner: CornerId,
        [begin, end]: [HeadingId; 2],
    ) -> impl Iterator<Item = FanSector> {
        let first = corner.index().checked_sub(1).map_or(0, |before| self.ends[before]);
        let fan = &self.entries[first as usize..self.ends[corner.index()] as usize];
        let mut next = fan.partition_point(|entry| entry.0 <= begin);
        let (mut from, mut edge) = (begin, fan[(next + fan.len() - 1) % fan.len()].1);
        std::iter::from_fn(move || {
            if from == end {
                return None;
            }
            next = if next == fan.len() { 0 } else { next };
            let (change, following) = fan[next];
            let to = if change.turn_from(from) < end.turn_from(from) { change } else { end };
            let sector = FanSector { edge, begin: from, end: to };
            (from, edge, next) = (to, following, next + 1);
            Some(sector)
        })
    }
}

/// Fills the fans while the sweep turns, in both half turns at once.
pub(crate) struct FanBuilder {
    /// For each corner, the next free entry of each half turn.
    cursors: Vec<[u32; 2]>,
    entries: Vec<(HeadingId, EdgeId)>,
}

impl FanBuilder {
    pub(crate) fn new(corner_count: usize, edges: &[VisibilityEdge]) -> Self {
        let mut cursors = vec![[0, 0]; corner_count];
        for [from, to] in edges {
            cursors[from.index()][0] += 1;
            cursors[to.index()][1] += 1;
        }
        let mut total = 0;
        for cursor in cursors.as_flattened_mut() {
            (*cursor, total) = (total, total + *cursor);
        }
        Self { cursors, entries: vec![(HeadingId::new(0), EdgeId::new(0)); total as usize] }
    }

    pub(crate) fn push(&mut self, corner: CornerId, heading: HeadingId, edge: EdgeId) {
        let cursor = &mut self.cursors[corner.index()][usize::from(heading.is_backwards())];
        self.entries[*cursor as usize] = (heading, edge);
        *cursor += 1;
    }

    pub(crate) fn finish(self) -> Fans {
        Fans { ends: self.cursors.iter().map(|cursor| cursor[1]).collect(), entries: self.entries }
    }
}
