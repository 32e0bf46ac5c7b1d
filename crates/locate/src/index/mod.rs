//! The map in floating point, indexed for proving that a reading is wrong in a box of poses.

mod bands;
pub(crate) mod barrier;
pub(crate) mod clearances;
mod cone_sweep;
mod distance_field;
pub(crate) mod frame;
mod lane_crossings;
pub(crate) mod map_index;
mod outline;
pub(crate) mod range_table;
pub(crate) mod ray;
mod rings;
pub(crate) mod segments;
mod strip;
#[cfg(test)]
mod tests;
pub(crate) mod tile;
pub(crate) mod tube;
pub(crate) mod wedge;
