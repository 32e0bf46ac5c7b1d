//! The filter: `f64` arithmetic that carries a bound on its own error.
//!
//! With u = 2⁻⁵³, an operation returns its true result to within u·|result|, or to within 2⁻¹⁰⁷⁵
//! if it underflows. So for x = a ± α and y = b ± β, and r the computed result,
//!
//! - |x + y − r| ≤ α + β + u|r|,
//! - |x·y − r| ≤ |a|β + |b|α + αβ + u|r|,
//! - |x / y − r| ≤ (α + (1 + u)|r|β) / (|b| − β) + u|r|, provided that |b| > β.
//!
//! Each bound is itself computed in at most seven roundings of non-negative terms, which `SLACK`
//! covers; `UNDERFLOW` covers what they and the result lose below the normal range. Overflow makes
//! the error infinite or NaN, and such a value decides nothing.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

const ROUNDING: f64 = f64::EPSILON / 2.0;
const SLACK: f64 = 1.0 + 16.0 * ROUNDING;
const UNDERFLOW: f64 = f64::MIN_POSITIVE;

/// A real number known to lie within `error` of `value`.
#[derive(Clone, Copy, Debug)]
pub struct Approx {
    value: f64,
    error: f64,
}

impl Approx {
    /// A number of which nothing is known.
    pub const UNKNOWN: Self = Self { value: 0.0, error: f64::INFINITY };

    /// A number within `error` of `value`.
    #[inline]
    pub const fn new(value: f64, error: f64) -> Self {
        Self { value, error }
    }

    /// The number `value` itself.
    #[inline]
    pub const fn exact(value: f64) -> Self {
        Self { value, error: 0.0 }
    }

    /// A number that became `value` through this many roundings.
    #[inline]
    pub fn rounded(value: f64, roundings: f64) -> Self {
        Self { value, error: value.abs() * (roundings * ROUNDING * SLACK) + UNDERFLOW }
    }

    /// An integer that became `value` in four roundings, which leave 0 exact.
    #[inline]
    pub(crate) fn integer(value: f64) -> Self {
        Self { value, error: value.abs() * (4.0 * ROUNDING * SLACK) }
    }

    /// A number no less than `low` and no greater than `high`.
    pub fn between(low: Self, high: Self) -> Self {
        let (low, high) = (low.lower(), high.upper());
        let value = low / 2.0 + high / 2.0;
        if !value.is_finite() {
            return Self::UNKNOWN;
        }
        Self { value, error: (high - value).max(value - low) * SLACK + UNDERFLOW }
    }

    /// The best guess.
    #[inline]
    pub fn value(self) -> f64 {
        self.value
    }

    /// The bound on the distance from the guess to the number.
    #[inline]
    pub fn error(self) -> f64 {
        self.error
    }

    /// A bound from below; never NaN.
    #[inline]
    pub fn lower(self) -> f64 {
        -(-self).upper()
    }

    /// A bound from above; never NaN.
    #[inline]
    pub fn upper(self) -> f64 {
        // Widened first by what the sum can lose to rounding.
        let bound = self.value + (self.error + self.value.abs() * (2.0 * ROUNDING)) * SLACK;
        if bound.is_nan() { f64::INFINITY } else { bound }
    }

    /// Whether the error is at most `share` of the value.
    #[inline]
    pub fn is_within(self, share: f64) -> bool {
        self.error <= self.value.abs() * share && self.error.is_finite()
    }

    /// How the number compares with 0, if the bound tells.
    #[inline]
    pub fn sign(self) -> Option<Ordering> {
        if self.value > self.error {
            Some(Ordering::Greater)
        } else if -self.value > self.error {
            Some(Ordering::Less)
        } else {
            (self.value == 0.0 && self.error == 0.0).then_some(Ordering::Equal)
        }
    }
}

impl Add for Approx {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let value = self.value + other.value;
        Self { value, error: (self.error + other.error + value.abs() * ROUNDING) * SLACK }
    }
}

impl Sub for Approx {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Approx {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let value = self.value * other.value;
        let inherited =
            self.value.abs() * other.error + (other.value.abs() + other.error) * self.error;
        Self { value, error: (inherited + value.abs() * ROUNDING) * SLACK + UNDERFLOW }
    }
}

impl Div for Approx {
    type Output = Self;

    #[inline]
    fn div(self, divisor: Self) -> Self {
        let value = self.value / divisor.value;
        let least_divisor = divisor.value.abs() - divisor.error;
        if least_divisor > 0.0 {
            let spread = self.error + (value.abs() + UNDERFLOW) * divisor.error + UNDERFLOW;
            let error = spread / least_divisor + value.abs() * ROUNDING;
            Self { value, error: error * SLACK + UNDERFLOW }
        } else {
            Self::UNKNOWN
        }
    }
}

impl Neg for Approx {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { value: -self.value, error: self.error }
    }
}
