//! Tables of numbers as people and spreadsheets save them, read a row at a time.
//!
//! Lines become fields in `splitter` and rows in `rows`. `head` finds the header, and `stream`
//! gives the rows below it.

pub(crate) mod delimiter;
pub(crate) mod fields;
mod head;
pub(crate) mod numerals;
pub(crate) mod rows;
pub(crate) mod splitter;
pub(crate) mod stream;
