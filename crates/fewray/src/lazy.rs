//! A structure that is built on first use, from any thread.

use std::sync::{Condvar, Mutex, OnceLock, PoisonError};
use std::time::Duration;

use fewray_cancel::Cancellation;

use crate::error::Error;

/// How soon a caller that waits for another's build notices that it is cancelled.
const PATIENCE: Duration = Duration::from_millis(20);

/// A value that is built once. A build that fails or is cancelled leaves it empty.
pub(crate) struct Lazy<T> {
    value: OnceLock<T>,
    is_building: Mutex<bool>,
    build_ended: Condvar,
}

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self { value: OnceLock::new(), is_building: Mutex::default(), build_ended: Condvar::new() }
    }
}

impl<T> Lazy<T> {
    pub(crate) fn get(&self) -> Option<&T> {
        self.value.get()
    }

    /// The value. Other callers wait during `build`, so its parallel parts must run in
    /// [`in_own_pool`](crate::build::in_own_pool).
    pub(crate) fn get_or_build(
        &self,
        cancellation: Option<&Cancellation>,
        build: impl FnOnce() -> Result<T, Error>,
    ) -> Result<&T, Error> {
        if let Some(value) = self.get() {
            return Ok(value);
        }
        let _turn = self.await_turn(cancellation)?;
        match self.get() {
            Some(value) => Ok(value),
            None => build().map(|value| self.value.get_or_init(|| value)),
        }
    }

    fn await_turn(&self, cancellation: Option<&Cancellation>) -> Result<Turn<'_, T>, Error> {
        let mut is_building = self.is_building.lock().unwrap_or_else(PoisonError::into_inner);
        while *is_building {
            if cancellation.is_some_and(Cancellation::is_cancelled) {
                return Err(Error::Cancelled);
            }
            let woken = self.build_ended.wait_timeout(is_building, PATIENCE);
            is_building = woken.unwrap_or_else(PoisonError::into_inner).0;
        }
        *is_building = true;
        Ok(Turn(self))
    }
}

/// The right to build, which passes on when this is dropped.
struct Turn<'a, T>(&'a Lazy<T>);

impl<T> Drop for Turn<'_, T> {
    fn drop(&mut self) {
        *self.0.is_building.lock().unwrap_or_else(PoisonError::into_inner) = false;
        self.0.build_ended.notify_all();
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;
    use std::thread;

    use super::*;
    use crate::build::in_own_pool;

    #[test]
    fn a_build_takes_up_no_job_of_its_caller() {
        let (sender, receiver) = mpsc::channel();
        thread::spawn(move || {
            let lazy = Lazy::default();
            // Yielding is what a worker does while it waits within a build.
            let ask = || lazy.get_or_build(None, || in_own_pool(None, rayon::yield_now)).is_ok();
            let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
            sender.send(pool.join(ask, ask))
        });
        assert_eq!(receiver.recv_timeout(Duration::from_secs(120)), Ok((true, true)));
    }

    #[test]
    fn a_cancelled_caller_does_not_wait_for_the_build_of_another() {
        let (lazy, cancelled) = (Lazy::default(), Cancellation::new());
        cancelled.cancel();
        let waiter = || lazy.get_or_build(Some(&cancelled), || Ok(false));
        let built = lazy.get_or_build(None, || Ok(matches!(waiter(), Err(Error::Cancelled))));
        assert!(built.unwrap());
    }
}
