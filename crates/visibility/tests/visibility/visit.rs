//! petgraph's algorithms on the graph itself, against the same on a copy.

use fewray_testkit::property::{for_all, grid_maps};
use fewray_visibility::VisibilityGraph;
use petgraph::algo::{connected_components, dijkstra, kosaraju_scc, min_spanning_tree};
use petgraph::graph::UnGraph;

#[test]
fn algorithms_agree_with_a_copy() {
    for_all(grid_maps(50), |map| {
        let graph = VisibilityGraph::new(&map).unwrap();
        let pairs = graph.edges().map(|[a, b]| (a.index() as u32, b.index() as u32));
        let copy = UnGraph::<(), ()>::from_edges(pairs);
        assert_eq!(connected_components(&graph), connected_components(&copy));
        assert_eq!(kosaraju_scc(&graph).len(), connected_components(&copy));
        assert_eq!(min_spanning_tree(&graph).count(), min_spanning_tree(&copy).count());
        let own = dijkstra(&graph, map.vertex_ids().next().unwrap(), None, |_| 1);
        let expected = dijkstra(&copy, 0.into(), None, |_| 1);
        for (vertex, node) in map.vertex_ids().zip(copy.node_indices()) {
            assert_eq!(own.get(&vertex), expected.get(&node));
        }
    });
}
