//! Polygonal maps in exact arithmetic: rooms with holes, their WKT form, and ray casting.
//!
//! A [`Map`] is validated once, without tolerances, and then answers what a range sensor would read.
//!
//! ```
//! use fewray_map::{Direction, Map, Point};
//!
//! let map: Map = "POLYGON ((0 0, 6.3 0, 6.3 4, 0 4), (1 1, 1 2, 2 2, 2 1))".parse()?;
//! let hit = map.measure(&Point::new(3, 3), &Direction::new(1, 0).unwrap())?;
//! assert_eq!(hit.distance().to_rational(), Some("3.3".parse()?));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! - `geo-types` adds `Map::from_geo_exact` and `Map::from_geo_shortest`, and conversions from a
//!   map to a `MultiPolygon` and from a room to a `Polygon`.
//! - `serde` stores a map exactly, with a format version, and validates it as it is read.

mod across;
mod area;
mod boundary;
mod buckets;
mod bvh;
mod error;
#[cfg(feature = "geo-types")]
mod geo;
mod ids;
mod map;
mod outline;
mod ray;
mod room;
mod status;
#[cfg(feature = "serde")]
mod stored;
mod tiles;
mod validate;
mod wkt;

pub use error::MapError;
pub use fewray_exact::{Direction, Length, NumberError, Point, Rational, ToRational, VertexId};
pub use ids::EdgeId;
pub use map::Map;
pub use ray::{Containment, Hit, MeasureError};
pub use room::{RingId, Room};
pub use wkt::WktError;

/// What the other Fewray crates need. It is no part of the interface, and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::across::edges_beside;
    pub use crate::boundary::Boundary;
    pub use crate::ids::CornerId;
    pub use crate::map::map_or_rooms;
    pub use crate::ray::hit_at;
    pub use crate::wkt::{WktPart, parse_wkt, parse_wkt_parts, wkt_keywords};

    /// Adds to `found` every edge within `radius` of a point, in grid units, and some others. It
    /// returns `false` if that takes more than `max_steps`. The first call takes O(n log n).
    pub fn edges_near(
        map: &crate::Map,
        centre: [f64; 2],
        radius: f64,
        max_steps: usize,
        found: &mut Vec<crate::EdgeId>,
    ) -> bool {
        map.bvh().near(centre, radius, max_steps, found)
    }

    /// The map's edges and corners as flat arrays.
    #[inline]
    pub fn boundary(map: &crate::Map) -> &Boundary {
        map.boundary()
    }
}
