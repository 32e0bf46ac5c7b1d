//! Exact directions.

use std::cmp::Ordering;
use std::f64::consts::TAU;
use std::fmt;

use crate::fraction::Exact;
use crate::{Point, Rational};

/// A direction in the plane, given by a rational vector of any length.
///
/// Directions are ordered by their angle counter-clockwise from +x, in `[0, 2π)`, and equal when
/// that angle is. A comparison takes two exact products and no trigonometry.
///
/// ```
/// use fewray_exact::Direction;
///
/// let (east, slanted) = (Direction::new(1, 0).unwrap(), Direction::new(3, 4).unwrap());
/// assert!(east < slanted && slanted < east.opposite());
/// assert_eq!(Direction::new(6, 8), Some(slanted));
/// ```
#[derive(Clone)]
pub struct Direction {
    dx: Rational,
    dy: Rational,
}

impl Direction {
    /// The direction of the vector (dx, dy), or `None` if that is zero.
    pub fn new(dx: impl Into<Rational>, dy: impl Into<Rational>) -> Option<Self> {
        let (dx, dy) = (dx.into(), dy.into());
        (!dx.is_zero() || !dy.is_zero()).then_some(Self { dx, dy })
    }

    /// The direction from one point to another, or `None` if they are the same.
    pub fn between(from: &Point, to: &Point) -> Option<Self> {
        Self::new(to.x() - from.x(), to.y() - from.y())
    }

    /// The direction of the rounded cosine and sine of an angle, or `None` if it is not finite.
    pub fn from_radians(angle: f64) -> Option<Self> {
        let (sin, cos) = angle.sin_cos();
        Self::new(Rational::from_f64_exact(cos).ok()?, Rational::from_f64_exact(sin).ok()?)
    }

    /// The direction of an angle in degrees. It is exact for a multiple of 45°, the only rational
    /// angles with a rational slope, and rounded otherwise.
    pub fn from_degrees(angle: &Rational) -> Self {
        const OCTANTS: [[i32; 2]; 8] =
            [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1]];
        let turns = &angle.0 / Rational::from(360).0;
        let octants = Rational(&turns - turns.floor()) * Rational::from(8);
        let [dx, dy] = OCTANTS[octants.to_f64() as usize % 8];
        let octant = Self { dx: dx.into(), dy: dy.into() };
        if octants.0.is_integer() {
            return octant;
        }
        Self::from_radians(octants.to_f64() * TAU / 8.0).unwrap_or(octant)
    }

    /// The first component of the vector that gave this direction.
    pub fn dx(&self) -> &Rational {
        &self.dx
    }

    /// The second component of the vector that gave this direction.
    pub fn dy(&self) -> &Rational {
        &self.dy
    }

    /// The direction half a turn on.
    #[must_use]
    pub fn opposite(&self) -> Self {
        Self { dx: -&self.dx, dy: -&self.dy }
    }

    /// The angle in radians, rounded, from 0 to 2π.
    pub fn to_radians(&self) -> f64 {
        // Scaled first, because the components can be beyond the range of f64.
        let size = self.dx.abs().max(self.dy.abs());
        let [dx, dy] = [&self.dx, &self.dy].map(|part| Rational(&part.0 / &size.0).to_f64());
        dy.atan2(dx) + if self.dy.is_negative() { TAU } else { 0.0 }
    }

    fn is_in_second_half_turn(&self) -> bool {
        self.dy.is_negative() || (self.dy.is_zero() && self.dx.is_negative())
    }
}

impl Ord for Direction {
    fn cmp(&self, other: &Self) -> Ordering {
        let product = |a, b| Exact::from(a) * Exact::from(b);
        (self.is_in_second_half_turn().cmp(&other.is_in_second_half_turn()))
            .then_with(|| product(&self.dy, &other.dx).cmp(&product(&self.dx, &other.dy)))
    }
}

impl PartialOrd for Direction {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Direction {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Direction {}

/// Writes `dx,dy` exactly.
impl fmt::Display for Direction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{}", self.dx, self.dy)
    }
}

impl fmt::Debug for Direction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Direction({self})")
    }
}
