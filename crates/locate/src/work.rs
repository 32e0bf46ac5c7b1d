//! Counts the work of one search, so that it ends, and at the same point on every machine.

use std::cell::Cell;

use fewray_cancel::Cancellation;

#[derive(Debug, Default)]
pub(crate) struct Work {
    spent: Cell<u64>,
    cancellation: Option<Cancellation>,
}

/// A count of work at which a stage of the search stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Deadline(pub u64);

impl Work {
    pub(crate) fn new(cancellation: Option<&Cancellation>) -> Self {
        Self { spent: Cell::new(0), cancellation: cancellation.cloned() }
    }

    #[inline]
    pub(crate) fn spend(&self, looks: usize) {
        self.spent.set(self.spent.get() + looks as u64);
    }

    /// The deadline that allows this much more work.
    pub(crate) fn allow(&self, looks: u64) -> Deadline {
        Deadline(self.spent.get().saturating_add(looks))
    }

    pub(crate) fn left_until(&self, deadline: Deadline) -> u64 {
        deadline.0.saturating_sub(self.spent.get())
    }

    /// Cancellation is past every deadline.
    pub(crate) fn is_past(&self, deadline: Deadline) -> bool {
        self.spent.get() >= deadline.0 || self.is_cancelled()
    }

    /// Once it is, the answer will be thrown away, so any loop may stop with its result unfinished.
    pub(crate) fn is_cancelled(&self) -> bool {
        self.cancellation.as_ref().is_some_and(Cancellation::is_cancelled)
    }
}
