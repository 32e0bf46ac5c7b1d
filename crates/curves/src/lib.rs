//! Fewray's answers: the patches of poses that give one reading, and the
//! curves of poses that give an antipodal pair.
//!
//! An answer is symbolic: it names the features of the map that bound it, and which pieces exist
//! has been decided exactly. Rounding and trigonometry begin where it is evaluated to poses.
//!
//! Use these types through `fewray`.
//!
//! # Serialization
//!
//! The JSON of every client is that of `fewray::io::Export`. The feature `serde` keeps another form
//! for the programs that use it, and that form does not grow. It has no polylines, so it needs no
//! tolerance, and a [`Pose`] or a [`Shape`] can be read back. In JSON:
//!
//! ```text
//! SingleAnswer     {"reading": TEXT, "patches": [{"edge": EDGE, "loops": [[Arc, ...], ...]}, ...]}
//! Arc              {"feature": {"vertex": [x, y]} | {"edge": EDGE} | "heading",
//!                   "answer_side": "left" | "right" | "counter_clockwise" | "clockwise",
//!                   "shape": Shape, "end_poses": [Pose, Pose]}
//! AntipodalAnswer  {"readings": [TEXT, TEXT], "curves": [Curve, ...]}
//! Curve            {"kind": "arc" | "segment" | "point", "ahead": EDGE, "behind": EDGE,
//!                   "shape": Shape, "end_poses": [Pose, Pose]}
//! Shape            {"circle": {"centre": [x, y], "radius": r}}, and likewise for each variant
//! Pose             {"x": x, "y": y, "heading": radians}
//! Region           {"outer": [[x, y], ...], "holes": [[[x, y], ...], ...]}
//! Mesh             {"vertices": [Pose, ...], "triangles": [[i, j, k], ...]}
//! ```
//!
//! `TEXT` is an exact number in a string, and `EDGE` is `[[x, y], [x, y]]` with free space on its left.
//! An irrational reading is rounded there, as by [`SingleAnswer::reading`].

mod antipodal_change;
mod change;
mod chart;
mod contains;
mod course;
mod critical;
mod cross;
mod curve;
mod density;
mod end;
mod error;
mod exact;
mod faces;
mod feature;
mod heading;
mod mesh;
mod near;
mod patch;
mod polylines;
mod positions;
mod posterior;
mod probe;
mod profile;
mod ribbons;
mod rungs;
mod sample;
#[cfg(feature = "serde")]
mod serialize;
mod shape;
mod solve;
mod strip;
mod trace;

pub use antipodal_change::{AntipodalChange, CurveChange, CurveCounts};
pub use change::{Change, ChangeType, PatchCounts};
pub use cross::{CrossAnswer, CrossError, CrossPoint, Passage, Stretch};
pub use curve::{AntipodalAnswer, Curve, CurveId, CurveKind};
pub use error::{ReadingError, ToleranceError, checked_length, checked_reading};
pub use exact::{Equation, ExactCurve, ExactPose};
pub use feature::{AnswerSide, Feature};
pub use fewray_plane::Pose;
pub use heading::HeadingAnswer;
pub use mesh::Mesh;
pub use patch::{Arc, ArcId, Loop, Patch, PatchId, SingleAnswer};
pub use polylines::Polylines;
pub use positions::Region;
pub use posterior::{TooManySamples, checked_sample_count};
pub use profile::Profile;
pub use shape::Shape;
pub use trace::checked_tolerance;

/// What the other Fewray crates need. It is no part of the interface and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::antipodal_change::{AntipodalChangeRecord, curve_counts};
    pub use crate::change::{ChangeRecord, patch_counts};
    pub use crate::critical::{CriticalRod, Ladder};
    pub use crate::cross::stretch_polylines_within;
    pub use crate::curve::{CurveRecord, antipodal_answer, curve_polylines_within};
    pub use crate::density::area_within;
    pub use crate::end::End;
    pub use crate::error::{stated_pair, stated_reading};
    pub use crate::faces::{ArcRecord, Faces};
    pub use crate::heading::{Spot, pair_heading_answer, single_heading_answer};
    pub use crate::mesh::mesh_within;
    pub use crate::patch::{arc_polylines_within, single_answer};
    pub use crate::positions::{OVERLAY_BYTES, positions_by_heading, positions_within};
    pub use crate::profile::ProfileRecord;
    pub use crate::ribbons::{Ribbon, may_show, ribbons_within};
    pub use crate::trace::MAX_POINTS;
}
