//! Fewray's structures for a single distance reading.
//!
//! The cell method reports each cell's share of the answer. The output-sensitive method sweeps the
//! reading over each edge, stores the maximal arcs of the answer's boundary under their lifetimes,
//! and links those of a query into faces. The direct method links the same arcs, found for one reading.
//!
//! Use them through `fewray`.

mod cells;
mod census;
mod change;
mod direct;
mod heading;
mod link;
mod nest;
mod profile;
mod share;
mod trees;

/// What the other Fewray crates need. It is no part of the interface and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::cells::SortedCells;
    pub use crate::change::changes;
    pub use crate::direct::query_directly;
    pub use crate::heading::at_heading;
    pub use crate::profile::area::areas;
    pub use crate::profile::counts::{counts, critical_readings};
    pub use crate::profile::density::{densities, longest_reading};
    pub use crate::trees::ArcTrees;
}
