//! Answering without an index, and deciding when one has become worth building.
//!
//! The number of questions to come is unknown, so this is the problem of renting or buying: rent
//! until the price has been paid in rent. That never costs much more than twice the better choice.

use std::sync::atomic::Ordering;

use fewray_contacts::internal::{TooManyArcs, Work};
use fewray_map::Rational;
use fewray_mesh::Triangulation;
use fewray_mesh::internal::{estimate_visibility_edges, fans};

use crate::error::Error;
use crate::lazy::Lazy;
use crate::locator::Locator;
use crate::memory::Need;
use crate::method::{Method, Query};

/// What work costs, in looks through a side of a triangle. Counts stand in for a clock, so that the
/// same questions always lead to the same choice.
const PRICE_OF_A_SECTOR: u64 = 8;
const PRICE_OF_INDEXING_AN_EDGE: u64 = 160;

impl Locator {
    /// Runs a direct query, which is told how many arcs it may find.
    pub(crate) fn directly<T: Send>(
        &self,
        query: Query,
        ask: impl Fn(&Triangulation, usize) -> Result<(T, Work), TooManyArcs> + Sync,
    ) -> Result<T, Error> {
        let triangulation = self.triangulation()?;
        let allowance = self.built.budget.allowance(Need::Arcs, self.max_memory);
        let (answer, work) =
            self.answer(|| allowance.fill(|max_arcs| ask(triangulation, max_arcs)))??;
        let price = work.nodes_visited as u64 + work.items_examined as u64 * PRICE_OF_A_SECTOR;
        self.built.rent.paid_for(query).fetch_add(price, Ordering::Relaxed);
        Ok(answer)
    }

    /// The method for a query of this length. For [`Method::Automatic`] it is another, and if that is the
    /// output-sensitive one, its index has been built.
    pub(crate) fn method_for(&self, query: Query, length: &Rational) -> Result<Method, Error> {
        if self.method != Method::Automatic {
            return Ok(self.method);
        }
        if !self.has_index(query) && !self.index_is_due(query, length)? {
            return Ok(Method::Direct);
        }
        let built = match query {
            Query::Single => self.arc_trees(&Lazy::default()).map(drop),
            _ => self.merged_curves(&Lazy::default()).map(drop),
        };
        match built {
            // The estimate was too low. The budget remembers, so the next refusal costs nothing.
            Err(Error::TooLarge(_)) => Ok(Method::Direct),
            built => built.map(|()| Method::OutputSensitive),
        }
    }

    fn index_is_due(&self, query: Query, length: &Rational) -> Result<bool, Error> {
        let (rent, triangulation) = (&self.built.rent, self.triangulation()?);
        // Along a row of columns, one long reading can cross far more triangles than there are
        // visibility edges. So the query at hand counts too.
        let coming = self.answer(|| fans(triangulation, length).estimate_windows())?;
        let paid = rent.paid_for(query).load(Ordering::Relaxed) + coming as u64;
        let covers = |edges: usize| paid >= edges as u64 * PRICE_OF_INDEXING_AN_EDGE;
        // Every wall is a visibility edge, which spares a few questions the estimate.
        if !covers(self.map.edge_count()) {
            return Ok(false);
        }
        let edges = match rent.edges.get() {
            Some(&edges) => edges,
            None => {
                let edges = self.answer(|| estimate_visibility_edges(triangulation))?;
                *rent.edges.get_or_init(|| edges)
            }
        };
        let allowance = self.built.budget.allowance(Need::OutputSensitive, self.max_memory);
        Ok(covers(edges) && allowance.admit(edges).is_ok())
    }
}
