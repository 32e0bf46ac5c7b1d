//! The decomposition, and its tables as the layers above read them.

use std::cmp::Ordering;
use std::fmt;
use std::sync::{Arc, OnceLock};

use fewray_exact::internal::{Exact, Span};
use fewray_intervals::internal::Lifetime;
use fewray_map::internal::{Boundary, CornerId, boundary};
use fewray_map::{Direction, EdgeId, Map, Point};
use fewray_visibility::TooManyEdges;
use fewray_visibility::internal::corner_pairs;

use crate::cell::Cell;
use crate::fan::Sight;
use crate::heading::HeadingId;
use crate::record::{CellId, CellRecord};
use crate::slice::Slice;
use crate::sweep::{Swept, sweep};

/// The most visibility edges for which every id of the layers above fits 32 bits.
pub const MAX_EDGES: usize = 1 << 26;

/// The cells of a map. Cloning is cheap.
///
/// With n vertices and E visibility edges it is built in O((E + n) log n) time and O(E) space. In
/// general position it has 6E − 2n cells. Collinear vertices and parallel visibility edges make
/// them fewer: no cell has zero width or zero angle, and none is cut at a fixed heading.
///
/// ```
/// use fewray_rtd::{Decomposition, Map};
///
/// let square: Map = "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))".parse()?;
/// let decomposition = Decomposition::new(&square)?;
/// assert_eq!(decomposition.visibility_edge_count(), 6);
/// // Four fewer than 6E − 2n, because the walls are parallel.
/// assert_eq!(decomposition.cell_count(), 24);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Decomposition(Arc<Tables>);

impl Decomposition {
    /// Decomposes a map.
    ///
    /// # Errors
    /// If the map has more than 2²⁶ visibility edges.
    pub fn new(map: &Map) -> Result<Self, TooManyEdges> {
        Self::with_limit(map, MAX_EDGES)
    }

    /// Decomposes a map, unless that would take too much memory: E can grow with n².
    ///
    /// # Errors
    /// As soon as more than `max_edges` visibility edges are found, or more than 2²⁶.
    pub fn with_limit(map: &Map, max_edges: usize) -> Result<Self, TooManyEdges> {
        Ok(from_corner_pairs(map, &corner_pairs(map, max_edges.min(MAX_EDGES))?))
    }

    /// The map.
    pub fn map(&self) -> &Map {
        &self.0.map
    }

    /// The number of visibility edges, E.
    pub fn visibility_edge_count(&self) -> usize {
        self.0.visibility_edge_count
    }

    /// The number of cells over the full turn.
    pub fn cell_count(&self) -> usize {
        2 * self.0.stored_count()
    }

    /// Every cell, each followed by its upside-down twin half a turn on.
    pub fn cells(&self) -> impl Iterator<Item = Cell<'_>> {
        let upright = (0..self.0.stored_count()).map(CellId::upright);
        upright.flat_map(|id| [id, id.flipped()]).map(|id| Cell::new(&self.0, id))
    }

    /// The cells whose trapezoids tile the map at `heading`, found in O(E). Where cells end and
    /// others begin, these are the ones that begin; some may then have no width yet.
    pub fn cells_at<'a>(&'a self, heading: &Direction) -> impl Iterator<Item = Cell<'a>> + use<'a> {
        let next = self.0.first_heading_after(heading);
        self.cells().filter(move |cell| {
            let [begin, end] = cell.heading_ids();
            (1..=end.turn_from(begin)).contains(&next.turn_from(begin))
        })
    }

    /// Those of [`cells_at`](Self::cells_at) that have an area at `heading`, each with its
    /// [trapezoid](Cell::trapezoid).
    pub fn trapezoids_at<'a>(
        &'a self,
        heading: &'a Direction,
    ) -> impl Iterator<Item = (Cell<'a>, [Point; 4])> {
        let diagonals_cross = |[a, b, c, d]: &[Point; 4]| {
            (c.x() - a.x()) * (d.y() - b.y()) != (c.y() - a.y()) * (d.x() - b.x())
        };
        self.cells_at(heading)
            .filter_map(move |cell| Some((cell, cell.trapezoid(heading).filter(diagonals_cross)?)))
    }
}

impl fmt::Debug for Decomposition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decomposition").field("cells", &self.cell_count()).finish_non_exhaustive()
    }
}

/// Decomposes a map whose visibility edges, at most [`MAX_EDGES`], are already known.
pub fn from_corner_pairs(map: &Map, pairs: &[[CornerId; 2]]) -> Decomposition {
    Decomposition(Arc::new(Tables {
        map: map.clone(),
        swept: sweep(boundary(map), pairs),
        visibility_edge_count: pairs.len(),
        opening_keys: OnceLock::new(),
    }))
}

/// The tables of a decomposition.
#[inline]
pub fn tables(decomposition: &Decomposition) -> &Tables {
    &decomposition.0
}

/// Cells, events and fans by their ids.
#[derive(Debug)]
pub struct Tables {
    map: Map,
    swept: Swept,
    visibility_edge_count: usize,
    pub(crate) opening_keys: OnceLock<Vec<Lifetime>>,
}

impl Tables {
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

    /// Whether a cell closes to zero width.
    #[inline]
    pub fn closes_as_sliver(&self, id: CellId) -> bool {
        self.cell(id).next.some().is_none()
    }

    /// A cell and those that take over from it between the same ceiling and floor. From one that
    /// opens as a sliver, this is a whole *channel*.
    pub fn channel(&self, first: CellId) -> impl Iterator<Item = CellRecord> {
        std::iter::successors(Some(self.cell(first)), |cell| Some(self.cell(cell.next.some()?)))
    }

    /// Whether a cell's opening grows towards the left, shrinks, or is the same all across.
    #[inline]
    pub fn widening(&self, cell: &CellRecord) -> Ordering {
        let boundary = self.boundary();
        boundary.grid().cross_sign(boundary.span(cell.floor), boundary.span(cell.ceiling))
    }

    /// A cell's walls, the shorter first; between parallel edges, the right one.
    #[inline]
    pub fn slice(&self, cell: &CellRecord) -> Slice {
        Slice::of_cell(self, cell, self.widening(cell).is_ge())
    }

    /// Each event's chain, from its first vertex to its last.
    pub fn events(&self) -> &[Span] {
        &self.swept.events
    }

    /// A vector along a heading.
    #[inline]
    pub fn span(&self, heading: HeadingId) -> Span {
        let forwards = self.swept.events[heading.event()];
        if heading.is_backwards() { forwards.reversed() } else { forwards }
    }

    /// The heading along an edge.
    #[inline]
    pub fn edge_heading(&self, edge: EdgeId) -> HeadingId {
        self.swept.edge_headings[edge.index()]
    }

    /// What a corner sees from one heading counter-clockwise to another. Both must be events that
    /// the corner is part of.
    pub fn sights(
        &self,
        corner: CornerId,
        headings: [HeadingId; 2],
    ) -> impl Iterator<Item = Sight> {
        self.swept.fans.sights(corner, headings)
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
    fn first_heading_after(&self, direction: &Direction) -> HeadingId {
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
