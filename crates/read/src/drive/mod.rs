//! Drives: odometry and readings, a step at a time, from a table or a bag.

pub(crate) mod bag_options;
mod follow;
mod layout;
mod motion;
mod motion_columns;
pub(crate) mod raw;
pub(crate) mod read;
pub(crate) mod rig;
pub(crate) mod source;
pub(crate) mod step;
pub(crate) mod steps;
mod table;
