//! Writes maps and answers: the one JSON schema of all clients, GeoJSON, WKT, OBJ and pictures.
//!
//! Use [`Export`] through `fewray::io`. The features `png` and `pdf` write pictures as PNG and PDF,
//! with a built-in font.

mod around;
mod batches;
mod detail;
mod error;
mod export;
mod format;
mod geojson;
mod heading;
mod json;
mod map;
mod obj;
mod picture;
mod schema;
mod sight;
mod stream;
mod subject;
mod table;
mod trajectory;
mod waypoint;

pub use batches::LocationWriter;
pub use error::ExportError;
pub use export::Export;
pub use format::ExportFormat;
pub use json::Json;
pub use map::{write_map_geojson, write_map_geojson_with_crs, write_map_wkt};
pub use trajectory::lines::TrajectoryWriter;
pub use waypoint::Waypoint;

/// What the other Fewray crates need. It is no part of the interface and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::export::scene;
    pub use crate::picture::{
        Anchor, Axis, Colour, Font, Key, Path, Plot, Scene, Series, Sheet, between, counted,
        cut_polygon, cut_polyline, draw_trapezoids, rounded,
    };
    pub use crate::schema::edge_ends;
}
