//! Lengths that compare exactly.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::algebraic::{Algebraic, Symbolic};
use crate::approx::Approx;
use crate::field::{Field, fall_back};
use crate::fraction::Exact;
use crate::philo::{Refinement, Wedge};
use crate::polynomial::Polynomial;
use crate::{Point, Rational};

/// A length whose square is rational, or the root of a cubic for Philo's line, or whatever else
/// was parsed from [text](Self::to_exact_string).
///
/// Comparisons are exact, ties included. They take constant time in `f64` unless the two lengths
/// agree to about 13 digits or their squares are beyond its range. Then Philo's line is refined
/// until they separate or a polynomial gcd proves them equal, which can take seconds for
/// coordinates with a thousand digits.
///
/// ```
/// use fewray_exact::{Length, Point};
///
/// let [origin, east, north] = [(0, 0), (1, 0), (0, 1)].map(|(x, y)| Point::new(x, y));
/// let philo = Length::shortest_chord(&Point::new(27, 64), [&origin, &east], [&origin, &north]);
/// assert_eq!(philo, Some(Length::between(&origin, &Point::new(75, 100))));
/// ```
#[derive(Clone)]
pub struct Length {
    square: Square,
    /// Encloses the square.
    estimate: Approx,
}

#[derive(Clone)]
enum Square {
    Rational(Exact),
    Philo(Box<Wedge<Exact>>),
    /// Irrational, and from text.
    Root(Box<Algebraic>),
}

impl Length {
    /// The length `value`, or `None` if that is negative.
    pub fn new(value: &Rational) -> Option<Self> {
        (!value.is_negative()).then(|| length_from_square(Exact::from(value).squared()))
    }

    /// The square root of `square`, or `None` if that is negative.
    pub fn from_squared(square: &Rational) -> Option<Self> {
        (!square.is_negative()).then(|| length_from_square(square.into()))
    }

    /// The distance between two points.
    pub fn between(a: &Point, b: &Point) -> Self {
        let step = vector(a, b);
        length_from_square(dot(&step, &step))
    }

    /// The length of Philo's line: the shortest segment through a point with one end on each of
    /// two lines, which are given by two points each.
    ///
    /// It is `None` if the point is on a line, if a line's points coincide, or if the lines are
    /// parallel and on the same side of the point.
    ///
    /// ```
    /// use fewray_exact::{Length, Point};
    ///
    /// let [a, b, c, d] = [(0, 0), (1, 0), (0, 3), (1, 3)].map(|(x, y)| Point::new(x, y));
    /// let through = |y| Length::shortest_chord(&Point::new(7, y), [&a, &b], [&c, &d]);
    /// assert_eq!(through(1), Length::new(&3.into()));
    /// assert_eq!(through(4), None);
    /// ```
    pub fn shortest_chord(
        through: &Point,
        first: [&Point; 2],
        second: [&Point; 2],
    ) -> Option<Self> {
        let (a, b) = (vector(first[0], first[1]), vector(second[0], second[1]));
        let offsets =
            [cross(&a, &vector(through, first[0])), cross(&b, &vector(second[0], through))];
        let facing = (dot(&a, &b) * (&offsets[0] * &offsets[1])).signum();
        let on_a_line = offsets.iter().any(|offset| offset.signum().is_eq());
        if on_a_line || (facing.is_lt() && cross(&a, &b).signum().is_eq()) {
            return None;
        }
        Some(chord_length(Wedge::new([dot(&a, &a), dot(&b, &b), dot(&a, &b)], offsets)))
    }

    /// The square, where it is known to be rational. For Philo's line that is between parallel
    /// lines and on an axis of symmetry; elsewhere it is `None`, even if the length happens to
    /// equal a rational one.
    pub fn squared(&self) -> Option<Rational> {
        match &self.square {
            Square::Rational(square) => Some(square.to_rational()),
            Square::Philo(_) | Square::Root(_) => None,
        }
    }

    /// The length itself, where [`Self::squared`] is the square of a rational.
    pub fn to_rational(&self) -> Option<Rational> {
        let (numerator, denominator) = self.squared()?.0.into_raw();
        let root = |square: BigInt| Some(square.sqrt()).filter(|root| root * root == square);
        Some(Rational(BigRational::new_raw(root(numerator)?, root(denominator)?)))
    }

    /// The length, rounded to the nearest `f64` from 90 correct bits.
    pub fn to_f64(&self) -> f64 {
        let [_, high] = match &self.square {
            Square::Rational(square) => return square_root(square),
            Square::Philo(wedge) => Refinement::new(wedge).bounds_to_bits(90),
            Square::Root(_) => return square_root(&close_square(self)),
        };
        square_root(&high)
    }

    /// The length with its minimal polynomial. Unlike [`Self::to_rational`], this finds every
    /// rational length.
    pub fn to_algebraic(&self) -> Algebraic {
        algebraic_square(self).radical(2)
    }

    /// The length in lowest form, as text that SymPy's `sympify` and [`str::parse`] read.
    ///
    /// ```
    /// use fewray_exact::{Length, Point};
    ///
    /// let [origin, east, north] = [(0, 0), (1, 0), (0, 1)].map(|(x, y)| Point::new(x, y));
    /// let philo = |x, y| Length::shortest_chord(&Point::new(x, y), [&origin, &east], [&origin, &north]);
    /// assert_eq!(philo(27, 64).unwrap().to_exact_string(), "125");
    /// assert_eq!(philo(1, 1).unwrap().to_exact_string(), "2*sqrt(2)");
    /// assert_eq!(
    ///     philo(1, 2).unwrap().to_exact_string(),
    ///     "sqrt(CRootOf(x**3 - 15*x**2 - 33*x - 125, 0))"
    /// );
    /// ```
    pub fn to_exact_string(&self) -> String {
        match algebraic_square(self) {
            square if square.degree() == 3 => format!("sqrt({square})"),
            square => square.radical(2).to_string(),
        }
    }

    fn cmp_exactly(&self, other: &Self) -> Ordering {
        match (&self.square, &other.square) {
            (Square::Rational(a), Square::Rational(b)) => a.cmp(b),
            (Square::Philo(a), Square::Philo(b)) if a.is_congruent_to(b) => Ordering::Equal,
            (Square::Root(_), _) | (_, Square::Root(_)) => {
                algebraic_square(self).cmp(&algebraic_square(other))
            }
            _ => self.cmp_by_refinement(other),
        }
    }

    fn cmp_by_refinement(&self, other: &Self) -> Ordering {
        let (mut own, mut others) = (Bracket::of(self), Bracket::of(other));
        let mut polynomials = None;
        let mut steps = 16;
        loop {
            let ([low, high], [other_low, other_high]) = (own.bounds(), others.bounds());
            if high < other_low {
                return Ordering::Less;
            }
            if other_high < low {
                return Ordering::Greater;
            }
            // Equal numbers never separate. But if each is the only root of its polynomial around
            // here, and the common divisor has a root here too, then they are that root.
            let polynomials = polynomials.get_or_insert_with(|| {
                let (a, b) = (self.polynomial(), other.polynomial());
                [a.gcd(&b), a, b]
            });
            let (low, high) = (low.min(other_low), high.max(other_high));
            let margin = &high - &low;
            let (low, high) = (&low - &margin, &high + &margin);
            if margin.signum().is_eq()
                || polynomials.iter().all(|p| p.roots_between(&low, &high) == Some(1))
            {
                return Ordering::Equal;
            }
            own.tighten(steps);
            others.tighten(steps);
            steps *= 2;
        }
    }

    fn polynomial(&self) -> Polynomial {
        match &self.square {
            Square::Rational(square) => Polynomial::with_root(square),
            Square::Philo(wedge) => wedge.cubic(),
            Square::Root(square) => square.polynomial().clone(),
        }
    }
}

/// Bounds on a square, as tight as one asks.
enum Bracket<'a> {
    Known(&'a Exact),
    Refined(Box<Refinement>),
    /// With the bits that are known.
    Root(&'a Algebraic, u32),
}

impl<'a> Bracket<'a> {
    fn of(length: &'a Length) -> Self {
        match &length.square {
            Square::Rational(square) => Self::Known(square),
            Square::Philo(wedge) => Self::Refined(Box::new(Refinement::new(wedge))),
            Square::Root(square) => Self::Root(square, 256),
        }
    }

    fn bounds(&mut self) -> [Exact; 2] {
        match self {
            Self::Known(square) => [(*square).clone(), (*square).clone()],
            Self::Refined(refinement) => refinement.bounds(),
            Self::Root(square, bits) => square.bounds(*bits),
        }
    }

    fn tighten(&mut self, steps: usize) {
        match self {
            Self::Known(_) => {}
            Self::Refined(refinement) => refinement.tighten(steps),
            Self::Root(_, bits) => *bits *= 2,
        }
    }
}

/// The square root of a number that is not negative.
pub fn length_from_square(square: Exact) -> Length {
    Length { estimate: square.to_approx(), square: Square::Rational(square) }
}

pub(crate) fn length_from_algebraic_square(square: Algebraic) -> Length {
    if let Some(square) = square.fraction() {
        return length_from_square(square);
    }
    let length = Length { square: Square::Root(Box::new(square)), estimate: Approx::UNKNOWN };
    let close = close_square(&length).to_approx();
    // It is rounded once more, which covers the 200 bits.
    Length { estimate: close * Approx::exact(1.0), ..length }
}

/// The square of a length, in lowest form.
pub fn algebraic_square(length: &Length) -> Algebraic {
    match &length.square {
        Square::Rational(square) => Algebraic::from_fraction(square),
        Square::Root(square) => (**square).clone(),
        Square::Philo(wedge) => {
            let bounds = |bits| Refinement::new(wedge).bounds_to_bits(bits);
            Algebraic::pick(Algebraic::roots(&wedge.cubic()), bounds)
        }
    }
}

/// The length of the shortest chord of a wedge.
pub fn chord_length(wedge: Wedge<Exact>) -> Length {
    if let Some(square) = wedge.rational_square() {
        return length_from_square(square);
    }
    let mut estimate = wedge.to_approx().least_square();
    if !estimate.is_within(1024.0 * f64::EPSILON) {
        let [low, high] = Refinement::new(&wedge).bounds_to_bits(53);
        estimate = Approx::between(low.to_approx(), high.to_approx());
    }
    Length { square: Square::Philo(Box::new(wedge)), estimate }
}

/// A length times a positive factor.
pub fn scaled_length(length: &Length, factor: &Rational) -> Length {
    let factor = Exact::from(factor).squared();
    match &length.square {
        Square::Rational(square) => length_from_square(square * &factor),
        Square::Philo(wedge) => chord_length(wedge.scaled(&factor)),
        Square::Root(square) => {
            length_from_algebraic_square((&Symbolic::from(&**square) * &(&factor).into()).value())
        }
    }
}

/// The square of a length if that is rational, else a bound from above with 200 correct bits.
pub fn close_square(length: &Length) -> Exact {
    let (mut bracket, closeness) = (Bracket::of(length), Exact::from(1 << 100).squared());
    loop {
        let [low, high] = bracket.bounds();
        if &(&high - &low) * &closeness <= low {
            return high;
        }
        bracket.tighten(64);
    }
}

/// Whether a length is exactly `part`, which is positive, plus the root of `square`.
pub fn is_sum(length: &Length, part: &Exact, square: &Exact) -> bool {
    (&Symbolic::from(part) + &Symbolic::from(square).sqrt()).squared().value()
        == algebraic_square(length)
}

/// Encloses the square of a length, to a relative error of 2⁻⁴² within the range of `f64`.
pub fn squared_enclosure(length: &Length) -> Approx {
    length.estimate
}

fn square_root(square: &Exact) -> f64 {
    // √(n/d) = √(n·d·4¹⁰⁰) / (d·2¹⁰⁰), where the integer root has at least 100 bits.
    let (n, d) = (square.numerator.to_portable(), square.denominator.to_portable());
    let radicand: BigInt = (n * &d) << 200;
    Rational(BigRational::new_raw(radicand.sqrt(), d << 100)).to_f64()
}

fn vector(from: &Point, to: &Point) -> [Exact; 2] {
    [Exact::from(to.x()) - Exact::from(from.x()), Exact::from(to.y()) - Exact::from(from.y())]
}

fn dot(a: &[Exact; 2], b: &[Exact; 2]) -> Exact {
    &a[0] * &b[0] + &a[1] * &b[1]
}

fn cross(a: &[Exact; 2], b: &[Exact; 2]) -> Exact {
    &a[0] * &b[1] - &a[1] * &b[0]
}

impl Ord for Length {
    fn cmp(&self, other: &Self) -> Ordering {
        let filtered = (self.estimate - other.estimate).sign();
        filtered.unwrap_or_else(|| fall_back(|| self.cmp_exactly(other)))
    }
}

impl PartialOrd for Length {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Length {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Length {}

/// Writes the nearest `f64`, and takes its formatting options.
impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.to_f64(), f)
    }
}

impl fmt::Debug for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Length({self})")
    }
}
