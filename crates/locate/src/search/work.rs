//! Counts the work of one search, so that it ends, and at the same point on every machine.

use std::cell::Cell;

#[derive(Debug, Default)]
pub(crate) struct Work {
    spent: Cell<u64>,
}

/// A count of work at which a stage of the search stops.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Deadline(pub u64);

impl Work {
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

    pub(crate) fn is_past(&self, deadline: Deadline) -> bool {
        self.spent.get() >= deadline.0
    }
}
