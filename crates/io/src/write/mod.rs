//! Writers.

mod map;

pub use map::{write_map_geojson, write_map_wkt};
