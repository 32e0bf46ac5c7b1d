//! Running long work on threads of its own, which can be stopped.

use std::panic::resume_unwind;
use std::thread;

use fewray_cancel::Cancellation;
use fewray_cancel::internal::{is_cancellation, watch};
use rayon::ThreadPoolBuilder;

use crate::error::Error;

/// Runs `work` on as many fresh threads as the caller's rayon pool has, while the caller sleeps.
/// Only those threads watch `cancellation`, so their checkpoints stop no one else's work.
///
/// In the caller's pool a build could deadlock in two ways: every worker may be waiting for it, and
/// a worker that waits within it takes up other jobs, which may ask for the same structure.
/// `ThreadPool::install` alone does not help, because a worker takes up jobs while it waits there.
pub(crate) fn in_own_pool<T: Send>(
    cancellation: Option<&Cancellation>,
    work: impl Fn() -> T + Sync,
) -> Result<T, Error> {
    let flag = cancellation.cloned().unwrap_or_default();
    if flag.is_cancelled() {
        return Err(Error::Cancelled);
    }
    let pool = ThreadPoolBuilder::new()
        .num_threads(rayon::current_num_threads())
        .start_handler(move |_| watch(flag.clone()));
    let ended = pool.build().ok().and_then(|pool| {
        thread::scope(|scope| {
            let waiter = thread::Builder::new().spawn_scoped(scope, || pool.install(&work));
            Some(waiter.ok()?.join())
        })
    });
    match ended {
        Some(Ok(value)) => Ok(value),
        Some(Err(payload)) if is_cancellation(&*payload) => Err(Error::Cancelled),
        Some(Err(panic)) => resume_unwind(panic),
        // Some platforms have no threads to give.
        None => Ok(work()),
    }
}

#[cfg(test)]
mod tests {
    use fewray_cancel::internal::checkpoint;

    use super::*;

    #[test]
    fn a_checkpoint_stops_the_work_on_any_of_its_threads_and_no_other() {
        let flag = Cancellation::new();
        let ended = in_own_pool(Some(&flag), || {
            flag.cancel();
            rayon::broadcast(|_| checkpoint())
        });
        assert!(matches!(ended, Err(Error::Cancelled)));
        assert!(in_own_pool(None, checkpoint).is_ok());
    }

    #[test]
    #[should_panic = "a fault"]
    fn a_panic_is_not_taken_for_a_cancellation() {
        let _ = in_own_pool(Some(&Cancellation::new()), || panic!("a fault"));
    }
}
