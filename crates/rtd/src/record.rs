//! A cell as it is stored.

use fewray_map::EdgeId;
use fewray_map::internal::CornerId;

use crate::heading::HeadingId;

/// A stored cell, upright or upside down. The cell at θ + π is the cell at θ upside down, so only
/// those that begin in the first half turn are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct CellId(u32);

impl CellId {
    /// Follows a cell that closes as a sliver.
    pub(crate) const NONE: Self = Self(u32::MAX);

    /// The stored cell with this position, upright.
    #[inline]
    pub const fn upright(position: usize) -> Self {
        Self(2 * position as u32)
    }

    /// The same cell half a turn on.
    #[inline]
    #[must_use]
    pub const fn flipped(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// The position of the stored cell.
    #[inline]
    pub const fn position(self) -> usize {
        self.0 as usize / 2
    }

    #[inline]
    pub(crate) const fn is_flipped(self) -> bool {
        self.0 % 2 == 1
    }

    /// `None` for [`Self::NONE`], flipped or not.
    #[inline]
    pub(crate) fn some(self) -> Option<Self> {
        (self.position() != Self::NONE.position()).then_some(self)
    }
}

/// A trapezoid and the headings for which it lasts. Left and right are as seen along the heading,
/// from the floor towards the ceiling.
#[derive(Clone, Copy, Debug)]
pub struct CellRecord {
    /// The edge ahead.
    pub ceiling: EdgeId,
    /// The edge behind.
    pub floor: EdgeId,
    /// The corner that the left spoke passes through.
    pub left: CornerId,
    /// The corner that the right spoke passes through.
    pub right: CornerId,
    /// The first heading.
    pub begin: HeadingId,
    /// The last heading, less than half a turn counter-clockwise from the first.
    pub end: HeadingId,
    /// The cell that takes over between the same ceiling and floor.
    pub(crate) next: CellId,
}

impl CellRecord {
    /// A cell whose end is not yet known.
    pub(crate) fn opened(edges: [EdgeId; 2], corners: [CornerId; 2], begin: HeadingId) -> Self {
        let ([ceiling, floor], [left, right]) = (edges, corners);
        Self { ceiling, floor, left, right, begin, end: begin, next: CellId::NONE }
    }

    /// The same cell half a turn on.
    #[inline]
    pub(crate) fn flipped(self) -> Self {
        Self {
            ceiling: self.floor,
            floor: self.ceiling,
            left: self.right,
            right: self.left,
            begin: self.begin.opposite(),
            end: self.end.opposite(),
            next: self.next.flipped(),
        }
    }
}
