//! The kinds of query, and the ways to answer them.

/// How a [`Locator`](crate::Locator) answers one or two readings. Both give the same set of poses.
///
/// Each takes O((E + n) log n) time and O(E) memory to prepare, for n vertices and E visibility
/// edges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Maximal patches and curves, in time that depends on their number only.
    #[default]
    OutputSensitive,
    /// One piece for each cell of the decomposition that the answer meets. It prepares faster and
    /// in less memory, but an answer can have n times as many pieces.
    Cells,
}

/// A kind of query, for [`Locator::prepare`](crate::Locator::prepare).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Query {
    /// [`Locator::single`](crate::Locator::single).
    Single,
    /// [`Locator::antipodal`](crate::Locator::antipodal) and
    /// [`Locator::cross`](crate::Locator::cross).
    Antipodal,
    /// [`Locator::locate`](crate::Locator::locate).
    Locate,
}
