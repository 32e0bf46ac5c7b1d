//! Reading and writing maps.

mod cases;
mod formats;
mod images;
mod limits;
mod mutations;
mod obstacles;
mod repair;
mod reported;
mod ros;
mod shared;
mod spellings;
mod support;
mod tables;
mod tracing;
