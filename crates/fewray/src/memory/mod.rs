//! How many visibility edges the memory at hand allows.

mod need;
mod refusal;
mod system;

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use fewray_contacts::internal::TooManyArcs;
use fewray_rtd::internal::MAX_EDGES;
use fewray_visibility::TooManyEdges;

pub(crate) use self::need::Need;
pub use self::refusal::{Remedy, TooLarge};
use self::system::{Limit, Source};

/// However low a limit was set for the structures, an ordinary output can be written.
const LEAST_FOR_OUTPUT: u64 = 64_000_000;

/// The bytes that are left now: of a chosen limit, those beyond what is `kept`.
pub(crate) fn left(chosen: Option<u64>, kept: u64) -> u64 {
    let of_chosen = chosen.map(|bytes| bytes.saturating_sub(kept).max(LEAST_FOR_OUTPUT));
    let system = system::limit();
    match of_chosen {
        Some(bytes) if system.source == Source::Assumed => bytes,
        _ => system.bytes.min(of_chosen.unwrap_or(u64::MAX)),
    }
}

/// What is known of the memory and of the map's size.
#[derive(Default)]
pub(crate) struct Budget {
    /// Asked once, before anything is built: later, the structures would count against themselves.
    system: OnceLock<Limit>,
    /// A lower bound on the number of edges, so that a second refusal costs nothing.
    edges_at_least: AtomicUsize,
}

impl Budget {
    pub(crate) fn allowance(&self, need: Need, chosen: Option<u64>) -> Allowance<'_> {
        let limit = match chosen {
            Some(bytes) => Limit { bytes, source: Source::Chosen },
            None => *self.system.get_or_init(system::limit),
        };
        Allowance { budget: self, need, limit }
    }
}

/// The edges allowed for one purpose.
pub(crate) struct Allowance<'a> {
    budget: &'a Budget,
    need: Need,
    limit: Limit,
}

impl Allowance<'_> {
    /// Calls `find`, which must stop once it passes the number of edges that it is given.
    pub(crate) fn spend<T>(
        &self,
        find: impl FnOnce(usize) -> Result<T, TooManyEdges>,
    ) -> Result<T, TooLarge> {
        self.admit(self.budget.edges_at_least.load(Ordering::Relaxed))?;
        find(self.max_edges()).map_err(|passed| {
            self.budget.edges_at_least.fetch_max(passed.limit() + 1, Ordering::Relaxed);
            self.refusal(passed.limit())
        })
    }

    /// Calls `find`, which must stop once it passes the number of arcs that it is given.
    pub(crate) fn fill<T>(
        &self,
        find: impl FnOnce(usize) -> Result<T, TooManyArcs>,
    ) -> Result<T, TooLarge> {
        find(self.max_edges()).map_err(|TooManyArcs| self.refusal(self.max_edges()))
    }

    pub(crate) fn admit(&self, edges: usize) -> Result<(), TooLarge> {
        if edges > self.max_edges() { Err(self.refusal(self.max_edges())) } else { Ok(()) }
    }

    fn max_edges(&self) -> usize {
        match self.need {
            Need::Graph | Need::Arcs => self.edges_that_fit(),
            _ => self.edges_that_fit().min(MAX_EDGES),
        }
    }

    fn edges_that_fit(&self) -> usize {
        usize::try_from(self.limit.bytes / self.need.bytes_per_edge()).unwrap_or(usize::MAX)
    }

    fn refusal(&self, max_edges: usize) -> TooLarge {
        let limit = (max_edges == self.edges_that_fit()).then_some(self.limit);
        TooLarge { max_edges, need: self.need, limit }
    }
}
