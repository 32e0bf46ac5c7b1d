//! Reads maps and readings as people save them, and writes maps and answers.
//!
//! This is `fewray-read` and `fewray-export` under one name. [`read_map`], [`read_scans`] and
//! [`read_drive`] read, and [`Export`] writes an answer as JSON, GeoJSON, OBJ or a picture.
//!
//! # Features
//!
//! - `bags` reads ROS bags. It compiles SQLite from C.
//! - `png` and `pdf` write pictures as PNG and PDF, with a built-in font.
//! - `ros` reads ROS occupancy maps and bare images.

pub use fewray_export::{
    Export, ExportError, ExportFormat, Json, LocationWriter, TrajectoryWriter, Waypoint,
    write_map_geojson, write_map_geojson_with_crs, write_map_wkt,
};
#[cfg(feature = "ros")]
pub use fewray_read::read_grid;
pub use fewray_read::{
    AngleUnit, BagOptions, Counts, Layer, LengthUnit, Limit, LoadedMap, LoadedScans, MapFormat,
    QueryLine, QueryLines, ReadError, ReadErrorKind, ReadOptions, Rig, ScanOptions, Scans, Spacing,
    Step, Steps, Tracing, Warning, WarningKind, follow_drive, printable, read_drive,
    read_drive_from, read_map, read_map_from, read_map_in_memory, read_scans, read_scans_from,
    stream_scans, stream_scans_from,
};
