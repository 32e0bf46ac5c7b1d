//! The map's boundary as flat arrays, for the layers above.

use std::f64::consts::TAU;

use fewray_exact::VertexId;
use fewray_exact::internal::{Approx, Grid, Span};

use crate::EdgeId;
use crate::buckets::Buckets;
use crate::ids::CornerId;
use crate::outline::Outline;
use crate::validate::Findings;

/// Edges, with free space on their left, and the corners that join them.
///
/// Ids are not checked: one from another map may panic.
#[derive(Debug)]
pub struct Boundary {
    pub(crate) outline: Outline,
    incoming: Vec<EdgeId>,
    end_corners: Vec<CornerId>,
    corners: Buckets<CornerId>,
    below: Vec<Option<EdgeId>>,
    positions: Vec<[f64; 2]>,
    backward_headings: Vec<f64>,
}

impl Boundary {
    pub(crate) fn new(outline: Outline, Findings { below, incoming, .. }: Findings) -> Self {
        let corner_ids = (0..incoming.len()).map(CornerId::new);
        let mut end_corners: Vec<CornerId> = corner_ids.clone().collect();
        for (corner, edge) in corner_ids.clone().zip(&incoming) {
            end_corners[edge.index()] = corner;
        }
        let vertex_of = |corner: CornerId| outline.ends()[corner.index()][0];
        let corners = Buckets::new(outline.points.len(), corner_ids, vertex_of);
        let positions = outline.points.iter().map(|point| point.to_f64()).collect();
        let backward_heading = |&[start, end]: &[VertexId; 2]| {
            let [dx, dy] = outline.grid.vector::<Approx>(Span::new(end, start)).map(Approx::value);
            dy.atan2(dx).rem_euclid(TAU)
        };
        let backward_headings = outline.ends().iter().map(backward_heading).collect();
        Self { outline, incoming, end_corners, corners, below, positions, backward_headings }
    }

    /// The exact predicates on the vertices.
    #[inline]
    pub fn grid(&self) -> &Grid {
        &self.outline.grid
    }

    /// The number of distinct points.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.positions.len()
    }

    /// The number of edges, which is also that of corners.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.incoming.len()
    }

    /// The vertex where an edge starts.
    #[inline]
    pub fn start(&self, edge: EdgeId) -> VertexId {
        self.outline.start(edge)
    }

    /// The vertex where an edge ends.
    #[inline]
    pub fn end(&self, edge: EdgeId) -> VertexId {
        self.outline.end(edge)
    }

    /// The vector from an edge's start to its end.
    #[inline]
    pub fn span(&self, edge: EdgeId) -> Span {
        self.outline.span(edge)
    }

    /// The corner where an edge starts. It has the edge's number.
    #[inline]
    pub fn start_corner(&self, edge: EdgeId) -> CornerId {
        CornerId::new(edge.index())
    }

    /// The corner where an edge ends. Where rings touch, another ring may go on from it.
    #[inline]
    pub fn end_corner(&self, edge: EdgeId) -> CornerId {
        self.end_corners[edge.index()]
    }

    /// The vertex at a corner's tip.
    #[inline]
    pub fn vertex(&self, corner: CornerId) -> VertexId {
        self.start(self.outgoing(corner))
    }

    /// The edge that starts at a corner. The corner's wedge opens counter-clockwise from it.
    #[inline]
    pub fn outgoing(&self, corner: CornerId) -> EdgeId {
        EdgeId::new(corner.index())
    }

    /// The edge that ends at a corner, and closes its wedge.
    #[inline]
    pub fn incoming(&self, corner: CornerId) -> EdgeId {
        self.incoming[corner.index()]
    }

    /// The corners at a vertex, by increasing id: one, or more where rings touch.
    #[inline]
    pub fn corners_at(&self, vertex: VertexId) -> &[CornerId] {
        self.corners.at(vertex)
    }

    /// A vertex in map units, rounded.
    #[inline]
    pub fn position(&self, vertex: VertexId) -> [f64; 2] {
        self.positions[vertex.index()]
    }

    /// The heading from an edge's end to its start, rounded, from 0 to 2π.
    #[inline]
    pub fn backward_heading(&self, edge: EdgeId) -> f64 {
        self.backward_headings[edge.index()]
    }

    /// The first edge met going straight down from a vertex, not counting the vertex's own.
    ///
    /// The ray is tilted infinitesimally, to pass just right of anything at the same x. It need not
    /// run through free space.
    #[inline]
    pub fn edge_below(&self, vertex: VertexId) -> Option<EdgeId> {
        self.below[vertex.index()]
    }
}
