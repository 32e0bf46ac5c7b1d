//! What range sensors measured. Readers make these types and searches take them, so that neither
//! knows the other.
//!
//! Use them through `fewray`.

mod error;
mod model;
mod occupancy;
mod reading;
mod scan;

pub use error::LocateError;
pub use model::SensorModel;
pub use occupancy::{Occupancy, OccupancyGrid};
pub use reading::Reading;
pub use scan::Scan;

/// What the other Fewray crates need. It is no part of the interface and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::error::is_positive;
    pub use crate::model::{Odds, odds};
}
