//! Arithmetic on algebraic numbers.
//!
//! A number is kept as a polynomial in some roots, each of a monic polynomial in earlier roots. That
//! makes sums and products cheap. Only [`Symbolic::value`] finds a minimal polynomial: the traces of
//! the number's powers give its characteristic polynomial, and bounds pick a root of that.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use itertools::Itertools;

use super::Algebraic;
use super::element::{Element, Generator, Origin};
use crate::Rational;
use crate::fraction::Exact;
use crate::integer::Int;
use crate::polynomial::Polynomial;

/// A real algebraic number in the middle of a computation.
///
/// The cost of its value grows with the product of the degrees of the roots in it. A root that is
/// made twice counts twice, so clone it.
#[derive(Clone, Debug)]
pub struct Symbolic {
    numerator: Element,
    /// Positive.
    denominator: Int,
}

impl Symbolic {
    /// The number in lowest form.
    pub fn value(&self) -> Algebraic {
        if let Some(fraction) = self.fraction() {
            return Algebraic::from_fraction(&fraction);
        }
        let scaled = self.numerator.characteristic_polynomial();
        self.pick(Algebraic::roots(&scaled.substituted(&Int::ZERO, &self.denominator, &Int::ONE)))
    }

    /// The square.
    #[must_use]
    pub fn squared(&self) -> Self {
        self * self
    }

    /// The square root of a number that is not negative.
    #[must_use]
    pub fn sqrt(&self) -> Self {
        let radicand = self.numerator.scaled(&self.denominator);
        let numerator = match &radicand {
            Element::Integer(square) if let Some(root) = square.exact_sqrt() => {
                Element::Integer(root)
            }
            _ => {
                let lower = vec![radicand.scaled(&Int::Word(-1)), Element::ZERO];
                Generator::adjoin(lower, Origin::SquareRoot(radicand))
            }
        };
        Self { numerator, denominator: self.denominator.clone() }.reduced()
    }

    /// The reciprocal of a number that is not 0, from any polynomial that has it as a root and 0
    /// not. The constant term must be rational.
    fn reciprocal_by(&self, constant: &Exact, higher: &[Self]) -> Self {
        let sum = higher.iter().rev().fold(Self::from(0), |sum, c| &(&sum * self) + c);
        &sum * &Self::from(&(Exact::from(-1) / constant.clone()))
    }

    /// The reciprocal of a number that is not 0.
    #[must_use]
    pub fn reciprocal(&self) -> Self {
        let coefficients = self.value().polynomial.coefficients().to_vec();
        let higher = coefficients[1..].iter().map(Self::integer).collect_vec();
        self.reciprocal_by(&coefficients[0].clone().into(), &higher)
    }

    /// The least or the greatest positive x with f(x) = self · x², and its reciprocal. There must
    /// be one. `f` is a quartic, from its constant term up, and neither end of it is 0.
    pub fn solve_quartic(&self, f: &[Exact; 5], extreme: Ordering) -> [Self; 2] {
        let (own, above) = (self.value(), Polynomial::cleared(f));
        let scale = Exact::from(above.lead().clone()) / f[4].clone();
        let below = Polynomial::new(vec![Int::ZERO, Int::ZERO, scale.numerator]);
        let above = above.map(|c| c * &scale.denominator);

        // These are the solutions for every conjugate of `self`, and f(x) / x² tells for which.
        let mut roots = Algebraic::roots(&own.polynomial.composed(&above, &below));
        roots.retain(|root| root.signum().is_gt());
        roots.sort_by(|a, b| if extreme.is_lt() { a.cmp(b) } else { b.cmp(a) });
        let conjugates = Algebraic::conjugates(&own.polynomial);
        let is_solution = |root: &Algebraic| {
            let quotient = |bits| quartic_over_square(f, root, bits);
            Algebraic::pick(conjugates.clone(), quotient) == own
        };
        let root = roots.into_iter().find(is_solution).expect("the caller knows of a solution");

        let mut coefficients = f.each_ref().map(Self::from);
        coefficients[2] = &coefficients[2] - self;
        let x = if root.degree() < 4 * own.degree() {
            Self::from(&root)
        } else {
            let monic = Self::from(&(Exact::from(1) / f[4].clone()));
            Self::root_of(&coefficients[..4].iter().map(|c| c * &monic).collect_vec(), &root)
        };
        let reciprocal = x.reciprocal_by(&f[0], &coefficients[1..]);
        [x, reciprocal]
    }

    /// `value`, as a root of the monic polynomial with these lower coefficients.
    fn root_of(lower: &[Self], value: &Algebraic) -> Self {
        // Times their common denominator, it is the root of one without fractions.
        let scale = lower.iter().fold(Int::ONE, |all, c| all.lcm(&c.denominator));
        let cleared = |(power, c): (usize, &Self)| {
            c.numerator.scaled(&(&scale.pow(lower.len() - power) / &c.denominator))
        };
        let origin = Origin::Multiple(Box::new(value.clone()), scale.clone());
        let numerator = Generator::adjoin(lower.iter().enumerate().map(cleared).collect(), origin);
        Self { numerator, denominator: scale }
    }

    fn pick(&self, candidates: Vec<Algebraic>) -> Algebraic {
        Algebraic::pick(candidates, |bits| {
            let denominator = &self.denominator * &Int::power_of_two(bits);
            let ends = self.numerator.bounds(bits);
            ends.map(|numerator| Exact { numerator, denominator: denominator.clone() })
        })
    }

    fn integer(value: &Int) -> Self {
        Self { numerator: Element::Integer(value.clone()), denominator: Int::ONE }
    }

    fn fraction(&self) -> Option<Exact> {
        let Element::Integer(numerator) = &self.numerator else { return None };
        Some(Exact { numerator: numerator.clone(), denominator: self.denominator.clone() })
    }

    fn reduced(self) -> Self {
        match self.numerator.common_divisor(self.denominator.clone()) {
            Int::ONE => self,
            common => Self {
                numerator: self.numerator.map(&|c| c / &common),
                denominator: &self.denominator / &common,
            },
        }
    }
}

/// Bounds on f(x) / x² for a positive x. Each term is monotone, so it is between its end values.
fn quartic_over_square(f: &[Exact; 5], x: &Algebraic, mut bits: u32) -> [Exact; 2] {
    while x.bounds(bits)[0].signum().is_le() {
        bits *= 2;
    }
    let [at_low, at_high] = x.bounds(bits).map(|x| {
        let square = &x * &x;
        [&f[0] / &square, &f[1] / &x, f[2].clone(), &f[3] * &x, &f[4] * &square]
    });
    let sum = |end: fn(Exact, Exact) -> Exact| {
        at_low
            .iter()
            .zip(&at_high)
            .fold(Exact::from(0), |sum, (a, b)| sum + end(a.clone(), b.clone()))
    };
    [sum(Ord::min), sum(Ord::max)]
}

impl From<i128> for Symbolic {
    fn from(value: i128) -> Self {
        Self::integer(&Int::Word(value))
    }
}

impl From<&Exact> for Symbolic {
    fn from(value: &Exact) -> Self {
        Self { denominator: value.denominator.clone(), ..Self::integer(&value.numerator) }.reduced()
    }
}

impl From<&Rational> for Symbolic {
    fn from(value: &Rational) -> Self {
        let Exact { numerator, denominator } = value.into();
        Self { numerator: Element::Integer(numerator), denominator }
    }
}

impl From<&Algebraic> for Symbolic {
    fn from(value: &Algebraic) -> Self {
        if let Some(Exact { numerator, denominator }) = value.fraction() {
            return Self { numerator: Element::Integer(numerator), denominator };
        }
        let (lower, lead) =
            (&value.polynomial.coefficients()[..value.degree()], value.polynomial.lead());
        let monic = |c| Self { denominator: lead.clone(), ..Self::integer(c) };
        Self::root_of(&lower.iter().map(monic).collect_vec(), value)
    }
}

impl Add for &Symbolic {
    type Output = Symbolic;

    #[allow(clippy::suspicious_arithmetic_impl, reason = "fractions add over a common denominator")]
    fn add(self, other: &Symbolic) -> Symbolic {
        let left = self.numerator.scaled(&other.denominator);
        let numerator = left.plus(&other.numerator.scaled(&self.denominator));
        Symbolic { numerator, denominator: &self.denominator * &other.denominator }.reduced()
    }
}

impl Sub for &Symbolic {
    type Output = Symbolic;

    fn sub(self, other: &Symbolic) -> Symbolic {
        self + &-other
    }
}

impl Mul for &Symbolic {
    type Output = Symbolic;

    fn mul(self, other: &Symbolic) -> Symbolic {
        let numerator = self.numerator.times(&other.numerator);
        Symbolic { numerator, denominator: &self.denominator * &other.denominator }.reduced()
    }
}

impl Neg for &Symbolic {
    type Output = Symbolic;

    fn neg(self) -> Symbolic {
        Symbolic { numerator: self.numerator.map(&|c| -c), denominator: self.denominator.clone() }
    }
}
