//! The geometry-free half of Fewray's search structures: an interval tree, and the sweep that
//! keeps maximal runs of headings as d grows and records how long each lives.
//!
//! This crate has no interface of its own. Use `fewray`.

mod bit_set;
mod level;
mod paced;
mod sort;
mod sweep;
mod tree;

/// What the other Fewray crates need. It is no part of the interface and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::level::{Level, Lifetime, Rank};
    pub use crate::paced::{joined, paced};
    pub use crate::sort::{Keyed, sort_keyed, sort_words};
    pub use crate::sweep::{Bound, Run, RunSweep};
    pub use crate::tree::{IntervalTree, sorted_deaths};
}
