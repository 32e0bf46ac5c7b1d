//! What a corner sees within a distance.

use std::cell::Cell;
use std::fmt;

use fewray_cancel::internal::checkpoint;
use fewray_exact::Rational;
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
    /// The corner at which the sector starts.
    pub from: CornerId,
    /// The corner at which it ends, counter-clockwise from there.
    pub to: CornerId,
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
    windows_tried: Cell<usize>,
}

impl<'a> Fans<'a> {
    pub(crate) fn new(mesh: &'a Mesh, distance: &Rational) -> Self {
        let (expansion, sectors, windows_tried) = Default::default();
        Self { mesh, reach: Reach::new(mesh, distance), expansion, sectors, windows_tried }
    }

    /// The sectors that fill a corner's wedge, from its outgoing edge to its incoming one.
    ///
    /// Those with a wall do not depend on the triangles: they are the sectors of the whole fan that
    /// come within the distance. The time is that of the triangles seen within the distance, which
    /// can be many more: where one long wall faces a row of vertices, its triangles graze the row.
    pub fn of(&mut self, corner: CornerId) -> &[Sector] {
        let Self { mesh, reach, expansion, sectors, windows_tried } = self;
        let eye = mesh.site(corner);
        sectors.clear();
        windows_tried.set(0);
        let is_shut = |window| {
            windows_tried.update(|count| count + 1);
            reach.cmp_window(mesh, eye, window).is_gt()
        };
        expansion.run(mesh, eye, mesh.triangles.facing(corner), is_shut, |seen| {
            if let Seen::Sector(window, wall) = seen {
                sectors.push(Sector { from: window.right, to: window.left, wall });
            }
        });
        sectors
    }

    /// The sides of triangles that the last fan took.
    pub fn windows_tried(&self) -> usize {
        self.windows_tried.get()
    }
}

/// About how many visibility edges the map has, from the whole fans of a few corners.
pub(crate) fn estimate_visibility_edges(mesh: &Mesh) -> usize {
    const SAMPLES: usize = 64;
    let (corners, mut expansion, mut seen) =
        (mesh.boundary().edge_count(), Expansion::default(), 0);
    for sample in 0..SAMPLES {
        checkpoint();
        // Steps of the golden ratio keep time with no pattern in the map.
        let share = (sample as f64 * std::f64::consts::GOLDEN_RATIO).fract();
        let corner = CornerId::new((share * corners as f64) as usize);
        let count = |it| seen += usize::from(matches!(it, Seen::Sector(..)));
        expansion.run(mesh, mesh.site(corner), mesh.triangles.facing(corner), |_| false, count);
    }
    // A corner sees one vertex more than it has sectors, and each edge is seen from both ends.
    ((seen + SAMPLES) as f64 / (2 * SAMPLES) as f64 * corners as f64) as usize
}

impl fmt::Debug for Fans<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Fans").field("reach", &self.reach).finish_non_exhaustive()
    }
}
