//! Reads maps and readings as people save them. It knows no algorithm, so a program that only
//! reads compiles none.
//!
//! [`read_map`] recognises every [`MapFormat`] by its content and keeps numbers exact. A file that
//! could mean two things is refused with its line, never guessed at.
//!
//! ```
//! use fewray_read::{ReadOptions, read_map_from};
//!
//! let bow_tie = r#"{"type": "Polygon", "coordinates": [[[0, 0], [2, 2], [2, 0], [0, 2], [0, 0]]]}"#;
//! let refusal = read_map_from(bow_tie.as_bytes(), &ReadOptions::new()).unwrap_err();
//! assert!(refusal.to_string().contains("crosses itself at (1 1)"));
//!
//! let loaded = read_map_from(bow_tie.as_bytes(), &ReadOptions::new().with_repair(true))?;
//! assert_eq!(loaded.map().room_count(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! - `bags` reads ROS bags. It compiles SQLite from C.
//! - `ros` reads ROS occupancy maps and bare images: PGM, PNG, BMP, JPEG, TIFF and GIF.

#[cfg_attr(not(feature = "bags"), path = "no_bags.rs")]
mod bag;
mod container;
mod degrees;
mod document;
mod drive;
mod dxf;
mod error;
mod format;
mod layer;
mod limits;
mod lines;
mod loaded;
mod obstacles;
mod options;
mod overlap;
mod polygons;
mod query_lines;
mod read_map;
mod read_scans;
mod readings;
mod repair;
mod report;
mod rings;
#[cfg(feature = "ros")]
mod ros;
mod shapes;
mod spikes;
mod table;
mod text;
mod text_lines;
mod tidy;
mod unit;
mod walls;
mod warning;

pub use drive::read::{follow_drive, read_drive, read_drive_from};
pub use drive::steps::Steps;
pub use error::{ReadError, ReadErrorKind, printable};
pub use fewray_map::{Map, Point, Rational};
pub use fewray_sensor::{Reading, Scan};
pub use format::MapFormat;
pub use layer::Layer;
pub use limits::Limit;
pub use loaded::LoadedMap;
pub use options::ReadOptions;
pub use query_lines::{QueryLine, QueryLines};
pub use read_map::{read_map, read_map_from, read_map_in_memory};
pub use read_scans::{LoadedScans, read_scans, read_scans_from, stream_scans, stream_scans_from};
pub use readings::bag_options::BagOptions;
pub use readings::options::{AngleUnit, ScanOptions, Spacing};
pub use readings::rig::Rig;
pub use readings::scans::Scans;
pub use readings::step::Step;
pub use report::{Counts, Tracing};
#[cfg(feature = "ros")]
pub use ros::read_grid;
pub use unit::LengthUnit;
pub use warning::{Warning, WarningKind};

/// What the other Fewray crates need. It is no part of the interface and may change in any release.
#[doc(hidden)]
pub mod internal {
    use crate::{Warning, WarningKind};

    /// A remark on a file that was written.
    pub fn warning(kind: WarningKind, message: String) -> Warning {
        Warning::new(kind, message)
    }
}
