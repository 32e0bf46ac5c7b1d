//! The traits through which petgraph's algorithms read a graph.

use std::collections::HashSet;
use std::iter::{Copied, Map};
use std::ops::Range;
use std::slice;

use fewray_exact::VertexId;
use petgraph::visit::{
    Data, EdgeCount, GraphBase, GraphProp, IntoEdgeReferences, IntoEdges, IntoEdgesDirected,
    IntoNeighbors, IntoNeighborsDirected, IntoNodeIdentifiers, IntoNodeReferences,
    NodeCompactIndexable, NodeCount, NodeIndexable, Visitable,
};
use petgraph::{Direction, Undirected};

use crate::graph::VisibilityGraph;

type Edge = (VertexId, VertexId, &'static ());
type Edges<'a> = Box<dyn Iterator<Item = Edge> + 'a>;

impl GraphBase for VisibilityGraph {
    type NodeId = VertexId;
    type EdgeId = (VertexId, VertexId);
}

impl GraphProp for VisibilityGraph {
    type EdgeType = Undirected;
}

impl Data for VisibilityGraph {
    type NodeWeight = ();
    type EdgeWeight = ();
}

impl NodeCount for VisibilityGraph {
    fn node_count(&self) -> usize {
        self.vertex_count()
    }
}

impl EdgeCount for VisibilityGraph {
    fn edge_count(&self) -> usize {
        Self::edge_count(self)
    }
}

impl NodeIndexable for VisibilityGraph {
    fn node_bound(&self) -> usize {
        self.vertex_count()
    }

    fn to_index(&self, vertex: VertexId) -> usize {
        vertex.index()
    }

    fn from_index(&self, index: usize) -> VertexId {
        VertexId::new(index)
    }
}

impl NodeCompactIndexable for VisibilityGraph {}

impl Visitable for VisibilityGraph {
    type Map = HashSet<VertexId>;

    fn visit_map(&self) -> Self::Map {
        HashSet::new()
    }

    fn reset_map(&self, visited: &mut Self::Map) {
        visited.clear();
    }
}

impl IntoNodeIdentifiers for &VisibilityGraph {
    type NodeIdentifiers = Map<Range<usize>, fn(usize) -> VertexId>;

    fn node_identifiers(self) -> Self::NodeIdentifiers {
        (0..self.vertex_count()).map(VertexId::new)
    }
}

impl IntoNodeReferences for &VisibilityGraph {
    type NodeRef = (VertexId, ());
    type NodeReferences = Map<Range<usize>, fn(usize) -> Self::NodeRef>;

    fn node_references(self) -> Self::NodeReferences {
        (0..self.vertex_count()).map(|index| (VertexId::new(index), ()))
    }
}

impl<'a> IntoNeighbors for &'a VisibilityGraph {
    type Neighbors = Copied<slice::Iter<'a, VertexId>>;

    fn neighbors(self, vertex: VertexId) -> Self::Neighbors {
        self.neighbours(vertex).unwrap_or_default().iter().copied()
    }
}

impl IntoNeighborsDirected for &VisibilityGraph {
    type NeighborsDirected = Self::Neighbors;

    fn neighbors_directed(self, vertex: VertexId, _: Direction) -> Self::Neighbors {
        self.neighbors(vertex)
    }
}

impl<'a> IntoEdgeReferences for &'a VisibilityGraph {
    type EdgeRef = Edge;
    type EdgeReferences = Edges<'a>;

    fn edge_references(self) -> Edges<'a> {
        Box::new(VisibilityGraph::edges(self).map(|[from, to]| (from, to, &())))
    }
}

impl<'a> IntoEdges for &'a VisibilityGraph {
    type Edges = Edges<'a>;

    fn edges(self, vertex: VertexId) -> Edges<'a> {
        self.edges_directed(vertex, Direction::Outgoing)
    }
}

impl<'a> IntoEdgesDirected for &'a VisibilityGraph {
    type EdgesDirected = Edges<'a>;

    fn edges_directed(self, vertex: VertexId, direction: Direction) -> Edges<'a> {
        Box::new(self.neighbors(vertex).map(move |other| match direction {
            Direction::Outgoing => (vertex, other, &()),
            Direction::Incoming => (other, vertex, &()),
        }))
    }
}
