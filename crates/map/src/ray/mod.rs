//! Exact ray casting: the forward model and point location.

mod bvh;
mod cast;
mod measure;

pub(crate) use bvh::Bvh;
pub use measure::{Containment, Hit, MeasureError};
