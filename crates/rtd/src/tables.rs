//! The decomposition as the layers above read it.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::OnceLock;

use fewray_exact::internal::{Exact, Span};
use fewray_intervals::internal::{Keyed, Lifetime};
use fewray_map::internal::{Boundary, CornerId, boundary};
use fewray_map::{Direction, EdgeId, Map};

use crate::fan::FanSector;
use crate::heading::HeadingId;
use crate::record::{CellId, CellRecord};
use crate::slice::Slice;
use crate::spoke::Spoke;
use crate::sweep::{Swept, sweep};

/// Cells, events and fans by their ids.
#[derive(Debug)]
pub struct Tables {
    map: Map,
    swept: Swept,
    pub(crate) visibility_edge_count: usize,
    pub(crate) opening_keys: OnceLock<OpeningKeys>,
}

/// What both cell methods search by.
#[derive(Debug)]
pub struct OpeningKeys {
    /// For each stored cell, a range that holds the coarse key of every squared opening it has.
    pub ranges: Vec<Lifetime>,
    /// The ends of the ranges, least first.
    pub greatest: Vec<Keyed>,
}

impl Tables {
    pub(crate) fn new(map: &Map, pairs: &[[CornerId; 2]]) -> Self {
        let (swept, opening_keys) = (sweep(boundary(map), pairs), OnceLock::new());
        Self { map: map.clone(), swept, visibility_edge_count: pairs.len(), opening_keys }
    }

    /// The map.
    pub fn map(&self) -> &Map {
        &self.map
    }

    /// The map's edges and corners.
    #[inline]
    pub fn boundary(&self) -> &Boundary {
        boundary(&self.map)
    }

    /// The number of cells that begin in the first half turn.
    #[inline]
    pub fn stored_count(&self) -> usize {
        self.swept.cells.len()
    }

    /// A cell.
    #[inline]
    pub fn cell(&self, id: CellId) -> CellRecord {
        let stored = self.swept.cells[id.position()];
        if id.is_flipped() { stored.flipped() } else { stored }
    }

    /// Whether a cell opens from zero width, between the two ends of a visibility edge. There is
    /// one such stored cell for each visibility edge, which runs from its left corner to its right.
    #[inline]
    pub fn opens_as_sliver(&self, id: CellId) -> bool {
        self.swept.slivers[id.position() / 64] >> (id.position() % 64) & 1 == 1
    }

    /// The stored cells in `positions` that open as slivers.
    pub fn slivers(&self, positions: Range<usize>) -> impl Iterator<Item = CellId> {
        positions.map(CellId::upright).filter(|&cell| self.opens_as_sliver(cell))
    }

    /// Whether a cell closes to zero width.
    #[inline]
    pub fn closes_as_sliver(&self, id: CellId) -> bool {
        self.cell(id).next.some().is_none()
    }

    /// A cell and those that take over from it between the same ceiling and floor.
    pub fn cells_from(&self, first: CellId) -> impl Iterator<Item = CellRecord> {
        std::iter::successors(Some(self.cell(first)), |cell| Some(self.cell(cell.next.some()?)))
    }

    /// Whether a cell's opening grows towards the left, shrinks, or is the same all across.
    #[inline]
    pub fn widening(&self, cell: &CellRecord) -> Ordering {
        let boundary = self.boundary();
        boundary.grid().cross_sign(boundary.span(cell.floor), boundary.span(cell.ceiling))
    }

    /// A cell's spokes, the shorter first; between parallel edges, the right one.
    #[inline]
    pub fn slice(&self, cell: &CellRecord) -> Slice {
        self.slice_given(cell, self.widening(cell))
    }

    /// The same, if its [widening](Self::widening) is known. The opening is linear between the
    /// spokes, so the same one is shorter throughout.
    #[inline]
    pub fn slice_given(&self, cell: &CellRecord, widening: Ordering) -> Slice {
        let &CellRecord { ceiling, floor, left, right, .. } = cell;
        let spoke = |corner| Spoke { vertex: self.boundary().vertex(corner), ceiling, floor };
        let (low, high) = if widening.is_ge() { (right, left) } else { (left, right) };
        self.slice_between([spoke(low), spoke(high)], [cell.begin, cell.end])
    }

    /// The slice between two spokes.
    #[inline]
    pub fn slice_between(&self, [low, high]: [Spoke; 2], headings: [HeadingId; 2]) -> Slice {
        Slice { low, high, headings, spans: [self.span(headings[0]), self.span(headings[1])] }
    }

    /// Each event's chain, from its first vertex to its last.
    pub fn events(&self) -> &[Span] {
        &self.swept.events
    }

    /// A vector along a heading.
    #[inline]
    pub fn span(&self, heading: HeadingId) -> Span {
        heading.span(&self.swept.events)
    }

    /// The heading along an edge.
    #[inline]
    pub fn edge_heading(&self, edge: EdgeId) -> HeadingId {
        self.swept.edge_headings[edge.index()]
    }

    /// What a corner sees from one heading counter-clockwise to another. Both must be events that
    /// the corner is part of.
    pub fn fan(
        &self,
        corner: CornerId,
        headings: [HeadingId; 2],
    ) -> impl Iterator<Item = FanSector> {
        self.swept.fans.sectors(corner, headings)
    }

    /// The direction of a heading.
    pub fn direction(&self, heading: HeadingId) -> Direction {
        let Span { from, to } = self.span(heading);
        let ends = self.map.vertex(from).zip(self.map.vertex(to));
        ends.and_then(|(from, to)| Direction::between(from, to))
            .expect("an event joins two vertices")
    }

    /// The first id counter-clockwise from `direction` that is not along it. It may be the id
    /// after a half turn's last event.
    pub(crate) fn first_heading_after(&self, direction: &Direction) -> HeadingId {
        let backwards = direction.dx().is_negative()
            || (direction.dx().is_zero() && direction.dy().is_negative());
        let forwards = if backwards { direction.opposite() } else { direction.clone() };
        let [dx, dy] = [forwards.dx(), forwards.dy()].map(Exact::from);
        let passed = self.swept.events.partition_point(|&event| {
            let [x, y] = self.boundary().grid().vector::<Exact>(event);
            &x * &dy >= &y * &dx
        });
        if backwards { HeadingId::new(passed).opposite() } else { HeadingId::new(passed) }
    }
}
