//! Exact ray casting: the forward model and point location.

mod cast;
mod measure;
mod rounded;

pub use cast::MeasureError;
pub use measure::{Containment, Hit, hit_at};
