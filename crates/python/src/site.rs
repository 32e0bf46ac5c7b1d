//! A locator, with what its outputs say of the map.

use std::sync::Arc;

use fewray::{Error, Locator, Map, OccupancyGrid};
use pyo3::prelude::*;

use crate::failure::Outcome;
use crate::keywords::Set;
use crate::work;

#[derive(Clone, FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Settings {
    /// The title of pictures.
    pub(crate) name: Option<String>,
    pub(crate) crs: Option<String>,
    pub(crate) max_memory: Option<u64>,
}

pub(crate) struct Site {
    pub(crate) locator: Locator,
    pub(crate) settings: Settings,
    busy_forks: usize,
}

impl Site {
    pub(crate) fn new(
        map: Map,
        grid: Option<OccupancyGrid>,
        settings: Settings,
    ) -> Outcome<Arc<Self>> {
        let locator = Locator::new(map)?
            .set(grid, Locator::with_occupancy)
            .set(settings.max_memory, Locator::with_max_memory);
        Ok(Arc::new(Self { locator, settings, busy_forks: work::busy_forks() }))
    }

    /// This site, or a new one if a fork may have left one of its structures half built.
    pub(crate) fn usable(self: &Arc<Self>) -> Outcome<Arc<Self>> {
        if self.busy_forks == work::busy_forks() {
            return Ok(Arc::clone(self));
        }
        let map = Map::new(self.locator.map().rooms().to_vec()).map_err(Error::from)?;
        Self::new(map, self.locator.occupancy().cloned(), self.settings.clone())
    }

    /// Asks a clone of the locator, which Ctrl-C cancels unless the query `is_quick`.
    pub(crate) fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        is_quick: bool,
        query: impl FnOnce(Locator) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let locator = self.locator.clone();
        match is_quick {
            true => work::quick(py, || Ok(query(locator)?)),
            false => work::long(py, |flag| Ok(query(locator.with_cancellation(flag))?)),
        }
    }
}
