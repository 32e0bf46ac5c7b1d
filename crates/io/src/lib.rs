//! Reads maps and readings as people save them, and writes maps and answers.
//!
//! [`read_map`] recognises every [`MapFormat`] by its content and keeps numbers exact. A file that
//! could mean two things is refused with its line, never guessed at.
//!
//! ```
//! use fewray_io::{ReadOptions, read_map_from, write_map_wkt};
//!
//! let bow_tie = r#"{"type": "Polygon", "coordinates": [[[0, 0], [2, 2], [2, 0], [0, 2], [0, 0]]]}"#;
//! let refusal = read_map_from(bow_tie.as_bytes(), &ReadOptions::new()).unwrap_err();
//! assert!(refusal.to_string().contains("crosses itself at (1 1)"));
//!
//! let loaded = read_map_from(bow_tie.as_bytes(), &ReadOptions::new().with_repair(true))?;
//! assert_eq!(loaded.map().room_count(), 2);
//! write_map_wkt(loaded.map(), std::io::stdout())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Export`] writes an answer as JSON, GeoJSON, OBJ or a picture.
//!
//! # Features
//!
//! - `png` writes pictures as PNG, with a built-in font.
//! - `ros` reads ROS occupancy maps, with their PGM, PNG or BMP images.

mod error;
mod export;
mod limits;
mod options;
mod picture;
mod polygons;
mod query_lines;
mod read;
mod readings;
mod repair;
mod report;
mod rings;
#[cfg(feature = "ros")]
mod ros;
mod table;
mod text;
mod tidy;
mod warning;
mod write;

pub use error::{ReadError, ReadErrorKind};
pub use export::{Export, ExportError, ExportFormat};
pub use limits::Limit;
pub use options::ReadOptions;
pub use read::{LoadedMap, MapFormat, read_map, read_map_from};
pub use readings::{LoadedScans, ScanOptions, read_scans, read_scans_from};
pub use report::{Counts, Tracing};
pub use warning::{Warning, WarningKind};
pub use write::{write_map_geojson, write_map_wkt};

/// What the other Fewray crates need. It is no part of the interface and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::export::{Json, evaluated_json};
    pub use crate::picture::{
        Anchor, Colour, Font, Key, Path, Scene, Sheet, between, draw_trapezoids, is_flat, scene,
    };
    pub use crate::query_lines::QueryLines;
}
