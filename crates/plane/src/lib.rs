//! The plane in floating point: the one pose and the one vector of Fewray's numerical work.
//!
//! Nothing here decides anything; exact points and directions are in `fewray-exact`. Use [`Pose`]
//! through `fewray`.

mod pose;
mod vec2;

pub use pose::Pose;

/// What the other Fewray crates need. It is no part of the interface and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::vec2::Vec2;
}
