//! The trapezoids that the rotational sweep starts from.

use std::cmp::Ordering;

use fewray_cancel::internal::checkpoint;
use fewray_map::internal::{Boundary, CornerId};
use fewray_map::{EdgeId, VertexId};

use crate::heading::HeadingId;
use crate::record::CellRecord;

/// The trapezoids for a heading infinitesimally counter-clockwise from straight down, in
/// O(n log n). Seen along it, left is lexicographically later, so no two vertices are in line.
pub(crate) fn first_trapezoids(boundary: &Boundary) -> Vec<CellRecord> {
    trapezoids(boundary, |a, b| boundary.grid().cmp_xy(a, b), |vertex| boundary.edge_below(vertex))
}

/// The same for any heading, given the vertices' order from right to left and the edge ahead of each.
pub(crate) fn trapezoids(
    boundary: &Boundary,
    cmp: impl Fn(VertexId, VertexId) -> Ordering,
    edge_ahead: impl Fn(VertexId) -> Option<EdgeId>,
) -> Vec<CellRecord> {
    let grid = boundary.grid();
    let mut corners: Vec<CornerId> = (0..boundary.edge_count()).map(CornerId::new).collect();
    corners.sort_by(|&a, &b| cmp(boundary.vertex(a), boundary.vertex(b)));
    let mut scan = Scan { trapezoids: Vec::new(), open: vec![0; corners.len()] };
    for corner in corners {
        checkpoint();
        let (vertex, incoming, outgoing) =
            (boundary.vertex(corner), boundary.incoming(corner), boundary.outgoing(corner));
        let is_later = |other| cmp(other, vertex).is_gt();
        let is_convex = grid.cross_sign(boundary.span(incoming), boundary.span(outgoing)).is_gt();
        // An edge that runs to the left is a ceiling, one that runs to the right a floor.
        match (is_later(boundary.start(incoming)), is_later(boundary.end(outgoing))) {
            (false, true) => {
                let [_, floor] = scan.close(incoming, corner);
                scan.open([outgoing, floor], corner);
            }
            (true, false) => {
                let [ceiling, _] = scan.close(outgoing, corner);
                scan.open([ceiling, incoming], corner);
            }
            (true, true) if is_convex => scan.open([outgoing, incoming], corner),
            (true, true) => {
                let ahead = edge_ahead(vertex).expect("free space is bounded");
                let [ceiling, floor] = scan.close(ahead, corner);
                scan.open([ceiling, incoming], corner);
                scan.open([outgoing, floor], corner);
            }
            (false, false) => {
                let [_, floor] = scan.close(incoming, corner);
                if !is_convex {
                    let [ceiling, _] = scan.close(outgoing, corner);
                    scan.open([ceiling, floor], corner);
                }
            }
        }
    }
    scan.trapezoids
}

struct Scan {
    trapezoids: Vec<CellRecord>,
    /// For each edge, the trapezoid on it that has no left spoke yet.
    open: Vec<usize>,
}

impl Scan {
    fn open(&mut self, edges: [EdgeId; 2], right: CornerId) {
        edges.iter().for_each(|edge| self.open[edge.index()] = self.trapezoids.len());
        self.trapezoids.push(CellRecord::opened(edges, [right, right], HeadingId::new(0)));
    }

    /// Returns the ceiling and the floor.
    fn close(&mut self, edge: EdgeId, left: CornerId) -> [EdgeId; 2] {
        let trapezoid = &mut self.trapezoids[self.open[edge.index()]];
        trapezoid.left = left;
        [trapezoid.ceiling, trapezoid.floor]
    }
}
