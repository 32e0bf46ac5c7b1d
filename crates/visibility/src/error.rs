//! The one way in which building a graph can fail.

/// The visibility graph has more edges than were allowed.
///
/// See [`VisibilityGraph::with_limit`](crate::VisibilityGraph::with_limit).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the map's visibility graph has more than {limit} edges")]
pub struct TooManyEdges {
    pub(crate) limit: usize,
}

impl TooManyEdges {
    /// The number of edges that was exceeded: the caller's limit, or the most that 32-bit indices
    /// allow if that is less.
    pub fn limit(&self) -> usize {
        self.limit
    }
}
