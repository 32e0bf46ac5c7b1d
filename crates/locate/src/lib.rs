//! A robot's pose from a few noisy range readings, with the true pose never dropped.
//!
//! Given an error bound ε and a number of outliers K, every pose in the map at which all but at
//! most K readings are within ε of the map's distance lies inside the bounds of a returned
//! candidate. The search is a branch and bound over boxes of poses, which discards a box only by
//! tests that are rounded outwards.
//!
//! ```
//! use fewray_locate::{Options, Reading, Searcher};
//!
//! let map = "POLYGON ((0 0, 10 0, 10 4, 6 4, 6 8, 0 8, 0 0))".parse()?;
//! let searcher = Searcher::new(&map)?;
//!
//! // Read at (2, 1), facing along +x.
//! let readings = [(0, 8.01), (30, 6.0), (60, 7.99), (90, 7.0), (180, 1.98), (270, 1.01)]
//!     .map(|(degrees, range)| Reading::new(f64::from(degrees).to_radians(), range).unwrap());
//! let location = searcher.locate(&readings, &Options::new().with_error(0.03)?.with_outliers(0));
//!
//! assert!(location.is_complete());
//! assert!(location.candidates()[0].bounds().contains([2.0, 1.0, 0.0]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod advice;
mod index;
mod location;
mod options;
mod search;
mod searcher;
mod work;

pub use advice::Advice;
pub use fewray_sensor::{LocateError, Reading, Scan, SensorModel};
pub use location::{Beam, Bounds, Candidate, Location};
pub use options::Options;
pub use searcher::Searcher;

/// What the other Fewray crates need. It is no part of the interface and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::searcher::{all_beams, locate};
}
