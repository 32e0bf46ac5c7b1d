//! The page of `fewray view`, and the loopback server behind it. It is an ordinary client of
//! [`fewray`], and reads and writes the formats that this has its features on for.
//!
//! ```
//! let server = fewray_view::Viewer::new().start()?;
//! assert!(server.address().starts_with("http://127.0.0.1:"));
//! # Ok::<(), std::io::Error>(())
//! ```

mod answers;
mod files;
mod guard;
mod ladder;
mod lanes;
mod maps;
mod page;
mod params;
mod question;
mod recent;
mod recordings;
mod refusal;
mod reply;
mod routes;
mod survey;
mod viewer;

pub use viewer::{Server, Viewer};
