//! An exact constrained Delaunay triangulation of a polygon with holes, and what it answers: what
//! a point sees, where rays end, and shortest paths.
//!
//! ```
//! use fewray_mesh::{Map, Point, Triangulation};
//!
//! let map: Map = "POLYGON ((0 0, 4 0, 4 1, 1 1, 1 3, 0 3, 0 0))".parse()?;
//! let triangulation = Triangulation::new(&map);
//! assert_eq!(triangulation.triangles().count(), 4);
//!
//! let (east, north) = (Point::new(4, 1), Point::new(1, 3));
//! assert_eq!(triangulation.sight(&east)?.area(), 4.0);
//! let path = triangulation.shortest_path(&east, &north)?.expect("there is one room");
//! assert_eq!(path.points(), [east, Point::new(1, 1), north]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Sight is the triangular expansion of Bungiu, Hemmer, Hershberger, Huang and Kröller, "Efficient
//! computation of visibility polygons", 2014. It needs no general position here, and builds no point
//! in order to decide.
//!
//! The feature `geo-types` gives regions and paths as that crate's polygons and lines.

mod build;
mod check;
mod envelope;
mod error;
mod expand;
mod fan;
#[cfg(feature = "geo-types")]
mod geo;
mod locate;
mod mesh;
mod path;
mod queries;
mod ray;
mod reach;
mod sight;
mod spot;
mod survey;
mod triangles;
mod triangulation;

pub use error::SightError;
pub use fewray_exact::Algebraic;
pub use fewray_map::{
    Containment, Direction, EdgeId, Hit, Length, Map, MapError, MeasureError, NumberError, Point,
    Rational, RingId, Room, ToRational, VertexId, WktError,
};
pub use path::result::ShortestPath;
pub use sight::region::{Sight, SightSide};
pub use triangulation::Triangulation;

/// What the other Fewray crates need. It is no part of the interface, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::envelope::Sector;
    pub use crate::fan::Fans;
    pub use crate::survey::Survey;
    use crate::{Rational, Triangulation};

    /// The fans of the map's corners within a `distance` that is not negative.
    pub fn fans<'a>(triangulation: &'a Triangulation, distance: &Rational) -> Fans<'a> {
        Fans::new(&triangulation.mesh, distance)
    }

    /// So many points spread over the map, which look no further than `range`.
    pub fn survey<'a>(
        triangulation: &'a Triangulation,
        count: usize,
        range: &Rational,
    ) -> Survey<'a> {
        Survey::new(&triangulation.mesh, count, range)
    }

    /// About how many visibility edges the map has.
    pub fn estimate_visibility_edges(triangulation: &Triangulation) -> usize {
        crate::fan::estimate_visibility_edges(&triangulation.mesh)
    }

    /// Names the first invariant that does not hold.
    pub fn check(triangulation: &Triangulation) -> Result<(), String> {
        crate::check::check(&triangulation.mesh)
    }
}
