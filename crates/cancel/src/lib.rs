//! Stopping long work from another thread. Use [`Cancellation`] through `fewray`.
//!
//! A build is many loops deep in several crates, and all of it is thrown away when it stops. So
//! the loops pass no token and return no error: the threads that work on it hold the token, and a
//! checkpoint unwinds to where the build began.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// A flag by which one thread asks others to stop. Its clones share it, and it stays raised.
#[derive(Clone, Debug, Default)]
pub struct Cancellation(Arc<AtomicBool>);

impl Cancellation {
    /// A flag that is not raised.
    pub fn new() -> Self {
        Self::default()
    }

    /// Raises the flag, and returns at once.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether the flag has been raised.
    #[inline]
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// What the other Fewray crates need. It is no part of the interface and may change in any release.
#[doc(hidden)]
pub mod internal {
    use std::any::Any;
    use std::cell::OnceCell;
    use std::panic::resume_unwind;

    use crate::Cancellation;

    thread_local! {
        static WATCHED: OnceCell<Cancellation> = const { OnceCell::new() };
    }

    struct Cancelled;

    /// Makes this thread's checkpoints obey `flag`, for the rest of its life.
    pub fn watch(flag: Cancellation) {
        WATCHED.with(|watched| drop(watched.set(flag)));
    }

    /// Unwinds if this thread watches a flag that is raised. It prints nothing, and does nothing
    /// in a program whose panics abort.
    #[inline]
    pub fn checkpoint() {
        if cfg!(panic = "unwind")
            && WATCHED.with(|watched| watched.get().is_some_and(Cancellation::is_cancelled))
        {
            resume_unwind(Box::new(Cancelled));
        }
    }

    /// Whether a thread unwound from a checkpoint, and not from a panic.
    pub fn is_cancellation(payload: &(dyn Any + Send)) -> bool {
        payload.is::<Cancelled>()
    }
}
