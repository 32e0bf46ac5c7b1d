//! Well-known text, read and written with exact numbers.

mod read;
mod scanner;
mod write;

pub use read::parse_wkt;
pub use scanner::WktError;
pub(crate) use write::write_wkt;
