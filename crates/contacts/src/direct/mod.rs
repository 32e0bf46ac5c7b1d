//! The result edges for one length, found from what each corner sees within it.
//!
//! Nothing is ranked or swept. Each spoke that comes within reach is compared with the reading,
//! which gives the arcs of its vertex at once. An arc on a floor ends where some spoke is as long as
//! the reading, so those places are collected from all corners and joined by pair of edges. The
//! ends get the labels that the sweep over d gives them, and [`Rule`](crate::sweep::Rule) decides
//! at a critical length here too.

pub(crate) mod ceiling;
mod corner;
pub(crate) mod events;
mod fan;
mod floor;
mod gauge;
mod meeting;
pub(crate) mod survey;
