//! What a locator and its clones have built.

use std::sync::OnceLock;
use std::sync::atomic::AtomicU64;

use fewray_antipodal::internal::{CellTree, MergedCurves};
use fewray_locate::Searcher;
use fewray_mesh::Triangulation;
use fewray_rtd::Decomposition;
use fewray_sensor::OccupancyGrid;
use fewray_single::internal::{ArcTrees, SortedCells};
use fewray_track::Tracker;
use fewray_visibility::VisibilityGraph;

use crate::lazy::Lazy;
use crate::memory::Budget;
use crate::method::Query;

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

/// The work of the direct queries so far.
#[derive(Default)]
pub(crate) struct Rent {
    single: AtomicU64,
    antipodal: AtomicU64,
    /// An estimate of the number of visibility edges.
    pub(crate) edges: OnceLock<usize>,
}

impl Rent {
    pub(crate) fn paid_for(&self, query: Query) -> &AtomicU64 {
        if query == Query::Single { &self.single } else { &self.antipodal }
    }
}
