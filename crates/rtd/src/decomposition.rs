//! The decomposition as users see it.

use std::fmt;
use std::sync::Arc;

use fewray_map::internal::CornerId;
use fewray_map::{Direction, Map, Point};
use fewray_visibility::TooManyEdges;
use fewray_visibility::internal::corner_pairs;

use crate::cell::Cell;
use crate::record::CellId;
use crate::tables::Tables;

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
        self.0.map()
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
    Decomposition(Arc::new(Tables::new(map, pairs)))
}

/// The tables of a decomposition.
#[inline]
pub fn tables(decomposition: &Decomposition) -> &Tables {
    &decomposition.0
}
