//! The triangulation as users see it.

use std::fmt;
use std::sync::{Arc, OnceLock};

use fewray_exact::VertexId;
use fewray_map::Map;

use crate::locate::Landmarks;
use crate::mesh::Mesh;
use crate::path::links::Links;

/// The constrained Delaunay triangulation of a map's free space.
///
/// Every wall is a side of one triangle, and every vertex of a triangle is one of the map's. No
/// triangle is flat. Where four vertices are on one circle, the choice is the same on every run.
pub struct Triangulation {
    pub(crate) mesh: Arc<Mesh>,
    pub(crate) landmarks: OnceLock<Landmarks>,
    pub(crate) links: OnceLock<Links>,
}

impl Triangulation {
    /// Triangulates any map, in O(n) memory for n vertices.
    ///
    /// It takes O(n log n) time, and then a step for each link that a wall crosses as it is put in.
    /// Those are few in a floor plan, and O(n log² n) are expected at worst.
    pub fn new(map: &Map) -> Self {
        Self { mesh: Arc::new(Mesh::new(map)), landmarks: OnceLock::new(), links: OnceLock::new() }
    }

    /// The map.
    pub fn map(&self) -> &Map {
        &self.mesh.map
    }

    /// The vertices of each triangle, counter-clockwise.
    pub fn triangles(&self) -> impl Iterator<Item = [VertexId; 3]> {
        let triangles = &self.mesh.triangles;
        let free = triangles.firsts().filter(|&side| triangles.part(side).is_some());
        free.map(|side| side.and_others().map(|it| self.mesh.vertex(triangles.start(it))))
    }
}

impl fmt::Debug for Triangulation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let vertices = self.map().vertex_count();
        f.debug_struct("Triangulation").field("vertices", &vertices).finish_non_exhaustive()
    }
}
