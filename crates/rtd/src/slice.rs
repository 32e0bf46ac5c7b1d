//! A range of headings between a shorter and a longer wall.

use fewray_exact::internal::Span;
use fewray_map::internal::Boundary;

use crate::chord::Chord;
use crate::decomposition::Tables;
use crate::heading::HeadingId;
use crate::record::CellRecord;
use crate::wall::{Branch, Wall};

/// Two walls over a range of headings, the first nowhere longer than the second.
#[derive(Clone, Copy, Debug)]
pub struct Slice {
    /// The shorter wall.
    pub low: Wall,
    /// The longer wall.
    pub high: Wall,
    /// The first and the last heading.
    pub headings: [HeadingId; 2],
    /// Their vectors. Fetched for a whole track at once, their cache misses overlap.
    pub spans: [Span; 2],
}

impl Slice {
    /// The slice between two walls.
    #[inline]
    pub fn new(tables: &Tables, [low, high]: [Wall; 2], headings: [HeadingId; 2]) -> Self {
        Self { low, high, headings, spans: [tables.span(headings[0]), tables.span(headings[1])] }
    }

    /// A cell's walls. The opening is linear between them, so the same one is shorter throughout.
    #[inline]
    pub fn of_cell(tables: &Tables, cell: &CellRecord, widens_leftwards: bool) -> Self {
        let (boundary, &CellRecord { ceiling, floor, left, right, .. }) = (tables.boundary(), cell);
        let wall = |corner| Wall { vertex: boundary.vertex(corner), ceiling, floor };
        let (low, high) = if widens_leftwards { (right, left) } else { (left, right) };
        Self::new(tables, [wall(low), wall(high)], [cell.begin, cell.end])
    }
}

/// How a wall's length runs over a range of headings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Course {
    /// It keeps to one branch, or is 0 throughout.
    Monotone(Branch),
    /// It is least strictly inside the range.
    Dips,
}

impl Wall {
    /// How the length runs from one heading to another.
    #[inline]
    pub fn course(self, boundary: &Boundary, [begin, end]: [Span; 2]) -> Course {
        if self.slope_at(boundary, begin).is_ge() {
            Course::Monotone(Branch::Rising)
        } else if self.slope_at(boundary, end).is_le() {
            Course::Monotone(Branch::Falling)
        } else {
            Course::Dips
        }
    }

    /// The least length from one heading to another.
    #[inline]
    pub fn least_within(self, boundary: &Boundary, headings: [Span; 2]) -> Chord {
        match self.course(boundary, headings) {
            Course::Monotone(Branch::Rising) => Chord::At(self, headings[0]),
            Course::Monotone(Branch::Falling) => Chord::At(self, headings[1]),
            Course::Dips => Chord::Shortest(self),
        }
    }
}
