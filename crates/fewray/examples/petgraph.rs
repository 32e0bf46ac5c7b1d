//! petgraph's algorithms on the visibility graph, without a copy.
//!
//! In the graph a point where obstacles touch is one node, which a route may pass.
//! `Locator::shortest_path` does not.

use fewray::{Length, Map, VisibilityGraph};
use petgraph::algo::dijkstra;

fn main() -> Result<(), fewray::Error> {
    let map: Map = "POLYGON ((0 0, 4 0, 4 1, 1 1, 1 3, 0 3, 0 0))".parse()?;
    let graph = VisibilityGraph::new(&map)?;
    let ids: Vec<_> = map.vertex_ids().collect();

    let at = |vertex| map.vertex(vertex).expect("the graph is this map's");
    let distances =
        dijkstra(&graph, ids[2], None, |(a, b, _)| Length::between(at(a), at(b)).to_f64());
    assert_eq!(distances[&ids[4]], 5.0);
    Ok(())
}
