//! What an arc keeps to, and where its patch lies.

use fewray_map::{EdgeId, VertexId};

/// What stops the beam from going past an arc.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Feature {
    /// The beam touches this vertex. In a cell's share, the vertex may be behind the sensor.
    Vertex(VertexId),
    /// The beam starts on this edge.
    Edge(EdgeId),
    /// The beam runs along the patch's edge or, in a cell's share, at the cell's first or last heading.
    Heading,
}

/// Where the answer lies, seen from a pose on an arc.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize), serde(rename_all = "snake_case"))]
#[non_exhaustive]
pub enum AnswerSide {
    /// At the same heading, with the beam further to its left.
    Left,
    /// At the same heading, with the beam further to its right.
    Right,
    /// The arc has one heading, and the answer is counter-clockwise from it.
    CounterClockwise,
    /// The arc has one heading, and the answer is clockwise from it.
    Clockwise,
}
