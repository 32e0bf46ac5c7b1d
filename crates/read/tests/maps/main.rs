//! Reading and writing maps.

mod cases;
mod formats;
mod limits;
mod mutations;
mod repair;
mod ros;
mod shared;
mod spellings;
mod support;
mod tracing;
