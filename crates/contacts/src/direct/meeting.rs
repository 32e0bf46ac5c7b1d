//! The places where a spoke between two edges is as long as the reading, and their exact order.
//!
//! The heading of such a place is a root of a quartic. Two of them are never compared as numbers:
//! each is compared with the line through the two vertices, which is where the spokes change order.

use std::cmp::Ordering;

use fewray_curves::internal::End;
use fewray_exact::internal::Span;
use fewray_rtd::internal::{Branch, Spoke};

use super::gauge::{Passage, Ruler};

/// A rod from a floor to a ceiling that touches a vertex. An arc on that floor may end there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Meeting {
    pub(super) spoke: Spoke,
    pub(super) room_on_left: bool,
    pub(super) passage: Passage,
    /// Known where the spoke begins or ends.
    pub(super) heading: Option<Span>,
}

impl Meeting {
    /// For a spoke that lasts from one heading to another.
    pub(super) fn new(
        spoke: Spoke,
        room_on_left: bool,
        passage: Passage,
        [begin, end]: [Span; 2],
    ) -> Self {
        let heading = match passage {
            Passage { arriving: None, .. } => Some(begin),
            Passage { leaving: None, .. } => Some(end),
            _ => None,
        };
        Self { spoke, room_on_left, passage, heading }
    }

    /// The same rod, half a turn on.
    pub(super) fn flipped(self) -> Self {
        let (spoke, heading) = (self.spoke.flipped(), self.heading.map(Span::reversed));
        Self { spoke, room_on_left: !self.room_on_left, heading, ..self }
    }

    /// Orders by heading the meetings of two edges whose opening grows leftwards, or shrinks.
    pub(super) fn cmp_heading(&self, other: &Self, ruler: Ruler<'_>, widens: bool) -> Ordering {
        match (self.heading, other.heading) {
            (Some(a), Some(b)) => ruler.boundary.grid().cross_sign(b, a),
            (None, Some(beam)) => self.cmp_beam(ruler, beam),
            (Some(beam), None) => other.cmp_beam(ruler, beam).reverse(),
            _ if self.spoke == other.spoke => self.branch().cmp(&other.branch()),
            _ => {
                let sides = [self, other].map(|meeting| meeting.side(ruler, self.step_to(other)));
                if sides[0] != sides[1] {
                    // Where the second vertex is to the left, the heading is before the line's.
                    let order = sides[1].cmp(&sides[0]);
                    let is_ahead = self.points_ahead(ruler, self.step_to(other));
                    return if is_ahead { order } else { order.reverse() };
                }
                // One spoke is the shorter at both headings, so it falls to the reading before the
                // other reaches it, and rises to it afterwards.
                match (sides[0].is_gt() == widens, self.branch(), other.branch()) {
                    (true, Branch::Falling, _) | (false, _, Branch::Rising) => Ordering::Less,
                    _ => Ordering::Greater,
                }
            }
        }
    }

    /// Orders from right to left the meetings of parallel edges that have one heading.
    pub(super) fn cmp_across(&self, other: &Self, ruler: Ruler<'_>) -> Ordering {
        match self.spoke == other.spoke {
            true => Ordering::Equal,
            false => self.side(ruler, self.step_to(other)).reverse(),
        }
    }

    /// Whether both are known to be at one heading, and their rods are on one line.
    pub(super) fn is_in_line_with(&self, other: &Self, ruler: Ruler<'_>) -> bool {
        let grid = ruler.boundary.grid();
        self.heading.zip(other.heading).is_some_and(|(own, others)| {
            grid.cross_sign(own, others).is_eq()
                && grid.cross_sign(own, self.step_to(other)).is_eq()
        })
    }

    fn step_to(&self, other: &Self) -> Span {
        Span::new(self.spoke.vertex, other.spoke.vertex)
    }

    /// At a minimum either will do.
    fn branch(&self) -> Branch {
        self.passage.arriving.or(self.passage.leaving).expect("a spoke lasts for some headings")
    }

    /// `Greater` if `step` points to the left of this rod.
    fn side(&self, ruler: Ruler<'_>, step: Span) -> Ordering {
        match self.points_ahead(ruler, step) {
            true => self.cmp_beam(ruler, step).reverse(),
            false => self.cmp_beam(ruler, step.reversed()),
        }
    }

    /// Whether `step` is among the headings that reach the ceiling, or runs along it.
    fn points_ahead(&self, ruler: Ruler<'_>, step: Span) -> bool {
        ruler.boundary.grid().cross_sign(step, ruler.boundary.span(self.spoke.ceiling)).is_ge()
    }

    fn cmp_beam(&self, Ruler { boundary, reading }: Ruler<'_>, beam: Span) -> Ordering {
        End::root(self.spoke, self.branch()).cmp_heading(
            boundary,
            self.spoke.ceiling,
            reading,
            beam,
        )
    }
}
