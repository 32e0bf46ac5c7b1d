//! The structures behind the queries, each built on first use.

use fewray_antipodal::internal::{CellTree, MergedCurves};
use fewray_contacts::internal::Contacts;
use fewray_locate::Searcher;
use fewray_rtd::Decomposition;
use fewray_rtd::internal::{from_corner_pairs, opening_keys, tables};
use fewray_single::internal::{ArcTrees, SortedCells};
use fewray_visibility::VisibilityGraph;
use fewray_visibility::internal::corner_pairs;

use crate::build::in_own_pool;
use crate::error::Error;
use crate::lazy::Lazy;
use crate::locator::Locator;
use crate::memory::Need;
use crate::method::{Method, Query};
use crate::progress::Stage;

impl Locator {
    /// Builds now what these queries would build on first use.
    ///
    /// One call for both [`Query::Single`] and [`Query::Antipodal`] is faster than two, because
    /// their indexes begin with the same work. With [`Method::Automatic`] it builds only the
    /// triangulation; an index that a clone with another method has prepared is used at once.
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
        let contacts = Lazy::default();
        queries.iter().try_for_each(|query| match (query, self.method) {
            (Query::Single, Method::OutputSensitive) => self.arc_trees(&contacts).map(drop),
            (Query::Single, Method::Cells) => self.sorted_cells().map(drop),
            (Query::Antipodal, Method::OutputSensitive) => self.merged_curves(&contacts).map(drop),
            (Query::Antipodal, Method::Cells) => self.cell_tree().map(drop),
            (Query::Locate, _) => self.searcher().map(drop),
            (_, Method::Direct | Method::Automatic) => self.triangulation().map(drop),
        })
    }

    /// Whether this method has built its index for the query, which is then only a search. The
    /// direct method has none.
    ///
    /// ```
    /// use fewray::{Locator, Method, Query};
    ///
    /// let locator = Locator::new("POLYGON ((0 0, 4 0, 0 3, 0 0))".parse()?)?;
    /// locator.prepare(&[Query::Single])?;
    /// assert!(locator.has_index(Query::Single) && !locator.has_index(Query::Antipodal));
    /// assert!(!locator.with_method(Method::Cells).has_index(Query::Single));
    /// # Ok::<(), fewray::Error>(())
    /// ```
    pub fn has_index(&self, query: Query) -> bool {
        match (query, self.method) {
            (Query::Locate, _) if self.through_unknown && self.occupancy().is_some() => {
                self.walls.searcher.get().is_some()
            }
            (Query::Locate, _) => self.built.searcher.get().is_some(),
            (_, Method::Direct) => false,
            (Query::Single, Method::Cells) => self.built.sorted_cells.get().is_some(),
            (Query::Single, _) => self.built.arc_trees.get().is_some(),
            (Query::Antipodal, Method::Cells) => self.built.cell_tree.get().is_some(),
            (Query::Antipodal, _) => self.built.merged_curves.get().is_some(),
        }
    }

    /// The map's visibility graph, built in O(E + n log n) on first use.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn visibility_graph(&self) -> Result<&VisibilityGraph, Error> {
        self.built.graph.get_or_build(self.cancellation.as_ref(), || {
            let allowance = self.built.budget.allowance(Need::Graph, self.max_memory);
            let find = || allowance.spend(|limit| VisibilityGraph::with_limit(&self.map, limit));
            Ok(self.run(Stage::Visibility, find)??)
        })
    }

    /// The map's rotational decomposition, built in O((E + n) log n) on first use.
    ///
    /// # Errors
    /// [`Error::TooLarge`].
    pub fn decomposition(&self) -> Result<&Decomposition, Error> {
        self.built
            .decomposition
            .get()
            .map_or_else(|| self.decomposition_for(Need::Decomposition), Ok)
    }

    pub(crate) fn sorted_cells(&self) -> Result<&SortedCells, Error> {
        self.built
            .sorted_cells
            .get_or_build(self.cancellation.as_ref(), || self.index_of_cells(SortedCells::new))
    }

    pub(crate) fn cell_tree(&self) -> Result<&CellTree, Error> {
        self.built
            .cell_tree
            .get_or_build(self.cancellation.as_ref(), || self.index_of_cells(CellTree::new))
    }

    pub(crate) fn arc_trees(&self, contacts: &Lazy<Contacts>) -> Result<&ArcTrees, Error> {
        self.built.arc_trees.get_or_build(self.cancellation.as_ref(), || {
            self.index_of_contacts(contacts, ArcTrees::new)
        })
    }

    pub(crate) fn merged_curves(&self, contacts: &Lazy<Contacts>) -> Result<&MergedCurves, Error> {
        self.built.merged_curves.get_or_build(self.cancellation.as_ref(), || {
            self.index_of_contacts(contacts, MergedCurves::new)
        })
    }

    pub(crate) fn searcher(&self) -> Result<&Searcher, Error> {
        let grid = self.occupancy().filter(|_| self.through_unknown);
        let kept = if grid.is_some() { &self.walls.searcher } else { &self.built.searcher };
        let index = || match grid {
            Some(grid) => Searcher::on_grid(&self.map, grid),
            None => Searcher::new(&self.map),
        };
        kept.get_or_build(self.cancellation.as_ref(), || Ok(self.run(Stage::Index, index)??))
    }

    /// The caller holds `contacts`, so that they are freed once its indexes are built.
    fn index_of_contacts<T: Send>(
        &self,
        contacts: &Lazy<Contacts>,
        build: fn(&Contacts) -> T,
    ) -> Result<T, Error> {
        let contacts = contacts.get_or_build(self.cancellation.as_ref(), || {
            let decomposition = self.decomposition_for(Need::OutputSensitive)?;
            self.run(Stage::Index, || Contacts::new(decomposition))
        })?;
        in_own_pool(self.cancellation.as_ref(), || build(contacts))
    }

    fn index_of_cells<T: Send>(&self, build: fn(&Decomposition) -> T) -> Result<T, Error> {
        let decomposition = self.decomposition_for(Need::Cells)?;
        self.run(Stage::Cells, || opening_keys(tables(decomposition)))?;
        self.run(Stage::Index, || build(decomposition))
    }

    /// The decomposition, provided that what is to be built on it will fit too.
    pub(crate) fn decomposition_for(&self, need: Need) -> Result<&Decomposition, Error> {
        let allowance = self.built.budget.allowance(need, self.max_memory);
        let decomposition =
            self.built.decomposition.get_or_build(self.cancellation.as_ref(), || {
                let find = || allowance.spend(|limit| corner_pairs(&self.map, limit));
                let pairs = self.run(Stage::Visibility, find)??;
                self.run(Stage::Cells, || from_corner_pairs(&self.map, &pairs))
            })?;
        allowance.admit(decomposition.visibility_edge_count())?;
        Ok(decomposition)
    }
}
