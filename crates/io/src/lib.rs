//! Reads maps and readings as people save them, and writes maps and answers.

#[allow(dead_code)]
mod error;
mod limits;
#[allow(dead_code)]
mod table;
#[allow(dead_code)]
mod text;

pub use error::{ReadError, ReadErrorKind};
pub use limits::Limit;
