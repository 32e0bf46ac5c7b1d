//! Exact ray casting: the forward model and point location.

mod cast;
mod measure;

pub use measure::{Containment, Hit, MeasureError, hit_at};
