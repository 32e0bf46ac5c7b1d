//! The graph as users see it.

use fewray_exact::VertexId;
use fewray_map::Map;

use crate::error::TooManyEdges;
use crate::order::Adjacency;

/// The pairs of a map's vertices that see each other.
///
/// Two vertices are joined if the open segment between them lies in the map, boundary included, and
/// meets no vertex. Every decision is exact.
///
/// # Degenerate cases
///
/// - Every wall is an edge.
/// - Of several collinear vertices, only consecutive ones are joined.
/// - A point where rings touch is one vertex, with the neighbours of all its corners. Nothing sees
///   through it.
///
/// # Example
///
/// ```
/// use fewray_visibility::{Map, VisibilityGraph};
///
/// let map: Map = "POLYGON ((0 0, 4 0, 4 1, 1 1, 1 3, 0 3, 0 0))".parse()?;
/// let graph = VisibilityGraph::new(&map)?;
///
/// // The origin sees every other vertex, and the tip of an arm sees only three.
/// let degrees: Vec<_> = map.vertex_ids().flat_map(|v| graph.neighbours(v)).map(<[_]>::len).collect();
/// assert_eq!(degrees, [5, 3, 3, 5, 3, 3]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct VisibilityGraph {
    pub(crate) adjacency: Adjacency,
}

impl VisibilityGraph {
    /// Builds the graph in O(E + n log n) time and O(E) memory, for n vertices and E edges.
    ///
    /// E can reach n(n − 1)/2, so use [`with_limit`](Self::with_limit) for a map that someone else
    /// chose. The finished graph takes 8 bytes per edge and 4 per vertex.
    ///
    /// # Errors
    ///
    /// If the graph outgrows its 32-bit indices, at about 2³⁰ edges. By then it has taken at least
    /// 8 GB of memory.
    pub fn new(map: &Map) -> Result<Self, TooManyEdges> {
        Self::with_limit(map, usize::MAX)
    }

    /// Builds the graph unless it has more than `max_edges` edges.
    ///
    /// It stops as soon as the count passes the limit, so a refusal takes
    /// O(`max_edges` + n log n) time and O(`max_edges` + n) memory.
    ///
    /// # Errors
    ///
    /// [`TooManyEdges`], also for a graph that outgrows its 32-bit indices, at about 2³⁰ edges.
    ///
    /// # Example
    ///
    /// ```
    /// use fewray_visibility::{Map, VisibilityGraph};
    ///
    /// let square: Map = "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))".parse()?;
    /// assert_eq!(VisibilityGraph::with_limit(&square, 6)?.edge_count(), 6);
    /// assert_eq!(VisibilityGraph::with_limit(&square, 5).unwrap_err().limit(), 5);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_limit(map: &Map, max_edges: usize) -> Result<Self, TooManyEdges> {
        Ok(Self { adjacency: Adjacency::new(map, max_edges)? })
    }

    /// The number of vertices, which is the map's.
    pub fn vertex_count(&self) -> usize {
        self.adjacency.starts.len() - 1
    }

    /// The number of edges, walls included.
    pub fn edge_count(&self) -> usize {
        self.adjacency.neighbours.len() / 2
    }

    /// Each edge once, with the smaller id first: in order of that id, then of angle around it.
    ///
    /// ```
    /// use fewray_visibility::{Map, VisibilityGraph};
    ///
    /// let triangle: Map = "POLYGON ((0 0, 1 0, 0 1, 0 0))".parse()?;
    /// let graph = VisibilityGraph::new(&triangle)?;
    /// let edges: Vec<_> = graph.edges().map(|[a, b]| (a.index(), b.index())).collect();
    /// assert_eq!(edges, [(0, 1), (0, 2), (1, 2)]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn edges(&self) -> impl Iterator<Item = [VertexId; 2]> {
        (0..self.vertex_count()).map(VertexId::new).flat_map(|from| {
            let around = self.neighbours(from).unwrap_or_default();
            around.iter().filter(move |&&to| from < to).map(move |&to| [from, to])
        })
    }

    /// The vertices that `vertex` sees, in O(1) time, or `None` if the map has no such vertex.
    ///
    /// They are in counter-clockwise order, from the direction of the positive x axis, which is
    /// included. No two have the same direction.
    ///
    /// ```
    /// use fewray_visibility::{Map, VisibilityGraph};
    ///
    /// let square: Map = "POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))".parse()?;
    /// let ids: Vec<_> = square.vertex_ids().collect();
    /// let graph = VisibilityGraph::new(&square)?;
    /// // From (0 1): east to (1 1), south to (0 0), south-east to (1 0).
    /// assert_eq!(graph.neighbours(ids[3]), Some(&[ids[2], ids[0], ids[1]][..]));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn neighbours(&self, vertex: VertexId) -> Option<&[VertexId]> {
        let Adjacency { starts, neighbours } = &self.adjacency;
        let end = *starts.get(vertex.index() + 1)?;
        Some(&neighbours[starts[vertex.index()] as usize..end as usize])
    }
}
