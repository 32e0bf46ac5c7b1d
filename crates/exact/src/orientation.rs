//! The three-valued turn.

use std::cmp::Ordering;

use crate::Point;
use crate::fraction::Exact;

/// Which way three points turn.
// Complete by nature, so that a `match` must handle the tie.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Orientation {
    /// A right turn.
    Clockwise,
    /// No turn: the points are on one line, or some of them coincide.
    Collinear,
    /// A left turn.
    CounterClockwise,
}

impl Orientation {
    /// The turn made in going from `a` through `b` to `c`.
    ///
    /// ```
    /// use fewray_exact::{Orientation, Point};
    ///
    /// let turn = Orientation::of(&Point::new(0, 0), &Point::new(1, 0), &Point::new(1, 1));
    /// assert_eq!(turn, Orientation::CounterClockwise);
    /// ```
    pub fn of(a: &Point, b: &Point, c: &Point) -> Self {
        let [[ax, ay], [bx, by], [cx, cy]] =
            [a, b, c].map(|p| [Exact::from(p.x()), Exact::from(p.y())]);
        let cross = (&bx - &ax) * (&cy - &ay) - (&by - &ay) * (&cx - &ax);
        Self::from_sign(cross.signum())
    }

    /// The turn made in going the other way.
    #[must_use]
    pub fn reversed(self) -> Self {
        match self {
            Self::Clockwise => Self::CounterClockwise,
            Self::Collinear => Self::Collinear,
            Self::CounterClockwise => Self::Clockwise,
        }
    }

    #[doc(hidden)]
    #[inline]
    pub fn from_sign(cross: Ordering) -> Self {
        match cross {
            Ordering::Less => Self::Clockwise,
            Ordering::Equal => Self::Collinear,
            Ordering::Greater => Self::CounterClockwise,
        }
    }
}
