//! The steps of a drive with what the tracker made of each.

pub(crate) mod features;
pub(crate) mod lines;
