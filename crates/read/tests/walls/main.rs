//! Walls drawn as lines, and DXF drawings.

mod drawings;
mod entities;
mod lines;
mod mutations;
mod random;
mod shared;
mod support;
