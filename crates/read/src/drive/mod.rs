//! Drives: odometry and readings, a step at a time, from a table or a bag.

mod follow;
mod layout;
mod motion;
mod motion_columns;
pub(crate) mod read;
pub(crate) mod steps;
mod table;
