//! Reads maps and readings as people save them, and writes maps and answers.
//!
//! This is `fewray-read` and `fewray-export` under one name. [`read_map`] and [`read_scans`] read,
//! and [`Export`] writes an answer as JSON, GeoJSON, OBJ or a picture.
//!
//! # Features
//!
//! - `png` writes pictures as PNG, with a built-in font.
//! - `ros` reads ROS occupancy maps, with their PGM, PNG or BMP images.

pub use fewray_export::{
    Export, ExportError, ExportFormat, Json, write_map_geojson, write_map_geojson_with_crs,
    write_map_wkt,
};
pub use fewray_read::{
    AngleUnit, Counts, Layer, LengthUnit, Limit, LoadedMap, LoadedScans, MapFormat, QueryLine,
    QueryLines, ReadError, ReadErrorKind, ReadOptions, ScanOptions, Scans, Spacing, Tracing,
    Warning, WarningKind, printable, read_map, read_map_from, read_scans, read_scans_from,
    stream_scans, stream_scans_from,
};
