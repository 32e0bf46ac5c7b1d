//! Integer polynomials of low degree.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Sub};

use itertools::Itertools;

use crate::fraction::Exact;
use crate::integer::Int;

/// Coefficients from the constant term up, the last one not 0.
#[derive(Clone, Debug, PartialEq, Eq)]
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

    pub(crate) fn constant(value: Int) -> Self {
        Self::new(vec![value])
    }

    /// The primitive multiple of the polynomial with these coefficients.
    pub(crate) fn cleared(coefficients: &[Exact]) -> Self {
        let scale = coefficients.iter().fold(Int::ONE, |all, c| all.lcm(&c.denominator));
        let clear = |c: &Exact| &c.numerator * &(&scale / &c.denominator);
        Self::new(coefficients.iter().map(clear).collect()).primitive()
    }

    pub(crate) fn coefficients(&self) -> &[Int] {
        &self.0
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// 0 for any constant.
    pub(crate) fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub(crate) fn lead(&self) -> &Int {
        self.0.last().unwrap_or(const { &Int::ZERO })
    }

    /// The binary digits of the longest coefficient.
    pub(crate) fn bit_count(&self) -> u32 {
        self.0.iter().map(Int::bit_count).max().unwrap_or(0)
    }

    /// Every root is below 2 to this power in size, by Fujiwara's bound.
    pub(crate) fn root_bits(&self) -> u32 {
        let excess = |c: &Int| (c.bit_count() + 1).saturating_sub(self.lead().bit_count());
        let bounds = self.0.iter().rev().zip(0..).skip(1).map(|(c, gap)| excess(c).div_ceil(gap));
        bounds.max().unwrap_or(0) + 1
    }

    /// For a quadratic with real roots, the square root of the discriminant, rounded down.
    pub(crate) fn discriminant_root(&self) -> Option<Int> {
        let [c, b, a] = &self.0[..] else { return None };
        let discriminant = &(b * b) - &(&Int::Word(4) * &(a * c));
        discriminant.signum().is_ge().then(|| discriminant.sqrt())
    }

    /// How often the coefficients change their sign.
    pub(crate) fn sign_changes(&self) -> usize {
        sign_changes(self.0.iter().map(Int::signum))
    }

    pub(crate) fn map(&self, change: impl Fn(&Int) -> Int) -> Self {
        Self::new(self.0.iter().map(change).collect())
    }

    /// The multiple with no common factor and a positive leading coefficient.
    pub(crate) fn primitive(&self) -> Self {
        let common = self.0.iter().rfold(Int::ZERO, |common, c| c.gcd(&common));
        let common = if self.lead().signum().is_lt() { -&common } else { common };
        self.map(|c| c / &common)
    }

    /// The polynomial whose roots are the reciprocals.
    pub(crate) fn reversed(&self) -> Self {
        Self::new(self.0.iter().rev().cloned().collect())
    }

    /// f(above / below) · belowⁿ.
    pub(crate) fn composed(&self, above: &Self, below: &Self) -> Self {
        let (mut sum, mut scale) = (Self(Vec::new()), Self::constant(Int::ONE));
        for coefficient in self.0.iter().rev() {
            sum = &(&sum * above) + &scale.map(|c| c * coefficient);
            scale = &scale * below;
        }
        sum
    }

    /// f((a + b·x) / c) · cⁿ.
    pub(crate) fn substituted(&self, a: &Int, b: &Int, c: &Int) -> Self {
        self.composed(&Self::new(vec![a.clone(), b.clone()]), &Self::constant(c.clone()))
    }

    /// f(xⁿ).
    pub(crate) fn of_power(&self, exponent: usize) -> Self {
        let spread = |c: &Int| std::iter::once(c.clone()).pad_using(exponent, |_| Int::ZERO);
        Self::new(self.0.iter().flat_map(spread).collect())
    }

    /// The g with f(x) = g(x²), if f is even.
    pub(crate) fn in_square(&self) -> Option<Self> {
        let is_even = self.0.iter().skip(1).step_by(2).all(|c| *c == Int::ZERO);
        is_even.then(|| Self(self.0.iter().step_by(2).cloned().collect()))
    }

    /// The quotient, if it is an integer polynomial.
    pub(crate) fn quotient(&self, divisor: &Self) -> Option<Self> {
        let (mut rest, degree) = (self.0.clone(), divisor.degree());
        let mut quotient = vec![Int::ZERO; rest.len().checked_sub(degree)?];
        for (shift, factor) in quotient.iter_mut().enumerate().rev() {
            *factor = &rest[shift + degree] / divisor.lead();
            for (target, c) in rest[shift..].iter_mut().zip(&divisor.0) {
                *target = &*target - &(c * &*factor);
            }
            if rest[shift + degree] != Int::ZERO {
                return None;
            }
        }
        Self::new(rest).is_zero().then(|| Self::new(quotient))
    }

    pub(crate) fn sign_at(&self, x: &Exact) -> Ordering {
        self.numerator_at(x).signum()
    }

    /// The value, multiplied through by the highest power of the denominator of `x`.
    pub(crate) fn numerator_at(&self, x: &Exact) -> Int {
        let (mut sum, mut scale) = (Int::ZERO, Int::ONE);
        for coefficient in self.0.iter().rev() {
            sum = &(&sum * &x.numerator) + &(coefficient * &scale);
            scale = &scale * &x.denominator;
        }
        sum
    }

    /// A greatest common divisor, up to a constant factor.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        if other.0.is_empty() { self.clone() } else { other.gcd(&self.remainder(other)) }
    }

    /// The primitive one. Past degree 3, the remainders of [`Self::gcd`] grow too long.
    pub(crate) fn primitive_gcd(&self, other: &Self) -> Self {
        let other = other.primitive();
        if other.is_zero() {
            self.primitive()
        } else {
            other.primitive_gcd(&self.remainder(&other))
        }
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
        let changes_at = |x| sign_changes(chain.iter().map(|link| link.sign_at(x)));
        Some(changes_at(low) - changes_at(high))
    }

    pub(crate) fn derivative(&self) -> Self {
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

fn sign_changes(signs: impl Iterator<Item = Ordering>) -> usize {
    signs.filter(|sign| sign.is_ne()).dedup().count().saturating_sub(1)
}

macro_rules! sum {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for &Polynomial {
            type Output = Polynomial;

            fn $method(self, other: &Polynomial) -> Polynomial {
                let zero = &Int::ZERO;
                let pairs = self.0.iter().zip_longest(&other.0).map(|pair| pair.or(zero, zero));
                Polynomial::new(pairs.map(|(a, b)| a.$method(b)).collect())
            }
        }
    )*};
}
sum!(Add add, Sub sub);

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: &Polynomial) -> Polynomial {
        let mut product = vec![Int::ZERO; self.0.len() + other.degree()];
        for (power, a) in self.0.iter().enumerate() {
            for (target, b) in product[power..].iter_mut().zip(&other.0) {
                *target = &*target + &(a * b);
            }
        }
        Polynomial::new(product)
    }
}
