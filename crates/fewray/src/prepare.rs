//! The structures behind the queries, each built on first use.

use std::sync::Arc;

use fewray_antipodal::internal::{CellTree, MergedCurves};
use fewray_locate::Searcher;
use fewray_rtd::Decomposition;
use fewray_rtd::internal::{from_corner_pairs, opening_keys, tables};
use fewray_single::internal::{ArcTrees, SortedCells};
use fewray_tracks::internal::Tracks;
use fewray_visibility::VisibilityGraph;
use fewray_visibility::internal::corner_pairs;

use crate::lazy::{Lazy, in_own_pool};
use crate::memory::{Budget, Need};
use crate::{Error, Locator, Method, Query};

/// What a locator and its clones have built.
#[derive(Default)]
pub(crate) struct Structures {
    budget: Budget,
    graph: Lazy<VisibilityGraph>,
    decomposition: Lazy<Decomposition>,
    sorted_cells: Lazy<SortedCells>,
    cell_tree: Lazy<CellTree>,
    arc_trees: Lazy<ArcTrees>,
    merged_curves: Lazy<MergedCurves>,
    searcher: Lazy<Searcher>,
}

/// A step in preparing a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// Finding the visibility edges.
    Visibility,
    /// The rotational sweep, with the cells' openings.
    Cells,
    /// The structure that a query searches.
    Index,
}

pub(crate) type Observer = Arc<dyn Fn(Stage) + Send + Sync>;

/// A locator that calls `observer` as each stage begins.
pub fn observed(locator: Locator, observer: impl Fn(Stage) + Send + Sync + 'static) -> Locator {
    Locator { observer: Some(Arc::new(observer)), ..locator }
}

impl Locator {
    /// Builds now what these queries would build on first use.
    ///
    /// One call for both [`Query::Single`] and [`Query::Antipodal`] is faster than two, because
    /// their indexes begin with the same work.
    ///
    /// ```
    /// use fewray::{Locator, Query};
    ///
    /// let locator = Locator::new("POLYGON ((0 0, 4 0, 0 3, 0 0))".parse()?)?;
    /// locator.prepare(&[Query::Single, Query::Antipodal])?;
    /// # Ok::<(), fewray::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`], or [`Error::Locate`] for a map that `f64` cannot resolve.
    pub fn prepare(&self, queries: &[Query]) -> Result<(), Error> {
        let tracks = Lazy::default();
        queries.iter().try_for_each(|query| match (query, self.method) {
            (Query::Single, Method::OutputSensitive) => self.arc_trees(&tracks).map(drop),
            (Query::Single, Method::Cells) => self.sorted_cells().map(drop),
            (Query::Antipodal, Method::OutputSensitive) => self.merged_curves(&tracks).map(drop),
            (Query::Antipodal, Method::Cells) => self.cell_tree().map(drop),
            (Query::Locate, _) => self.searcher().map(drop),
        })
    }

    /// The map's visibility graph, built in O(E + n log n) on first use.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn visibility_graph(&self) -> Result<&VisibilityGraph, Error> {
        self.built.graph.get_or_build(|| {
            self.begin(Stage::Visibility);
            let allowance = self.built.budget.allowance(Need::Graph, self.max_memory);
            Ok(allowance.spend(|max_edges| VisibilityGraph::with_limit(&self.map, max_edges))?)
        })
    }

    /// The map's rotational decomposition, built in O((E + n) log n) on first use.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn decomposition(&self) -> Result<&Decomposition, Error> {
        self.built.decomposition.get().map_or_else(|| self.decomposition_for(Need::Cells), Ok)
    }

    pub(crate) fn sorted_cells(&self) -> Result<&SortedCells, Error> {
        self.built.sorted_cells.get_or_build(|| self.index_of_cells(SortedCells::new))
    }

    pub(crate) fn cell_tree(&self) -> Result<&CellTree, Error> {
        self.built.cell_tree.get_or_build(|| self.index_of_cells(CellTree::new))
    }

    pub(crate) fn arc_trees(&self, tracks: &Lazy<Tracks>) -> Result<&ArcTrees, Error> {
        self.built.arc_trees.get_or_build(|| self.index_of_tracks(tracks, ArcTrees::new))
    }

    pub(crate) fn merged_curves(&self, tracks: &Lazy<Tracks>) -> Result<&MergedCurves, Error> {
        self.built.merged_curves.get_or_build(|| self.index_of_tracks(tracks, MergedCurves::new))
    }

    pub(crate) fn searcher(&self) -> Result<&Searcher, Error> {
        self.built.searcher.get_or_build(|| {
            self.begin(Stage::Index);
            Ok(in_own_pool(|| Searcher::new(&self.map))?)
        })
    }

    /// The caller holds `tracks`, so that they are freed once its indexes are built.
    fn index_of_tracks<T: Send>(
        &self,
        tracks: &Lazy<Tracks>,
        build: fn(&Tracks) -> T,
    ) -> Result<T, Error> {
        let tracks = tracks.get_or_build(|| {
            let decomposition = self.decomposition_for(Need::OutputSensitive)?;
            self.begin(Stage::Index);
            Ok::<_, Error>(in_own_pool(|| Tracks::new(decomposition)))
        })?;
        Ok(in_own_pool(|| build(tracks)))
    }

    fn index_of_cells<T: Send>(&self, build: fn(&Decomposition) -> T) -> Result<T, Error> {
        let decomposition = self.decomposition_for(Need::Cells)?;
        self.begin(Stage::Cells);
        in_own_pool(|| opening_keys(tables(decomposition)));
        self.begin(Stage::Index);
        Ok(in_own_pool(|| build(decomposition)))
    }

    /// The decomposition, provided that what is to be built on it will fit too.
    pub(crate) fn decomposition_for(&self, need: Need) -> Result<&Decomposition, Error> {
        let allowance = self.built.budget.allowance(need, self.max_memory);
        let decomposition = self.built.decomposition.get_or_build(|| {
            self.begin(Stage::Visibility);
            let pairs = allowance.spend(|max_edges| corner_pairs(&self.map, max_edges))?;
            self.begin(Stage::Cells);
            Ok::<_, Error>(in_own_pool(|| from_corner_pairs(&self.map, &pairs)))
        })?;
        allowance.admit(decomposition.visibility_edge_count())?;
        Ok(decomposition)
    }

    pub(crate) fn begin(&self, stage: Stage) {
        if let Some(observer) = &self.observer {
            observer(stage);
        }
    }
}
