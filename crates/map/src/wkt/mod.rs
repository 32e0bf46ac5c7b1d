//! Well-known text, read and written with exact numbers.

mod kinds;
mod point;
mod read;
mod scanner;
mod write;

pub use kinds::wkt_keywords;
pub use read::{WktPart, parse_wkt, parse_wkt_parts};
pub use scanner::WktError;
pub(crate) use write::write_wkt;
