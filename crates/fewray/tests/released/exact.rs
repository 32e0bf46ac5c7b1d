//! Numbers, points, directions and lengths.

use std::error::Error as StdError;
use std::fmt::Display;
use std::hash::Hash;
use std::ops::{Add, Mul, Neg, Sub};
use std::str::FromStr;

use fewray::{Direction, Length, NumberError, Orientation, Point, Rational, ToRational, VertexId};
use num_rational::BigRational;

types! {
    Direction: [Clone + Ord + Display] {
        fn between(&Point, &Point) -> Option<Self>;
        fn from_radians(f64) -> Option<Self>;
        fn from_degrees(&Rational) -> Self;
        fn dx(&Self) -> &Rational;
        fn dy(&Self) -> &Rational;
        fn opposite(&Self) -> Self;
        fn to_radians(&Self) -> f64;
    }
    VertexId: [Copy + Ord + Hash] {}
    Length: [Clone + Ord + Display] {
        fn new(&Rational) -> Option<Self>;
        fn from_squared(&Rational) -> Option<Self>;
        fn between(&Point, &Point) -> Self;
        fn shortest_chord(&Point, [&Point; 2], [&Point; 2]) -> Option<Self>;
        fn squared(&Self) -> Option<Rational>;
        fn to_rational(&Self) -> Option<Rational>;
        fn to_f64(&Self) -> f64;
    }
    Orientation: [Copy + Eq + Hash] {
        fn of(&Point, &Point, &Point) -> Self;
        fn reversed(Self) -> Self;
    }
    NumberError: [Clone + Eq + StdError] {}
    Point: [Clone + Ord + Hash + Display] {
        fn x(&Self) -> &Rational;
        fn y(&Self) -> &Rational;
        fn to_f64(&Self) -> [f64; 2];
    }
    Rational: [Display + Clone + Default + Ord + Hash] {
        fn to_decimal(&Self) -> Option<String>;
        fn from_f64_exact(f64) -> Result<Self, NumberError>;
        fn from_f64_shortest(f64) -> Result<Self, NumberError>;
        fn to_f64(&Self) -> f64;
        fn is_zero(&Self) -> bool;
        fn is_positive(&Self) -> bool;
        fn is_negative(&Self) -> bool;
        fn abs(&Self) -> Self;
        fn checked_div(&Self, &Self) -> Option<Self>;
    }
}

calls! {
    Direction::new(dx: impl Into<Rational>, dy: impl Into<Rational>) -> Option<Direction>;
    Point::new(x: impl Into<Rational>, y: impl Into<Rational>) -> Point;
}

calls! { const:
    VertexId::index(it: VertexId) -> usize;
}

variants!(Orientation: Clockwise, Collinear, CounterClockwise);
variants!(NumberError:
    Malformed(String), NotFinite(String), ZeroDenominator(String), TooManyDigits(String),
    ExponentTooLarge(String),
);

/// A program may match it without a wildcard.
const _: fn(Orientation) = |turn| match turn {
    Orientation::Clockwise | Orientation::Collinear | Orientation::CounterClockwise => {}
};

implements!(Rational: FromStr<Err = NumberError> + From<BigRational> + ToRational);
implements!(BigRational: From<Rational> + From<&'a Rational>);

macro_rules! integers {
    ($($integer:ty),+) => {$(
        implements!(Rational: From<$integer>);
        implements!($integer: ToRational);
    )+};
}
integers!(i32, i64, i128, u32, u64, usize);

macro_rules! operators {
    ($($left:ty, $right:ty);+) => {$(
        implements!($left: Add<$right, Output = Rational>);
        implements!($left: Sub<$right, Output = Rational>);
        implements!($left: Mul<$right, Output = Rational>);
    )+};
}
operators!(Rational, Rational; Rational, &'a Rational);
operators!(&'a Rational, Rational; &'a Rational, &'a Rational);
implements!(Rational: Neg<Output = Rational>);
implements!(&'a Rational: Neg<Output = Rational>);

/// A program may implement the trait, with this method alone.
struct Metres;

impl ToRational for Metres {
    fn to_rational(&self) -> Result<Rational, NumberError> {
        Ok(1.into())
    }
}

implements!(str: ToRational);
implements!(String: ToRational);
implements!(&'a Metres: ToRational);
implements!(&'a dyn ToRational: ToRational);
