//! Real algebraic numbers. They serve input and output; no query computes with them.

mod element;
mod expression;
mod factor;
mod isolate;
mod modular;
mod symbolic;
mod text;

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use num_rational::BigRational;

pub(crate) use self::expression::evaluate;
use self::isolate::Isolation;
pub use self::symbolic::Symbolic;
pub use self::text::sum_text;
use crate::Rational;
use crate::fraction::Exact;
use crate::integer::Int;
use crate::polynomial::Polynomial;

/// A real algebraic number: one root of its minimal polynomial.
///
/// It is displayed in lowest form, as text that SymPy's `sympify` reads: `168/13`,
/// `1 - 3*sqrt(2)/2`, `sqrt(2 + sqrt(3))` or `CRootOf(x**3 - 3*x + 1, 2)`. Equal numbers have the
/// same text, and comparisons are exact.
///
/// ```
/// use fewray_exact::{Length, Rational};
///
/// let number = "sqrt(3 + sqrt(8))".parse::<Length>()?.to_algebraic();
/// assert_eq!(number.to_string(), "1 + sqrt(2)");
/// assert_eq!(number.minimal_polynomial(), [-1, -2, 1].map(Rational::from));
/// assert_eq!((number.root_index(), number.to_f64()), (1, 2.414213562373095));
/// # Ok::<(), fewray_exact::NumberError>(())
/// ```
#[derive(Clone)]
pub struct Algebraic {
    /// Irreducible and primitive, with a positive leading coefficient.
    polynomial: Polynomial,
    index: usize,
    isolation: Isolation,
}

impl Algebraic {
    /// The degree of the minimal polynomial, which is 1 for a rational number.
    pub fn degree(&self) -> usize {
        self.polynomial.degree()
    }

    /// The coefficients from the constant term up: integers without a common factor, the last
    /// one positive.
    pub fn minimal_polynomial(&self) -> Vec<Rational> {
        let integer = |c: &Int| Rational(c.to_portable().into());
        self.polynomial.coefficients().iter().map(integer).collect()
    }

    /// How many real roots of the minimal polynomial are less than this one, as in `CRootOf`.
    pub fn root_index(&self) -> usize {
        self.index
    }

    /// The number, if it is rational.
    pub fn to_rational(&self) -> Option<Rational> {
        self.fraction().map(|value| unreduced(&value))
    }

    /// The nearest `f64`.
    pub fn to_f64(&self) -> f64 {
        let (mut isolation, mut bits) = (self.isolation.clone(), 32);
        loop {
            let [low, high] = isolation.bounds().map(|bound| unreduced(&bound).to_f64());
            if low == high {
                return high;
            }
            bits *= 2;
            isolation.tighten(&self.polynomial, bits);
        }
    }

    pub(crate) fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    /// The number in lowest terms, if it is rational.
    pub(crate) fn fraction(&self) -> Option<Exact> {
        let [constant, lead] = self.polynomial.coefficients() else { return None };
        Some(Exact { numerator: -constant, denominator: lead.clone() })
    }

    pub(crate) fn from_fraction(value: &Exact) -> Self {
        let polynomial = Polynomial::with_root(value).primitive();
        Self { polynomial, index: 0, isolation: Isolation::at(value) }
    }

    /// The real roots of an irreducible primitive polynomial, in order.
    fn conjugates(polynomial: &Polynomial) -> Vec<Self> {
        let root = |(index, isolation)| Self { polynomial: polynomial.clone(), index, isolation };
        isolate::real_roots(polynomial).into_iter().enumerate().map(root).collect()
    }

    /// The distinct real roots of a polynomial that is not 0, in no order.
    pub(crate) fn roots(polynomial: &Polynomial) -> Vec<Self> {
        factor::irreducible_factors(polynomial).iter().flat_map(Self::conjugates).collect()
    }

    /// The candidate that equals a number. One does, and `bounds` closes in on it as the bits grow.
    pub(crate) fn pick(
        mut candidates: Vec<Self>,
        mut bounds: impl FnMut(u32) -> [Exact; 2],
    ) -> Self {
        let mut bits = 32;
        while candidates.len() > 1 {
            let bounds = bounds(bits);
            candidates.retain(|root| root.isolation.is_within(&root.polynomial, &bounds));
            bits *= 2;
        }
        candidates.swap_remove(0)
    }

    /// Closed bounds at most 2^−`bits` apart.
    pub(crate) fn bounds(&self, bits: u32) -> [Exact; 2] {
        let mut isolation = self.isolation.clone();
        isolation.tighten(&self.polynomial, bits);
        isolation.bounds()
    }

    pub(crate) fn signum(&self) -> Ordering {
        self.isolation.side_of(&self.polynomial, &0.into())
    }

    /// The root of this order of a number that is not negative.
    pub(crate) fn radical(&self, order: usize) -> Self {
        // Powers keep the order of positive numbers, so it is as far from the last of its kind.
        let from_last = Self::conjugates(&self.polynomial).len() - self.index;
        let mut roots = Self::roots(&self.polynomial.of_power(order));
        roots.sort();
        roots.swap_remove(roots.len() - from_last)
    }

    /// The square of the distance from `centre`, if the conjugates lie in pairs about that.
    fn square_about(&self, centre: &Exact) -> Option<(Ordering, Self)> {
        let Exact { numerator, denominator } = centre;
        let even = self.polynomial.substituted(numerator, denominator, denominator);
        let mut squares = Self::conjugates(&even.in_square()?.primitive());
        squares.retain(|square| square.signum().is_gt());
        Some(match self.index.checked_sub(squares.len()) {
            Some(index) => (Ordering::Greater, squares.swap_remove(index)),
            None => (Ordering::Less, squares.swap_remove(squares.len() - 1 - self.index)),
        })
    }

    pub(crate) fn squared(&self) -> Self {
        let general = || Symbolic::from(self).squared().value();
        self.square_about(&0.into()).map_or_else(general, |(_, square)| square)
    }
}

/// For a fraction that is in lowest terms already, or is only to be rounded.
fn unreduced(value: &Exact) -> Rational {
    Rational(BigRational::new_raw(value.numerator.to_portable(), value.denominator.to_portable()))
}

impl From<&Rational> for Algebraic {
    fn from(value: &Rational) -> Self {
        let value = Exact::from(value);
        Self {
            polynomial: Polynomial::with_root(&value),
            index: 0,
            isolation: Isolation::at(&value),
        }
    }
}

impl From<Rational> for Algebraic {
    fn from(value: Rational) -> Self {
        Self::from(&value)
    }
}

impl Ord for Algebraic {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.polynomial == other.polynomial {
            return self.index.cmp(&other.index);
        }
        // They differ, so in the end the one's bounds are both on one side of the other.
        let (mut own, mut bits) = (self.isolation.clone(), 32);
        loop {
            let [low, high] =
                own.bounds().map(|at| other.isolation.side_of(&other.polynomial, &at));
            if low == high {
                return low.reverse();
            }
            own.tighten(&self.polynomial, bits);
            bits *= 2;
        }
    }
}

impl PartialOrd for Algebraic {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Algebraic {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && self.polynomial == other.polynomial
    }
}

impl Eq for Algebraic {}

impl Hash for Algebraic {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.minimal_polynomial(), self.index).hash(state);
    }
}
