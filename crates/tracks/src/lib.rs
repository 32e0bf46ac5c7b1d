//! The one mechanism behind both of Fewray's output-sensitive structures.
//!
//! A rod of length d with its tip on an edge is stopped either by a vertex that it touches or by
//! an edge that it starts on. A *track* is a maximal range of headings over which one such feature
//! can stop it. It does so exactly where d lies between two lengths, both piecewise convex in the
//! heading:
//!
//! | track | low | high |
//! |---|---|---|
//! | a vertex | from the vertex to the edge ahead | from the edge behind to the edge ahead |
//! | a floor | the shorter wall of the cells between the two edges | the longer wall |
//!
//! The ends and minima of the convex pieces are the track's *posts*, and the lengths there are the
//! only critical values. They are ranked exactly, once. From then on sweeping d, storing what it
//! finds and searching it need only integers.
//!
//! This crate has no interface of its own. Use `fewray`.

mod ladder;
mod layout;
mod outline;
mod piece;
mod stretch;
mod tracks;

/// What the other Fewray crates need. It is no part of the interface and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::ladder::Ladder;
    pub use crate::layout::{Layout, Stop};
    pub use crate::outline::{Guide, channel_of, vertex_tracks};
    pub use crate::piece::{Piece, Post, Rule, Track};
    pub use crate::stretch::{Stretch, StretchName};
    pub use crate::tracks::{Tracks, Work};
}
