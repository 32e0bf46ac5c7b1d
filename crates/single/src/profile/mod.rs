//! Many readings at once, without their answers.

pub(crate) mod area;
pub(crate) mod counts;
pub(crate) mod density;
mod opening;
