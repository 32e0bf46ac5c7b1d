//! The facade as its users see it.

mod limits;
mod threads;
