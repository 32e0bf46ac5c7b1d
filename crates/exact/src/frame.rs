//! The change of units between a map and its grid.

use crate::fraction::Exact;
use crate::{Point, Rational};

/// A grid's place in the map: `map = origin + unit · grid`.
#[derive(Clone, Debug)]
pub struct Frame {
    origin: Point,
    unit: Rational,
    rounded_origin: [f64; 2],
    rounded_unit: f64,
}

impl Frame {
    pub(crate) fn new(origin: Point, unit: Rational) -> Self {
        Self { rounded_origin: origin.to_f64(), rounded_unit: unit.to_f64(), origin, unit }
    }

    /// The lower left corner of the bounding box.
    pub fn origin(&self) -> &Point {
        &self.origin
    }

    /// The length of one grid step, in map units.
    pub fn unit(&self) -> &Rational {
        &self.unit
    }

    /// [`Self::origin`], rounded.
    #[inline]
    pub fn origin_f64(&self) -> [f64; 2] {
        self.rounded_origin
    }

    /// [`Self::unit`], rounded.
    #[inline]
    pub fn unit_f64(&self) -> f64 {
        self.rounded_unit
    }

    /// A length of the map, in grid units.
    pub fn length_to_grid(&self, length: &Rational) -> Exact {
        Exact::from(length) / Exact::from(&self.unit)
    }

    /// A point of the map, in grid units.
    pub fn point_to_grid(&self, point: &Point) -> [Exact; 2] {
        [(point.x(), self.origin.x()), (point.y(), self.origin.y())]
            .map(|(at, origin)| (Exact::from(at) - Exact::from(origin)) / Exact::from(&self.unit))
    }

    /// A point of the grid, in map units.
    pub fn point_to_map(&self, [x, y]: &[Exact; 2]) -> Point {
        let convert = |at: &Exact, origin: &Rational| {
            (at * &Exact::from(&self.unit) + Exact::from(origin)).to_rational()
        };
        Point::new(convert(x, self.origin.x()), convert(y, self.origin.y()))
    }
}
