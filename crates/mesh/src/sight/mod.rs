//! The region that a point sees.

mod algebraic;
mod mark;
pub(crate) mod region;
mod trace;
