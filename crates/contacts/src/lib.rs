//! The one mechanism behind both of Fewray's output-sensitive structures.
//!
//! A rod of length d with its tip on an edge is stopped either by a vertex that it touches or by
//! an edge that it starts on. A *contact* is a maximal range of headings over which one such
//! feature can stop it. It does so exactly where d lies between two lengths, both piecewise convex
//! in the heading:
//!
//! | contact | low | high |
//! |---|---|---|
//! | a vertex | from the vertex to the edge ahead | from the edge behind to the edge ahead |
//! | a floor | the shorter spoke of the cells between the two edges | the longer spoke |
//!
//! The ends and minima of the convex parts are the contact's *breakpoints*, and the lengths there
//! are the only critical values. They are ranked exactly, once. From then on sweeping d, storing
//! what it finds and searching it need only integers.
//!
//! The direct method finds the same arcs for one d, from the corners' fans within it.
//!
//! This crate has no interface of its own. Use `fewray`.

mod breakpoint;
mod contacts;
mod direct;
mod lengths;
mod result;
mod surface;
mod sweep;

/// What the other Fewray crates need. It is no part of the interface and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::breakpoint::{Breakpoint, find_breakpoints};
    pub use crate::contacts::{Contacts, Work};
    pub use crate::direct::events::cmp_parallel;
    pub use crate::direct::survey::{Survey, TooManyArcs};
    pub use crate::lengths::CriticalLengths;
    pub use crate::result::{Ceiling, Label, ResultEdge, ResultVertex, is_kept_twin};
    pub use crate::surface::{Surface, floor_contact, vertex_contacts};
    pub use crate::sweep::{Contact, Rule};
}
