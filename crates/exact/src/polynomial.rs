//! Integer polynomials of low degree, for telling whether two algebraic numbers are the same.

use std::cmp::Ordering;

use crate::fraction::Exact;
use crate::integer::Int;

/// Coefficients from the constant term up, the last one not 0.
#[derive(Clone, Debug)]
pub(crate) struct Polynomial(Vec<Int>);

impl Polynomial {
    pub(crate) fn new(mut coefficients: Vec<Int>) -> Self {
        while coefficients.last() == Some(&Int::ZERO) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    /// The linear polynomial whose root is `root`.
    pub(crate) fn with_root(root: &Exact) -> Self {
        Self(vec![-&root.numerator, root.denominator.clone()])
    }

    pub(crate) fn sign_at(&self, x: &Exact) -> Ordering {
        // Horner's rule, multiplied through by the denominator's highest power.
        let (mut sum, mut scale) = (Int::ZERO, Int::ONE);
        for coefficient in self.0.iter().rev() {
            sum = &(&sum * &x.numerator) + &(coefficient * &scale);
            scale = &scale * &x.denominator;
        }
        sum.signum()
    }

    /// A greatest common divisor, up to a constant factor.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        if other.0.is_empty() { self.clone() } else { other.gcd(&self.remainder(other)) }
    }

    /// The number of distinct roots strictly between `low` and `high`, by Sturm's theorem, or
    /// `None` if one of these is a root itself.
    pub(crate) fn roots_between(&self, low: &Exact, high: &Exact) -> Option<usize> {
        if self.sign_at(low).is_eq() || self.sign_at(high).is_eq() {
            return None;
        }
        let mut chain = vec![self.clone(), self.derivative()];
        while let [.., previous, last] = &chain[..]
            && !last.0.is_empty()
        {
            chain.push(Self(previous.remainder(last).0.iter().map(|c| -c).collect()));
        }
        let sign_changes = |x| {
            let mut signs: Vec<_> =
                chain.iter().map(|link| link.sign_at(x)).filter(|sign| sign.is_ne()).collect();
            signs.dedup();
            signs.len()
        };
        Some(sign_changes(low) - sign_changes(high))
    }

    fn derivative(&self) -> Self {
        Self(self.0.iter().zip(0..).skip(1).map(|(c, power)| c * &Int::Word(power)).collect())
    }

    /// A positive multiple of the remainder, which needs no division.
    fn remainder(&self, divisor: &Self) -> Self {
        let mut rest = self.clone();
        while let (Some(top), Some(lead)) = (rest.0.last(), divisor.0.last())
            && let Some(shift) = rest.0.len().checked_sub(divisor.0.len())
        {
            let (top, lead) =
                if lead.signum().is_lt() { (-top, -lead) } else { (top.clone(), lead.clone()) };
            let mut next: Vec<Int> = rest.0.iter().map(|c| c * &lead).collect();
            for (target, c) in next[shift..].iter_mut().zip(&divisor.0) {
                *target = &*target - &(c * &top);
            }
            rest = Self::new(next);
        }
        rest
    }
}
