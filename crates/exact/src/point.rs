//! Rational points.

use std::fmt;

use crate::Rational;

/// A point with rational coordinates. Points are ordered by x, then by y.
///
/// ```
/// use fewray_exact::{Point, Rational};
///
/// let point = Point::new("1/3".parse::<Rational>()?, 2);
/// assert_eq!(point.to_string(), "1/3 2");
/// # Ok::<(), fewray_exact::NumberError>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    x: Rational,
    y: Rational,
}

impl Point {
    /// The point (x, y).
    pub fn new(x: impl Into<Rational>, y: impl Into<Rational>) -> Self {
        Self { x: x.into(), y: y.into() }
    }

    /// The first coordinate.
    pub fn x(&self) -> &Rational {
        &self.x
    }

    /// The second coordinate.
    pub fn y(&self) -> &Rational {
        &self.y
    }

    /// The nearest `f64` coordinates.
    pub fn to_f64(&self) -> [f64; 2] {
        [self.x.to_f64(), self.y.to_f64()]
    }
}

/// Writes `x y` exactly, as in WKT.
impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.x, self.y)
    }
}

impl fmt::Debug for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({self})")
    }
}
