//! [Fewray](https://docs.rs/fewray)'s answers: the patches of poses that give one reading, and the
//! curves of poses that give an antipodal pair.
//!
//! An answer is symbolic: it names the features of the map that bound it, and which pieces exist
//! has been decided exactly. Rounding and trigonometry begin where it is evaluated to poses.
//!
//! Use these types through `fewray`.

mod arc;
mod chart;
mod contains;
mod curve;
mod end;
mod error;
mod mesh;
mod near;
mod patch;
mod pose;
mod positions;
mod probe;
mod shape;
mod solve;
mod strip;
mod trace;

pub use arc::{AnswerSide, Arc, Feature};
pub use curve::{AntipodalAnswer, Curve, CurveKind};
pub use error::{ReadingError, ToleranceError};
pub use mesh::Mesh;
pub use patch::{Loop, Patch, SingleAnswer};
pub use pose::Pose;
pub use positions::Region;
pub use shape::Shape;

/// What the other Fewray crates need. It is no part of the interface and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::arc::ArcRecord;
    pub use crate::curve::{CurveRecord, antipodal_answer};
    pub use crate::end::End;
    pub use crate::error::positive_reading;
    pub use crate::patch::{Faces, single_answer};
}
