//! What a locator tells of its work.

/// A kind of work. Those that a call needs come in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// Finding the visibility edges.
    Visibility,
    /// The rotational sweep, with the cells' openings.
    Cells,
    /// Building the structure that a query searches.
    Index,
    /// Answering from that structure.
    Query,
}

/// How far a call has come: see [`Locator::with_progress`](crate::Locator::with_progress).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    pub(crate) stage: Stage,
    pub(crate) steps: Option<[usize; 2]>,
}

impl Progress {
    /// The stage that has begun, or goes on.
    pub fn stage(&self) -> Stage {
        self.stage
    }

    /// The steps done and the steps in all, where the stage knows them beforehand: the scans of
    /// [`Locator::locate_all`](crate::Locator::locate_all).
    pub fn steps(&self) -> Option<[usize; 2]> {
        self.steps
    }
}
