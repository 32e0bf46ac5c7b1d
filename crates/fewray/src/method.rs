//! The kinds of query, and the ways to answer them.

/// How a [`Locator`](crate::Locator) answers one or two readings. All give the same set of poses,
/// and all but [`Cells`](Self::Cells) the same pieces in the same order.
///
/// The first two are the paper's. Each takes O((E + n) log n) time and O(E) memory to prepare, for
/// n vertices and E visibility edges.
///
/// ```
/// use fewray::{Locator, Method};
///
/// let locator = Locator::new("POLYGON ((0 0, 4 0, 0 3, 0 0))".parse()?)?;
/// let direct = locator.clone().with_method(Method::Direct).single(1)?;
/// assert_eq!(direct.arcs().len(), locator.single(1)?.arcs().len());
/// # Ok::<(), fewray::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Maximal patches and curves, in time that depends on their number only.
    #[default]
    OutputSensitive,
    /// One piece for each cell of the decomposition that the answer meets. It prepares faster and
    /// in less memory, but an answer can have n times as many pieces.
    Cells,
    /// Maximal patches and curves with no index but a triangulation. The time of a query follows
    /// what each vertex sees within the reading, and its memory is O(n + k) for k arcs.
    Direct,
    /// [`Direct`](Self::Direct) until those queries have done as much work as the index of
    /// [`OutputSensitive`](Self::OutputSensitive) would take, and that index from then on, if it
    /// fits the memory limit. Clones of a locator count their work together.
    Automatic,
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
