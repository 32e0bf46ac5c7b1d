//! The entry point and its settings.

use std::fmt;
use std::sync::Arc;

use fewray_cancel::Cancellation;
use fewray_map::Map;

use crate::build::in_own_pool;
use crate::error::Error;
use crate::memory::{self, Need};
use crate::method::Method;
use crate::progress::{Progress, Stage};
use crate::structures::{Structures, Walls};

/// A map that answers queries.
///
/// Each index is built on first use, or by [`prepare`](Self::prepare), and then kept. A locator is
/// `Send + Sync`, and may be queried from inside a parallel iterator. Its clones share its indexes.
///
/// ```
/// use fewray::{Locator, Method};
///
/// let locator = Locator::new("POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))".parse()?)?;
/// assert_eq!(locator.single("0.15")?.patches().len(), 4);
///
/// let by_cells = locator.clone().with_method(Method::Cells);
/// assert!(by_cells.single("0.15")?.patches().len() > 4);
/// # Ok::<(), fewray::Error>(())
/// ```
///
/// # Memory
///
/// The indexes for one or two readings grow with the number of visibility edges, which can reach
/// n(n − 1)/2 for n vertices. A query stops with [`Error::TooLarge`] as soon as the edges found
/// would not fit; see [`with_max_memory`](Self::with_max_memory). [`Method::Direct`] needs memory
/// only for the map and the answer.
#[derive(Clone)]
pub struct Locator {
    pub(crate) map: Map,
    pub(crate) method: Method,
    pub(crate) through_unknown: bool,
    pub(crate) max_memory: Option<u64>,
    pub(crate) cancellation: Option<Cancellation>,
    observer: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
    pub(crate) built: Arc<Structures>,
    pub(crate) walls: Arc<Walls>,
}

impl Locator {
    /// A locator with the default method. It builds nothing yet.
    ///
    /// # Errors
    /// None at present: a [`Map`] is valid already, and limits apply where an index is built.
    pub fn new(map: Map) -> Result<Self, Error> {
        let (method, built, walls) = (Method::default(), Arc::default(), Arc::default());
        Ok(Self {
            map,
            method,
            through_unknown: false,
            max_memory: None,
            cancellation: None,
            observer: None,
            built,
            walls,
        })
    }

    /// Chooses how one or two readings are answered. What has been built is kept.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Sets the memory that the indexes may take, by an estimate per visibility edge, and that a
    /// direct query may take, by one per arc.
    ///
    /// By default it is what the process can still have at the first build: the least that the
    /// machine and, on Linux, its resource limits and control groups leave it.
    ///
    /// ```
    /// use fewray::{Error, Locator};
    ///
    /// let locator = Locator::new("POLYGON ((0 0, 4 0, 0 3, 0 0))".parse()?)?.with_max_memory(100);
    /// assert!(matches!(locator.single(1), Err(Error::TooLarge(_))));
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn with_max_memory(self, bytes: u64) -> Self {
        Self { max_memory: Some(bytes), ..self }
    }

    /// Calls `observer` as each stage of a call begins, and after each step that it counts. It may
    /// be called from any thread, and must not query this locator or a clone.
    ///
    /// ```
    /// let locator = fewray::Locator::new("POLYGON ((0 0, 4 0, 0 3, 0 0))".parse()?)?;
    /// locator.with_progress(|progress| eprintln!("{:?}", progress.stage())).single(1)?;
    /// # Ok::<(), fewray::Error>(())
    /// ```
    #[must_use]
    pub fn with_progress(self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    /// Makes builds and searches stop with [`Error::Cancelled`] once `cancellation` is raised,
    /// within about a tenth of a second. What was finished is kept, and the rest is begun afresh by
    /// whoever needs it next. So give each call that may be cancelled a clone with a new flag.
    ///
    /// A build stops by unwinding. In a program whose panics abort, it ends its stage first.
    ///
    /// ```
    /// use fewray::{Cancellation, Error, Locator};
    ///
    /// let locator = Locator::new("POLYGON ((0 0, 4 0, 0 3, 0 0))".parse()?)?;
    /// let stop = Cancellation::new();
    /// let stoppable = locator.clone().with_cancellation(stop.clone());
    /// stop.cancel(); // From any thread, at any time.
    /// assert!(matches!(stoppable.single(1), Err(Error::Cancelled)));
    /// assert!(locator.single(1).is_ok());
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn with_cancellation(self, cancellation: Cancellation) -> Self {
        Self { cancellation: Some(cancellation), ..self }
    }

    /// The map.
    pub fn map(&self) -> &Map {
        &self.map
    }

    /// How one or two readings are answered.
    pub fn method(&self) -> Method {
        self.method
    }

    /// The bytes that are left for writing an answer, for [`Export::with_max_memory`]: what the
    /// process can still have. If a [limit](Self::with_max_memory) was set, it is at most what the
    /// structures built so far leave of that, or 64 MB if that is more.
    ///
    /// [`Export::with_max_memory`]: crate::io::Export::with_max_memory
    pub fn memory_left(&self) -> u64 {
        let edges = self.built.decomposition.get().map_or(0, |cells| cells.visibility_edge_count());
        let each = match self.method {
            Method::Cells => Need::Cells.bytes_per_edge(),
            // Half of the peak is freed once the index is built.
            _ => Need::OutputSensitive.bytes_per_edge() / 2,
        };
        memory::left(self.max_memory, edges as u64 * each)
    }

    pub(crate) fn report(&self, stage: Stage, steps: Option<[usize; 2]>) {
        if let Some(observer) = &self.observer {
            observer(Progress { stage, steps });
        }
    }

    /// Does a stage of a build.
    pub(crate) fn run<T: Send>(
        &self,
        stage: Stage,
        work: impl Fn() -> T + Sync,
    ) -> Result<T, Error> {
        self.report(stage, None);
        in_own_pool(self.cancellation.as_ref(), work)
    }

    /// Answers from what is built. A query can be far quicker than starting a thread, so it gets
    /// its own only if it may have to be stopped.
    pub(crate) fn answer<T: Send>(&self, query: impl Fn() -> T + Sync) -> Result<T, Error> {
        self.report(Stage::Query, None);
        match &self.cancellation {
            None => Ok(query()),
            flag => in_own_pool(flag.as_ref(), query),
        }
    }
}

impl fmt::Debug for Locator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Locator")
            .field("vertices", &self.map.vertex_count())
            .field("method", &self.method)
            .field("max_memory", &self.max_memory)
            .finish_non_exhaustive()
    }
}
