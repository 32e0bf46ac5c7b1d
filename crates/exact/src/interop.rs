//! Conversions to and from other crates' numbers and points.

use num_rational::BigRational;

use crate::Rational;

impl From<BigRational> for Rational {
    fn from(value: BigRational) -> Self {
        Self(value.reduced())
    }
}

impl From<Rational> for BigRational {
    fn from(value: Rational) -> Self {
        value.0
    }
}

impl From<&Rational> for BigRational {
    fn from(value: &Rational) -> Self {
        value.0.clone()
    }
}

#[cfg(feature = "gmp")]
mod gmp {
    use super::{BigRational, Rational};
    use crate::big::{from_portable, to_portable};

    impl From<rug::Rational> for Rational {
        fn from(value: rug::Rational) -> Self {
            Self(BigRational::new_raw(to_portable(value.numer()), to_portable(value.denom())))
        }
    }

    impl From<&Rational> for rug::Rational {
        fn from(value: &Rational) -> Self {
            (from_portable(value.0.numer()), from_portable(value.0.denom())).into()
        }
    }

    impl From<Rational> for rug::Rational {
        fn from(value: Rational) -> Self {
            Self::from(&value)
        }
    }
}

#[cfg(feature = "geo-types")]
mod geo {
    use geo_types::Coord;

    use crate::{NumberError, Point, Rational};

    impl Point {
        /// A `geo_types` coordinate or point, with each number taken as its shortest decimal.
        ///
        /// # Errors
        /// If a number is NaN or infinite.
        pub fn from_geo_shortest(coord: impl Into<Coord<f64>>) -> Result<Self, NumberError> {
            let Coord { x, y } = coord.into();
            Ok(Self::new(Rational::from_f64_shortest(x)?, Rational::from_f64_shortest(y)?))
        }

        /// The same with each number taken as its binary value.
        ///
        /// # Errors
        /// If a number is NaN or infinite.
        pub fn from_geo_exact(coord: impl Into<Coord<f64>>) -> Result<Self, NumberError> {
            let Coord { x, y } = coord.into();
            Ok(Self::new(Rational::from_f64_exact(x)?, Rational::from_f64_exact(y)?))
        }
    }

    /// Rounds to the nearest `f64` coordinates.
    impl From<&Point> for geo_types::Point<f64> {
        fn from(point: &Point) -> Self {
            Self(point.into())
        }
    }

    /// Rounds to the nearest `f64` coordinates.
    impl From<&Point> for Coord<f64> {
        fn from(point: &Point) -> Self {
            point.to_f64().into()
        }
    }

    impl From<Coord<i64>> for Point {
        fn from(coord: Coord<i64>) -> Self {
            Self::new(coord.x, coord.y)
        }
    }
}
