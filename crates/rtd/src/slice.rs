//! A range of headings between a shorter and a longer spoke.

use fewray_exact::internal::Span;
use fewray_map::internal::Boundary;

use crate::chord::Chord;
use crate::heading::HeadingId;
use crate::spoke::{Branch, Spoke};

/// Two spokes over a range of headings, the first nowhere longer than the second.
#[derive(Clone, Copy, Debug)]
pub struct Slice {
    /// The shorter spoke.
    pub low: Spoke,
    /// The longer spoke.
    pub high: Spoke,
    /// The first and the last heading.
    pub headings: [HeadingId; 2],
    /// Their vectors. Fetched for a whole contact at once, their cache misses overlap.
    pub spans: [Span; 2],
}

/// How a spoke's length runs over a range of headings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trend {
    /// It keeps to one branch, or is 0 throughout.
    Monotone(Branch),
    /// It is least strictly inside the range.
    Dips,
}

impl Spoke {
    /// How the length runs from one heading to another.
    #[inline]
    pub fn trend(self, boundary: &Boundary, [begin, end]: [Span; 2]) -> Trend {
        if self.slope_at(boundary, begin).is_ge() {
            Trend::Monotone(Branch::Rising)
        } else if self.slope_at(boundary, end).is_le() {
            Trend::Monotone(Branch::Falling)
        } else {
            Trend::Dips
        }
    }

    /// The least length from one heading to another.
    #[inline]
    pub fn least_within(self, boundary: &Boundary, headings: [Span; 2]) -> Chord {
        match self.trend(boundary, headings) {
            Trend::Monotone(Branch::Rising) => Chord::At(self, headings[0]),
            Trend::Monotone(Branch::Falling) => Chord::At(self, headings[1]),
            Trend::Dips => Chord::Shortest(self),
        }
    }
}
