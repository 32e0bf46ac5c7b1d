//! The interface of release 0.1.0, named item by item. If this stops compiling, so does somebody's
//! program: change the library, never these lines.

#![allow(dead_code, reason = "most of this is only compiled")]
#![allow(clippy::extra_unused_lifetimes, clippy::type_complexity, reason = "signatures are quoted")]

#[macro_use]
mod macros;

mod answers;
mod cross;
mod exact;
mod facade;
mod features;
mod io;
mod locate;
mod map;
mod paths;
#[cfg(feature = "serde")]
mod serialized;
mod structures;
