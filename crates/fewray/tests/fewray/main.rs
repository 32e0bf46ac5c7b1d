//! The facade as its users see it.

mod automatic;
mod limits;
mod threads;
