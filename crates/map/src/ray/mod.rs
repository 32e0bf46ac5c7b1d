//! Exact ray casting: the forward model and point location.

mod bvh;
mod cast;
mod clearance;
mod measure;

pub(crate) use bvh::Bvh;
pub use clearance::{Clearance, clearance};
pub use measure::{Containment, Hit, MeasureError};
