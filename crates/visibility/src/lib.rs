//! The exact visibility graph of a polygon with holes, in O(E + n log n) time for n vertices and
//! E graph edges.
//!
//! ```
//! use fewray_visibility::{Map, VisibilityGraph};
//!
//! let map: Map = "POLYGON ((0 0, 4 0, 4 1, 1 1, 1 3, 0 3, 0 0))".parse()?;
//! let graph = VisibilityGraph::new(&map)?;
//! assert_eq!(graph.edge_count(), 11);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! - `petgraph` makes `&VisibilityGraph` an undirected graph for that crate's algorithms, without a
//!   copy. Its nodes are vertex ids, and its weights `()`: take lengths from the map.
//! - `serde` stores maps and graphs, with a format version.
//!
//! # The algorithm
//!
//! It is that of Ghosh and Mount, "An output-sensitive algorithm for computing visibility graphs",
//! SIAM Journal on Computing 20(5), 1991. This is a reconstruction, not the paper's pseudocode: it
//! has the same sweep, funnels and two trees, but stores the trees explicitly, splits a funnel
//! sequence in a loop, and needs no general position.
//!
//! A line sweeps over the corners of the map from left to right. The free space that it has
//! finished ends in chains of *doors*: segments between two vertices that see each other. Each door
//! keeps the *funnels* that look out through it, ordered so that those which see the next corner
//! are found without visiting the others. The only geometric tests are exact signs of products of
//! input coordinates; no point is constructed.

mod bay;
mod door;
mod error;
mod funnel;
mod graph;
mod order;
mod record;
mod route;
mod rows;
mod split;
mod split_find;
mod steps;
#[cfg(feature = "serde")]
mod stored;
mod sweep;
#[cfg(feature = "petgraph")]
mod visit;

pub use error::TooManyEdges;
pub use fewray_map::{
    Containment, Direction, EdgeId, Hit, Length, Map, MapError, MeasureError, NumberError, Point,
    Rational, RingId, Room, ToRational, VertexId, WktError,
};
pub use graph::VisibilityGraph;

/// What the other Fewray crates need from this one. It is no part of the supported interface.
#[doc(hidden)]
pub mod internal {
    use fewray_map::Map;
    use fewray_map::internal::{CornerId, boundary};

    use crate::TooManyEdges;
    use crate::record::{Neighbour, Recorder, Sector};
    use crate::sweep::sweep;

    /// Each edge of the visibility graph once, as the two corners that it joins, the
    /// lexicographically smaller first. A wall joins its start corner and its end corner. The
    /// edges are in no useful order, though always in the same one.
    pub fn corner_pairs(map: &Map, max_edges: usize) -> Result<Vec<[CornerId; 2]>, TooManyEdges> {
        let mut pairs = Vec::new();
        sweep(boundary(map), max_edges, &mut pairs)?;
        Ok(pairs)
    }

    impl Recorder for Vec<[CornerId; 2]> {
        fn record(&mut self, from: Sector, seen: impl ExactSizeIterator<Item = Neighbour>) {
            self.extend(seen.map(|it| [it.corner, from.corner()]));
        }
    }
}
