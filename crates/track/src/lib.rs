//! Follows a moving robot on a map, from odometry and one or a few range readings at each step.
//! Lengths are in metres.
//!
//! ```
//! use fewray_track::{Options, Pose, Reading, SensorModel, Status, Tracker};
//!
//! let map = "POLYGON ((0 0, 10 0, 10 4, 6 4, 6 8, 0 8, 0 0))".parse()?;
//! let options = Options::new().with_sensor(SensorModel::new().with_range_max(12.0)?);
//! let mut tracker = Tracker::new(&map, &options)?;
//!
//! // One reading fits whole surfaces of poses.
//! let estimate = tracker.step(Pose::new(0.0, 0.0, 0.0), &[Reading::new(0.0, 2.5)?])?;
//! assert_eq!(estimate.status(), Status::Searching);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod estimate;
mod field;
mod filter;
mod motion;
mod novelty;
mod options;
mod shift;
mod start;
mod tracker;

pub use error::TrackError;
pub use estimate::{Estimate, Hypothesis, Status};
pub use fewray_plane::Pose;
pub use fewray_sensor::{Occupancy, OccupancyGrid, Reading, SensorModel};
pub use motion::MotionModel;
pub use options::Options;
pub use start::Start;
pub use tracker::Tracker;
