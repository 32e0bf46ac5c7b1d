//! The visibility graph, the decomposition, and the changes of an answer.

use std::error::Error as StdError;
use std::fmt::Display;
use std::hash::Hash;
use std::ops::RangeInclusive;

use fewray::{
    Cell, Change, ChangeType, Decomposition, Direction, EdgeId, Feature, Length, Map, Point,
    Rational, TooManyEdges, VertexId, VisibilityGraph,
};

types! {
    TooManyEdges: [Clone + Eq + StdError] {
        fn limit(&Self) -> usize;
    }
    VisibilityGraph: [Clone + Eq] {
        fn new(&Map) -> Result<Self, TooManyEdges>;
        fn with_limit(&Map, usize) -> Result<Self, TooManyEdges>;
        fn vertex_count(&Self) -> usize;
        fn edge_count(&Self) -> usize;
        fn neighbours(&Self, VertexId) -> Option<&[VertexId]>;
    }
    Cell<'a>: [Copy] {
        fn ceiling(&Self) -> EdgeId;
        fn floor(&Self) -> EdgeId;
        fn left_vertex(&Self) -> VertexId;
        fn right_vertex(&Self) -> VertexId;
        fn headings(&Self) -> [Direction; 2];
        fn trapezoid(&Self, &Direction) -> Option<[Point; 4]>;
        fn opening(&Self, &Direction, &Rational) -> Option<Length>;
        fn where_opening_is(&Self, &Direction, &Rational) -> Option<RangeInclusive<f64>>;
        fn least_opening(&Self) -> Length;
        fn greatest_opening(&Self) -> Length;
    }
    Decomposition: [Clone] {
        fn new(&Map) -> Result<Self, TooManyEdges>;
        fn with_limit(&Map, usize) -> Result<Self, TooManyEdges>;
        fn map(&Self) -> &Map;
        fn visibility_edge_count(&Self) -> usize;
        fn cell_count(&Self) -> usize;
    }
    Change: [Clone + Eq] {
        fn edge(&Self) -> EdgeId;
        fn reading(&Self) -> &Length;
        fn feature(&Self) -> Feature;
        fn vertex(&Self) -> VertexId;
        fn heading(&Self) -> Option<&Direction>;
        fn paper_type(&Self) -> Option<ChangeType>;
    }
    ChangeType: [Copy + Ord + Hash + Display] {}
}

calls! {
    VisibilityGraph::edges(it: &VisibilityGraph) -> impl Iterator<Item = [VertexId; 2]>;
    Decomposition::cells(it: &Decomposition) -> impl Iterator<Item = Cell<'_>>;
    Decomposition::cells_at(it: &'a Decomposition, heading: &Direction)
        -> impl Iterator<Item = Cell<'a>> + use<'a>;
}

variants!(ChangeType: I, II, III, IV, V);
