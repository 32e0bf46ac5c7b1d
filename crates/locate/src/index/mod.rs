//! The map in floating point, indexed for proving that a reading is wrong in a box of poses.

mod barrier;
mod cone_sweep;
mod distance_field;
mod frame;
mod lane_crossings;
pub(crate) mod map_index;
pub(crate) mod range_table;
pub(crate) mod ray;
mod segment_grid;
mod segments;
#[cfg(test)]
mod tests;
pub(crate) mod tube;
pub(crate) mod tube_bound;
