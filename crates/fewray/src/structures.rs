//! What a locator and its clones have built.

use fewray_antipodal::internal::{CellTree, MergedCurves};
use fewray_locate::Searcher;
use fewray_mesh::Triangulation;
use fewray_rtd::Decomposition;
use fewray_sensor::OccupancyGrid;
use fewray_single::internal::{ArcTrees, SortedCells};
use fewray_track::Tracker;
use fewray_visibility::VisibilityGraph;

use crate::direct::Rent;
use crate::lazy::Lazy;
use crate::memory::Budget;

#[derive(Default)]
pub(crate) struct Structures {
    pub(crate) budget: Budget,
    pub(crate) rent: Rent,
    pub(crate) triangulation: Lazy<Triangulation>,
    pub(crate) graph: Lazy<VisibilityGraph>,
    pub(crate) decomposition: Lazy<Decomposition>,
    pub(crate) sorted_cells: Lazy<SortedCells>,
    pub(crate) cell_tree: Lazy<CellTree>,
    pub(crate) arc_trees: Lazy<ArcTrees>,
    pub(crate) merged_curves: Lazy<MergedCurves>,
    pub(crate) searcher: Lazy<Searcher>,
}

/// What beams stop at, and what has been built from that.
#[derive(Default)]
pub(crate) struct Walls {
    pub(crate) occupancy: Option<OccupancyGrid>,
    /// Trackers are made from this one, and share its map.
    pub(crate) tracker: Lazy<Tracker>,
    /// The one whose beams pass through unknown cells.
    pub(crate) searcher: Lazy<Searcher>,
}
