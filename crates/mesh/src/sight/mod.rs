//! The region that a point sees.

mod mark;
pub(crate) mod region;
mod trace;
