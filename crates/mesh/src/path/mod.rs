//! Shortest paths: A* over the corners that a path can bend around.

pub(crate) mod links;
pub(crate) mod result;
mod roots;
pub(crate) mod search;
