//! Evaluating answers that are written down by hand. Those of real queries are tested in `fewray`.

mod by_hand;
mod figures;
mod near;
mod positions;
#[cfg(feature = "serde")]
mod serialize;
mod tolerances;
