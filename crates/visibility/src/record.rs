//! What the sweep reports.

use fewray_exact::VertexId;
use fewray_map::internal::{Boundary, CornerId};

/// A part of a corner's wedge whose edges all lead to swept vertices, or all to unswept ones.
///
/// The sweep line cuts a wedge into at most three, numbered counter-clockwise. A number may go
/// unused.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sector(u32);

impl Sector {
    const PER_CORNER: usize = 3;

    pub(crate) fn count(boundary: &Boundary) -> usize {
        Self::PER_CORNER * boundary.edge_count()
    }

    pub(crate) fn all_of(corner: CornerId) -> [Self; Self::PER_CORNER] {
        [0, 1, 2].map(|part| Self((corner.index() * Self::PER_CORNER + part) as u32))
    }

    pub(crate) fn corner(self) -> CornerId {
        CornerId::new(self.index() / Self::PER_CORNER)
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A direction out of a corner, on the unswept side: the beginning of a sector, or an edge that has
/// been found. The sectors are numbered first, then the edges in the order of their discovery.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ray(pub(crate) u32);

impl Ray {
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A swept corner that the newest corner sees: an edge of the graph.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Neighbour {
    pub(crate) corner: CornerId,
    pub(crate) vertex: VertexId,
    /// Of the rays of `corner` so far, the next one clockwise from this edge.
    pub(crate) follows: Ray,
}

impl Neighbour {
    /// A corner as it is seen by the first edge to arrive in `sector`.
    pub(crate) fn beginning(boundary: &Boundary, sector: Sector) -> Self {
        let corner = sector.corner();
        Self { corner, vertex: boundary.vertex(corner), follows: Ray(sector.0) }
    }
}

/// Keeps as much of the sweep's findings as it needs.
pub(crate) trait Recorder {
    /// Takes all the edges in one sector of the newest corner, in clockwise order.
    fn record(&mut self, from: Sector, seen: impl ExactSizeIterator<Item = Neighbour>);
}
