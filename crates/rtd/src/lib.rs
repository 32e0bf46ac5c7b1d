//! The rotational trapezoidal decomposition of a polygonal map, in exact arithmetic.
//!
//! At any heading, lines through the vertices cut the map into trapezoids. As the heading turns,
//! a trapezoid keeps its ceiling, its floor and its two limiting vertices for a while: that is a
//! [`Cell`]. The cells partition the poses (x, y, θ), and in each a beam can only end on the
//! ceiling.
//!
//! ```
//! use fewray_rtd::{Decomposition, Direction, Map};
//!
//! let map: Map = "POLYGON ((0 0, 14 0, 5 12, 0 0))".parse()?;
//! let decomposition = Decomposition::new(&map)?;
//! assert_eq!(decomposition.cell_count(), 12);
//!
//! let up = Direction::new(0, 1).unwrap();
//! assert_eq!(decomposition.cells_at(&up).count(), 2);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cell;
mod chains;
mod chord;
mod decomposition;
mod fan;
mod heading;
mod opening;
mod query_length;
mod record;
mod section;
mod slice;
mod spoke;
mod start;
mod sweep;
mod tables;

pub use cell::Cell;
pub use decomposition::Decomposition;
pub use fewray_map::{
    Containment, Direction, EdgeId, Hit, Length, Map, MapError, MeasureError, NumberError, Point,
    Rational, RingId, Room, ToRational, VertexId, WktError,
};
pub use fewray_visibility::TooManyEdges;

/// What the other Fewray crates need. It is no part of the interface and may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::chord::Chord;
    pub use crate::decomposition::{MAX_EDGES, from_corner_pairs, tables};
    pub use crate::fan::FanSector;
    pub use crate::heading::HeadingId;
    pub use crate::opening::{coarse_key, opening_keys};
    pub use crate::query_length::QueryLength;
    pub use crate::record::{CellId, CellRecord};
    pub use crate::section::Section;
    pub use crate::sign_over;
    pub use crate::slice::{Slice, Trend};
    pub use crate::spoke::{Branch, Spoke};
    pub use crate::tables::{OpeningKeys, Tables};

    /// For the expansion of [`sign_over`].
    pub mod fields {
        pub use fewray_exact::internal::{Approx, Exact, Field};
    }
}
