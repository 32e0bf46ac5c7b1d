//! The plane in floating point: the one pose, vector and random generator of Fewray's numerical work.
//!
//! Nothing here decides anything; exact points and directions are in `fewray-exact`. Use [`Pose`]
//! through `fewray`.

mod pose;
mod random;
mod turn;
mod vec2;

pub use pose::Pose;

/// What the other Fewray crates need. It is no part of the interface and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::random::split_mix;
    pub use crate::turn::sine_squared_integral;
    pub use crate::vec2::Vec2;
}
