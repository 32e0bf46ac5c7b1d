//! What a corner sees within a distance.

use std::fmt;

use fewray_exact::{Rational, VertexId};
use fewray_map::EdgeId;
use fewray_map::internal::CornerId;

use crate::expand::{Expansion, Seen};
use crate::mesh::Mesh;
use crate::reach::Reach;

/// The headings from a corner that lie strictly between two vertices, less than half a turn apart.
///
/// The corner sees both vertices, and each is the first on its ray. They may be out of reach.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sector {
    /// The vertex at which the sector starts.
    pub from: VertexId,
    /// The vertex at which it ends, counter-clockwise from there.
    pub to: VertexId,
    /// The wall that all of these headings meet first. It is `None` exactly where the part of it in
    /// the closed sector is strictly further than the distance; several walls may then share a sector.
    pub wall: Option<EdgeId>,
}

/// Finds the fans of corners within one distance. Each thread needs its own.
pub struct Fans<'a> {
    mesh: &'a Mesh,
    reach: Reach,
    expansion: Expansion,
    sectors: Vec<Sector>,
}

impl<'a> Fans<'a> {
    pub(crate) fn new(mesh: &'a Mesh, distance: &Rational) -> Self {
        let (expansion, sectors) = Default::default();
        Self { mesh, reach: Reach::new(mesh, distance), expansion, sectors }
    }

    /// The sectors that fill a corner's wedge, from its outgoing edge to its incoming one.
    ///
    /// Those with a wall do not depend on the triangles: they are the sectors of the whole fan that
    /// come within the distance. The time is that of the triangles seen within the distance, which
    /// can be many more: where one long wall faces a row of vertices, its triangles graze the row.
    pub fn of(&mut self, corner: CornerId) -> &[Sector] {
        let Self { mesh, reach, expansion, sectors } = self;
        let eye = mesh.site(corner);
        sectors.clear();
        let is_shut = |window| reach.cmp_window(mesh, eye, window).is_gt();
        expansion.run(mesh, eye, mesh.triangles.facing(corner), is_shut, |seen| {
            if let Seen::Sector(window, wall) = seen {
                let [from, to] = [window.right, window.left].map(|corner| mesh.vertex(corner));
                sectors.push(Sector { from, to, wall });
            }
        });
        sectors
    }
}

impl fmt::Debug for Fans<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fans").field("reach", &self.reach).finish_non_exhaustive()
    }
}
