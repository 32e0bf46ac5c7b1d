//! Polygonal maps in exact arithmetic: rooms with holes, their WKT form, and ray casting.
//!
//! Start at [`Map`].

mod area;
mod boundary;
mod buckets;
mod error;
mod ids;
mod map;
mod outline;
mod ray;
mod room;
mod validate;
mod wkt;

pub use error::MapError;
pub use fewray_exact::{Direction, Length, Point, Rational, VertexId};
pub use ids::EdgeId;
pub use map::Map;
pub use ray::{Hit, Location, MeasureError};
pub use room::{RingId, Room};
pub use wkt::WktError;

/// What the other Fewray crates need. It is no part of the interface, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::boundary::Boundary;
    pub use crate::ids::CornerId;
    pub use crate::ray::{Clearance, clearance};
    pub use crate::wkt::parse_wkt;

    /// The map's edges and corners as flat arrays.
    #[inline]
    pub fn boundary(map: &crate::Map) -> &Boundary {
        map.boundary()
    }
}
