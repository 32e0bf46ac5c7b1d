//! Where a call runs, so that the GIL is free, Ctrl-C is heard, and `fork` and panics do no harm.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use fewray::Cancellation;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::failure::{Failure, Outcome};

/// How often a waiting caller lets Python handle its signals.
const PATIENCE: Duration = Duration::from_millis(20);
/// That of a main thread, on which the command does the same work.
const STACK_BYTES: usize = 8 << 20;

static RUNNING: AtomicUsize = AtomicUsize::new(0);
static FORKS: AtomicUsize = AtomicUsize::new(0);
static BUSY_FORKS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// With the number of forks at which it was made.
    static POOL: RefCell<Option<(usize, ThreadPool)>> = const { RefCell::new(None) };
}

/// Runs in each child process, where no other thread of the parent lives on.
#[pyfunction]
pub(crate) fn after_fork() {
    FORKS.fetch_add(1, SeqCst);
    if RUNNING.swap(0, SeqCst) > 0 {
        BUSY_FORKS.fetch_add(1, SeqCst);
    }
}

/// The number of forks that led to this process.
pub(crate) fn forks() -> usize {
    FORKS.load(SeqCst)
}

/// Those of them during a call. What that call had locked stays locked here for good.
pub(crate) fn busy_forks() -> usize {
    BUSY_FORKS.load(SeqCst)
}

/// Runs a job that is sure to end soon on this thread: starting another could take longer.
pub(crate) fn quick<T: Send>(
    py: Python<'_>,
    job: impl FnOnce() -> Outcome<T> + Send,
) -> PyResult<T> {
    let running = Running::begin();
    Ok(py.detach(|| running.run(job))?)
}

/// Runs a job on a thread of its own. If a signal raises an exception, such as Ctrl-C does, the
/// job is cancelled and left behind: it ends at its next checkpoint, and its result is dropped.
pub(crate) fn long<T: Send + 'static>(
    py: Python<'_>,
    job: impl FnOnce(Cancellation) -> Outcome<T> + Send + 'static,
) -> PyResult<T> {
    let (running, cancellation) = (Running::begin(), Cancellation::new());
    let (flag, (sender, mut receiver)) = (cancellation.clone(), channel());
    spawn(move || drop(sender.send(running.run(|| job(flag)))))?;
    let ended = receive(py, &mut receiver).inspect_err(|_| cancellation.cancel())?;
    Ok(ended.unwrap_or_else(|| Err(Failure::Fault("a call was lost".into())))?)
}

pub(crate) fn spawn(job: impl FnOnce() + Send + 'static) -> PyResult<()> {
    thread::Builder::new().stack_size(STACK_BYTES).spawn(job)?;
    Ok(())
}

/// Waits for the next message, or gives `None` if there will be no more.
pub(crate) fn receive<T: Send>(py: Python<'_>, from: &mut Receiver<T>) -> PyResult<Option<T>> {
    loop {
        let from = &mut *from;
        match py.detach(move || from.recv_timeout(PATIENCE)) {
            Ok(message) => return Ok(Some(message)),
            Err(RecvTimeoutError::Disconnected) => return Ok(None),
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
        }
    }
}

/// Turns a panic into a failure.
pub(crate) fn guarded<T>(job: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    catch_unwind(AssertUnwindSafe(job)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        Err(Failure::Fault(text.or(panic.downcast_ref().copied()).unwrap_or("a panic").into()))
    })
}

/// Counts a job from before the GIL is released, which is before anyone can fork.
struct Running;

impl Running {
    fn begin() -> Self {
        RUNNING.fetch_add(1, SeqCst);
        Self
    }

    fn run<T: Send>(self, job: impl FnOnce() -> Outcome<T> + Send) -> Outcome<T> {
        guarded(|| if forks() == 0 { job() } else { in_own_pool(job) })
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        RUNNING.fetch_sub(1, SeqCst);
    }
}

/// After a fork, rayon's global pool may have no threads, and cannot be made anew.
fn in_own_pool<T: Send>(job: impl FnOnce() -> Outcome<T> + Send) -> Outcome<T> {
    POOL.with_borrow_mut(|kept| {
        // Dropping a dead pool could wait for its locks.
        std::mem::forget(kept.take_if(|(made_at, _)| *made_at != forks()));
        if kept.is_none() {
            let pool = ThreadPoolBuilder::new().stack_size(STACK_BYTES).build();
            *kept = Some((forks(), pool.map_err(std::io::Error::other)?));
        }
        kept.as_ref().expect("it has just been made").1.install(job)
    })
}
