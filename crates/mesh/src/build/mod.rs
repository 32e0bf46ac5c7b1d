//! The construction: the Delaunay triangulation of the vertices, and then the walls that it lacks.

mod cavity;
pub(crate) mod circle;
mod delaunay;
mod net;
pub(crate) mod tables;
mod walls;
