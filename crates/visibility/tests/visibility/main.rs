//! The visibility graph, through its public interface.

mod cases;
mod limits;
mod properties;
mod snapshots;
#[cfg(feature = "serde")]
mod stored;
#[cfg(feature = "petgraph")]
mod visit;

use fewray_testkit::visibility::visible_neighbours;
use fewray_visibility::{Map, VisibilityGraph};

/// The graph of `map`, after checking its edges and their order against brute force.
#[track_caller]
fn checked_graph(map: &Map) -> VisibilityGraph {
    let graph = VisibilityGraph::new(map).unwrap();
    for (vertex, expected) in map.vertex_ids().zip(visible_neighbours(map)) {
        assert_eq!(graph.neighbours(vertex), Some(&expected[..]), "around {vertex:?} of {map}");
    }
    graph
}
