//! Building a structure on first use, from any thread.

use std::panic::resume_unwind;
use std::sync::{Mutex, OnceLock, PoisonError};
use std::thread;

use rayon::ThreadPoolBuilder;

/// A value that is built once. A build that fails leaves it empty.
pub(crate) struct Lazy<T> {
    value: OnceLock<T>,
    building: Mutex<()>,
}

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self { value: OnceLock::new(), building: Mutex::new(()) }
    }
}

impl<T> Lazy<T> {
    pub(crate) fn get(&self) -> Option<&T> {
        self.value.get()
    }

    /// The value. Other callers wait during `build`, so its parallel parts must run in
    /// [`in_own_pool`].
    pub(crate) fn get_or_build<E>(&self, build: impl FnOnce() -> Result<T, E>) -> Result<&T, E> {
        if let Some(value) = self.get() {
            return Ok(value);
        }
        let _building = self.building.lock().unwrap_or_else(PoisonError::into_inner);
        match self.get() {
            Some(value) => Ok(value),
            None => build().map(|value| self.value.get_or_init(|| value)),
        }
    }
}

/// Runs `work` on as many fresh threads as the caller's rayon pool has, while the caller sleeps.
///
/// In the caller's pool a build could deadlock in two ways: every worker may be waiting for it, and
/// a worker that waits within it takes up other jobs, which may ask for the same structure.
/// `ThreadPool::install` alone does not help, because a worker takes up jobs while it waits there.
pub(crate) fn in_own_pool<T: Send>(work: impl Fn() -> T + Sync) -> T {
    let pool = ThreadPoolBuilder::new().num_threads(rayon::current_num_threads()).build();
    let done = pool.ok().and_then(|pool| {
        thread::scope(|scope| {
            let waiter = thread::Builder::new().spawn_scoped(scope, || pool.install(&work)).ok()?;
            Some(waiter.join().unwrap_or_else(|panic| resume_unwind(panic)))
        })
    });
    // Some platforms have no threads to give.
    done.unwrap_or_else(work)
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;
    use std::time::Duration;

    use super::*;

    #[test]
    fn a_build_takes_up_no_job_of_its_caller() {
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || {
            let lazy = Lazy::default();
            // Yielding is what a worker does while it waits within a build.
            let ask = || lazy.get_or_build(|| Ok::<_, ()>(in_own_pool(rayon::yield_now))).is_ok();
            let pool = ThreadPoolBuilder::new().num_threads(1).build().unwrap();
            sender.send(pool.join(ask, ask))
        });
        assert_eq!(receiver.recv_timeout(Duration::from_secs(120)), Ok((true, true)));
    }
}
