//! The map's points and lines as fractions, and points that are moved along them.

use fewray_exact::internal::{Exact, Span, Symbolic};
use fewray_map::internal::boundary;
use fewray_map::{EdgeId, Map, Point, VertexId};

/// A rational point or vector, in map units.
pub(super) type Vector = [Exact; 2];

/// An algebraic one.
pub(super) type Place = [Symbolic; 2];

fn point(map: &Map, vertex: VertexId) -> &Point {
    map.vertex(vertex).expect("an answer names the vertices of its own map")
}

pub(super) fn ends_of(map: &Map, edge: EdgeId) -> [&Point; 2] {
    let span = boundary(map).span(edge);
    [point(map, span.from), point(map, span.to)]
}

pub(super) fn position(map: &Map, vertex: VertexId) -> Vector {
    let point = point(map, vertex);
    [point.x().into(), point.y().into()]
}

/// A multiple of a span with the same direction: that on the grid, whose numbers are short.
pub(super) fn direction(map: &Map, span: Span) -> Vector {
    boundary(map).grid().vector(span)
}

pub(super) fn cross(a: &Vector, b: &Vector) -> Exact {
    &a[0] * &b[1] - &a[1] * &b[0]
}

pub(super) fn dot(a: &Vector, b: &Vector) -> Exact {
    &a[0] * &b[0] + &a[1] * &b[1]
}

pub(super) fn place(vector: &Vector) -> Place {
    vector.each_ref().map(Symbolic::from)
}

pub(super) fn scaled(vector: &Place, factor: &Symbolic) -> Place {
    vector.each_ref().map(|part| part * factor)
}

/// `from + factor · vector`.
pub(super) fn moved(from: &Place, factor: &Symbolic, vector: &Place) -> Place {
    [0, 1].map(|axis| &from[axis] + &(factor * &vector[axis]))
}

/// The line of an edge.
pub(super) struct Line {
    pub(super) start: Vector,
    pub(super) along: Vector,
}

impl Line {
    pub(super) fn of(map: &Map, edge: EdgeId) -> Self {
        let span = boundary(map).span(edge);
        Self { start: position(map, span.from), along: direction(map, span) }
    }

    /// A point's distance on the free side, times the length of `along`.
    pub(super) fn height(&self, point: &Vector) -> Exact {
        cross(&self.along, &[0, 1].map(|axis| &point[axis] - &self.start[axis]))
    }
}
