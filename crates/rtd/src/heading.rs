//! The headings at which something happens.

use fewray_exact::internal::Span;

/// An event of the sweep, taken forwards or backwards: a maximal chain of collinear visibility
/// edges, and its direction.
///
/// Ids grow counter-clockwise over a full turn that begins just after straight down. Parallel
/// chains have consecutive ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct HeadingId(u32);

impl HeadingId {
    /// Leaves the top three bits free for those who pack an id with a tag.
    const BACKWARDS: u32 = 1 << 28;

    /// The id with this [`Self::index`].
    #[inline]
    pub const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// A number below 2²⁹ that grows with the heading.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The same event, half a turn on.
    #[inline]
    #[must_use]
    pub const fn opposite(self) -> Self {
        Self(self.0 ^ Self::BACKWARDS)
    }

    /// Whether the heading is in the second half turn, which the sweep does not visit.
    #[inline]
    pub const fn is_backwards(self) -> bool {
        self.0 & Self::BACKWARDS != 0
    }

    /// The event's position in the sweep.
    #[inline]
    pub const fn event(self) -> usize {
        (self.0 & !Self::BACKWARDS) as usize
    }

    /// Another event, in the same half turn.
    #[inline]
    #[must_use]
    pub const fn with_event(self, event: usize) -> Self {
        Self(self.0 & Self::BACKWARDS | event as u32)
    }

    /// A vector along the heading, given one along each event.
    #[inline]
    pub fn span(self, events: &[Span]) -> Span {
        let forwards = events[self.event()];
        if self.is_backwards() { forwards.reversed() } else { forwards }
    }

    /// A number that grows with the counter-clockwise turn from `origin` to this heading.
    #[inline]
    pub const fn turn_from(self, origin: Self) -> u32 {
        self.0.wrapping_sub(origin.0) % (2 * Self::BACKWARDS)
    }
}
