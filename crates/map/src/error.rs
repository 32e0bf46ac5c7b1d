//! Why a set of rings is not a map.

use crate::{RingId, WktError};

/// Why a map was refused.
///
/// Faults are found exactly; the places reported here are rounded to `f64`.
///
/// ```
/// let error = "POLYGON ((0 0, 2 2, 2 0, 0 2))".parse::<fewray_map::Map>().unwrap_err();
/// assert_eq!(error.to_string(), "the outer ring of room 1 crosses itself at (1 1)");
/// assert!(error.is_repairable());
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum MapError {
    /// The text is not WKT that describes rooms.
    #[error(transparent)]
    Wkt(#[from] WktError),

    /// There is no room.
    #[error("the map is empty: it has no room")]
    Empty,

    /// There are more points than ids can number.
    #[error("the map has more than {limit} points")]
    #[non_exhaustive]
    TooManyPoints {
        /// The most points a map may have.
        limit: usize,
    },

    /// An `f64` coordinate is NaN or infinite.
    #[error("point {} of {ring} has a coordinate that is not finite", index + 1)]
    #[non_exhaustive]
    NotFinite {
        /// The ring with the coordinate.
        ring: RingId,
        /// The point's index in the ring.
        index: usize,
    },

    /// A coordinate is so large that results could overflow `f64`.
    #[error("point {} of {ring} has a coordinate beyond ±1e100: use a larger unit", index + 1)]
    #[non_exhaustive]
    TooLarge {
        /// The ring with the coordinate.
        ring: RingId,
        /// The point's index in the ring.
        index: usize,
    },

    /// The map is so small that results could underflow `f64`.
    #[error("the map is less than 1e-100 across: use a smaller unit")]
    TooSmall,

    /// A ring has fewer than three points once repeats are dropped.
    #[error("{ring} has fewer than 3 distinct points{}", at.map_or(String::new(), |at| format!(", at ({})", xy(&at))))]
    #[non_exhaustive]
    TooFewPoints {
        /// The short ring.
        ring: RingId,
        /// Its first point, if it has one.
        at: Option<[f64; 2]>,
    },

    /// All of a ring's points are on one line.
    #[error("{ring} has no area: its points are all on one line through ({})", xy(at))]
    #[non_exhaustive]
    ZeroArea {
        /// The flat ring.
        ring: RingId,
        /// Its first point.
        at: [f64; 2],
    },

    /// A ring turns straight back on itself.
    #[error("{ring} has a spike of zero width, with its tip at ({})", xy(at))]
    #[non_exhaustive]
    Spike {
        /// The ring with the spike.
        ring: RingId,
        /// The spike's tip.
        at: [f64; 2],
    },

    /// Two rings, or two parts of one, cross: between vertices or at one.
    #[error("{} crosses {} at ({})", rings[0], second(rings), xy(at))]
    #[non_exhaustive]
    Crossing {
        /// The rings, in input order.
        rings: [RingId; 2],
        /// Where they cross.
        at: [f64; 2],
    },

    /// Two edges share more than a point.
    #[error("{} overlaps {} along the edge ({}, {})", rings[0], second(rings), xy(from), xy(to))]
    #[non_exhaustive]
    Overlap {
        /// The edges' rings, in input order.
        rings: [RingId; 2],
        /// One end of the shared stretch.
        from: [f64; 2],
        /// Its other end.
        to: [f64; 2],
    },

    /// A hole is not in its room.
    #[error("{hole} lies outside its room, at ({})", xy(at))]
    #[non_exhaustive]
    HoleOutside {
        /// The stray hole.
        hole: RingId,
        /// One of its vertices.
        at: [f64; 2],
    },

    /// A hole is inside another hole of its room.
    #[error("{inner} lies inside {outer}, at ({})", xy(at))]
    #[non_exhaustive]
    NestedHoles {
        /// The enclosed hole.
        inner: RingId,
        /// The hole around it.
        outer: RingId,
        /// A vertex of the enclosed hole.
        at: [f64; 2],
    },

    /// A room stands in the free space of another.
    #[error("room {} lies inside room {}, at ({})", inner.room() + 1, outer.room() + 1, xy(at))]
    #[non_exhaustive]
    NestedRooms {
        /// The outer ring of the enclosed room.
        inner: RingId,
        /// The outer ring of the room around it.
        outer: RingId,
        /// A vertex of the enclosed room.
        at: [f64; 2],
    },
}

impl MapError {
    /// Whether the fault is in the rings' shapes or in how they lie. Taking each outer ring minus the
    /// union of its holes then gives a valid map, provided that some area is left.
    pub fn is_repairable(&self) -> bool {
        match self {
            Self::Wkt(_)
            | Self::Empty
            | Self::TooManyPoints { .. }
            | Self::NotFinite { .. }
            | Self::TooLarge { .. }
            | Self::TooSmall => false,
            Self::TooFewPoints { .. }
            | Self::ZeroArea { .. }
            | Self::Spike { .. }
            | Self::Crossing { .. }
            | Self::Overlap { .. }
            | Self::HoleOutside { .. }
            | Self::NestedHoles { .. }
            | Self::NestedRooms { .. } => true,
        }
    }
}

fn second([first, second]: &[RingId; 2]) -> String {
    if first == second { "itself".to_owned() } else { second.to_string() }
}

fn xy([x, y]: &[f64; 2]) -> String {
    format!("{x} {y}")
}
