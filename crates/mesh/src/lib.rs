//! An exact constrained Delaunay triangulation of a polygon with holes.
//!
//! ```
//! use fewray_mesh::{Map, Triangulation};
//!
//! let map: Map = "POLYGON ((0 0, 4 0, 4 1, 1 1, 1 3, 0 3, 0 0))".parse()?;
//! assert_eq!(Triangulation::new(&map).triangles().count(), 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod build;
mod check;
mod expand;
mod fan;
mod mesh;
mod reach;
mod triangles;
mod triangulation;

pub use fewray_map::{
    Containment, Direction, EdgeId, Hit, Length, Map, MapError, MeasureError, NumberError, Point,
    Rational, RingId, Room, ToRational, VertexId, WktError,
};
pub use triangulation::Triangulation;

/// What the other Fewray crates need. It is no part of the interface, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::fan::{Fans, Sector};
    use crate::{Rational, Triangulation};

    /// The fans of the map's corners within a `distance` that is not negative.
    pub fn fans<'a>(triangulation: &'a Triangulation, distance: &Rational) -> Fans<'a> {
        Fans::new(&triangulation.mesh, distance)
    }

    /// Names the first invariant that does not hold.
    pub fn check(triangulation: &Triangulation) -> Result<(), String> {
        crate::check::check(&triangulation.mesh)
    }
}
