//! Words for snapshots: coordinates in place of ids, rounded so as to be alike on every platform.

use fewray_map::{EdgeId, Map, VertexId};

use crate::floats::edge_ends;

/// A number to at most three decimals.
pub fn rounded(value: f64) -> f64 {
    // The sum turns −0 into 0.
    (value * 1e3).round() / 1e3 + 0.0
}

/// An angle in radians, as `53.1°`.
pub fn degrees(radians: f64) -> String {
    format!("{}°", (radians.to_degrees() * 10.0).round() / 10.0 + 0.0)
}

/// A position, as `(1.5 2)`.
pub fn place([x, y]: [f64; 2]) -> String {
    format!("({} {})", rounded(x), rounded(y))
}

/// A pose, as `(1.5 2 90°)`.
pub fn pose([x, y, heading]: [f64; 3]) -> String {
    format!("({} {} {})", rounded(x), rounded(y), degrees(heading))
}

/// A vertex, as `(4 0)`.
pub fn vertex(map: &Map, vertex: VertexId) -> String {
    place(map.vertex(vertex).expect("a vertex of this map").to_f64())
}

/// An edge, as `(0 0, 4 0)`.
pub fn edge(map: &Map, edge: EdgeId) -> String {
    let [[a, b], [c, d]] = edge_ends(map, edge).map(|end| end.map(rounded));
    format!("({a} {b}, {c} {d})")
}
