//! Polynomials in x and y.

use std::collections::BTreeMap;
use std::fmt;

use fewray_exact::internal::Symbolic;
use fewray_exact::{Algebraic, Rational};
use itertools::Itertools;

use super::vector::Place;

/// A polynomial in the sensor's `x` and `y` that is 0 along a curve.
///
/// It is displayed as text that SymPy's `sympify` reads, such as `x**2 + y**2 - 8*x + 15`. Those
/// of its coefficients that are rational are integers without a common factor.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Equation(Vec<([u32; 2], Algebraic)>);

impl Equation {
    /// The powers of x and y, and the coefficient, of each term; the highest degrees first.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = ([u32; 2], &Algebraic)> + Clone {
        self.0.iter().map(|(powers, coefficient)| (*powers, coefficient))
    }
}

impl fmt::Display for Equation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, (powers, coefficient)) in self.terms().enumerate() {
            let text = coefficient.to_string();
            let (is_negative, size) = match text.strip_prefix('-') {
                _ if coefficient.degree() > 1 => (false, format!("({text})")),
                Some(size) => (true, size.to_owned()),
                None => (false, text),
            };
            let unknowns = ["x", "y"].iter().zip(powers).filter_map(|(name, power)| match power {
                0 => None,
                1 => Some(name.to_string()),
                _ => Some(format!("{name}**{power}")),
            });
            let size = (size != "1" || powers == [0, 0]).then_some(size);
            let sign = [["", "-"], [" + ", " - "]][index.min(1)][usize::from(is_negative)];
            write!(f, "{sign}{}", size.into_iter().chain(unknowns).format("*"))?;
        }
        Ok(())
    }
}

impl fmt::Debug for Equation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self} = 0")
    }
}

/// An [`Equation`] in the making. A term's key is its degree, then its power of x.
pub(super) struct Bivariate(BTreeMap<[u32; 2], Symbolic>);

impl Bivariate {
    pub(super) fn constant(value: Symbolic) -> Self {
        Self([([0, 0], value)].into())
    }

    /// The linear function with this gradient that is 0 at a point.
    pub(super) fn linear([x, y]: Place, zero: &Place) -> Self {
        let constant = -&(&(&x * &zero[0]) + &(&y * &zero[1]));
        Self([([1, 1], x), ([1, 0], y), ([0, 0], constant)].into())
    }

    fn sum(terms: impl Iterator<Item = ([u32; 2], Symbolic)>) -> Self {
        let mut sum = BTreeMap::new();
        for (key, term) in terms {
            sum.entry(key).and_modify(|sum| *sum = &*sum + &term).or_insert(term);
        }
        Self(sum)
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        Self::sum(self.0.clone().into_iter().chain(other.0.clone()))
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let pairs = self.0.iter().cartesian_product(&other.0);
        Self::sum(pairs.map(|((i, a), (j, b))| ([i[0] + j[0], i[1] + j[1]], a * b)))
    }

    pub(super) fn squared(&self) -> Self {
        self.times(self)
    }

    pub(super) fn scaled(&self, factor: &Symbolic) -> Self {
        self.times(&Self::constant(factor.clone()))
    }

    pub(super) fn to_equation(&self) -> Equation {
        let zero = Algebraic::from(Rational::default());
        let terms = self
            .0
            .iter()
            .rev()
            .map(|(key, c)| (key, c, c.value()))
            .filter(|term| term.2 != zero)
            .collect_vec();
        let mut rational =
            terms.iter().filter(|term| term.2.degree() == 1).map(|term| Symbolic::from(&term.2));
        // The first becomes 1, and then each denominator is cleared.
        let first = rational.next().map_or(1.into(), |first| first.reciprocal());
        let scale = rational.fold(first, |scale, c| {
            &scale * &(&(&c * &scale).value().minimal_polynomial()[1]).into()
        });
        let scaled =
            terms.into_iter().map(|(&[degree, x], c, _)| ([x, degree - x], (c * &scale).value()));
        Equation(scaled.collect())
    }
}
