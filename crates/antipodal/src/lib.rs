//! Fewray's structures for two distances read in opposite directions.
//!
//! Only their sum, the chord, decides which curves exist. The cell method reports each cell's
//! share of them; the output-sensitive method reports each maximal curve once, and the direct
//! method finds the same curves for one chord.
//!
//! Use them through `fewray`.

mod cells;
mod change;
mod direct;
mod heading;
mod isolated;
mod merged;
mod order;
mod record;

/// What the other Fewray crates need. It is no part of the interface and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::cells::CellTree;
    pub use crate::change::changes;
    pub use crate::direct::query_directly;
    pub use crate::heading::at_heading;
    pub use crate::merged::MergedCurves;
}
