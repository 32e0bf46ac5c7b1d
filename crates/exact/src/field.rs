//! One formula, two arithmetics: the filter first, the exact fallback second.

use std::cell::Cell;
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use crate::approx::Approx;
use crate::fraction::Exact;
use crate::integer::word_to_f64;

/// The arithmetic that [`Approx`], [`Exact`] and plain `f64` share.
pub trait Field:
    Clone
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
{
    /// An integer.
    fn from_word(word: i128) -> Self;

    /// An exact number.
    fn from_exact(value: &Exact) -> Self;

    /// A number that can be had in both forms. The filter takes `estimate` where that is sharp.
    fn refined(estimate: Approx, exact: impl FnOnce() -> Exact) -> Self;

    /// The square.
    #[inline]
    fn squared(self) -> Self {
        self.clone() * self
    }
}

/// The relative error up to which an estimate is worth passing on: 2⁻⁴⁴.
const SHARP: f64 = 256.0 * f64::EPSILON;

impl Field for Approx {
    #[inline]
    fn from_word(word: i128) -> Self {
        Self::integer(word_to_f64(word))
    }

    fn from_exact(value: &Exact) -> Self {
        value.to_approx()
    }

    #[inline]
    fn refined(estimate: Approx, exact: impl FnOnce() -> Exact) -> Self {
        if estimate.is_within(SHARP) { estimate } else { fall_back(exact).to_approx() }
    }
}

/// Plain `f64`, for formulas in which nothing cancels, and for output.
///
/// Each input is within 2⁻⁴⁴ of its value, or NaN if it is so small that products could underflow.
/// So a result in up to 8 inputs, none above 2¹²⁷, is within 2⁻⁴⁰ of the truth, or NaN.
impl Field for f64 {
    #[inline]
    fn from_word(word: i128) -> Self {
        word_to_f64(word)
    }

    fn from_exact(value: &Exact) -> Self {
        Self::refined(Approx::UNKNOWN, || value.clone())
    }

    #[inline]
    fn refined(estimate: Approx, exact: impl FnOnce() -> Exact) -> Self {
        const SMALLEST: f64 = 1.0 / (1u128 << 127) as f64;
        let sharp = Approx::refined(estimate, exact);
        if sharp.value().abs() >= SMALLEST || sharp.error() == 0.0 {
            sharp.value()
        } else {
            f64::NAN
        }
    }
}

impl Field for Exact {
    #[inline]
    fn from_word(word: i128) -> Self {
        word.into()
    }

    fn from_exact(value: &Exact) -> Self {
        value.clone()
    }

    fn refined(_: Approx, exact: impl FnOnce() -> Exact) -> Self {
        exact()
    }

    fn squared(self) -> Self {
        &self * &self
    }
}

/// The sign of a number: from `estimate` if its bound tells, else from `exact`.
#[inline]
pub fn filtered_sign(estimate: Approx, exact: impl FnOnce() -> Exact) -> Ordering {
    estimate.sign().unwrap_or_else(|| fall_back(exact).signum())
}

/// The exact sign of a formula over the field `F`: `sign_of!(F => grid.dot::<F>(u, v) - ...)`.
#[doc(hidden)]
#[macro_export]
macro_rules! sign_of {
    ($field:ident => $formula:expr) => {
        $crate::internal::filtered_sign(
            {
                type $field = $crate::internal::Approx;
                $formula
            },
            || {
                type $field = $crate::internal::Exact;
                $formula
            },
        )
    };
}

thread_local! {
    static FALLBACKS: Cell<u64> = const { Cell::new(0) };
}

/// How often a filter has failed on this thread, for benchmarks.
pub fn fallback_count() -> u64 {
    FALLBACKS.get()
}

#[cold]
pub(crate) fn fall_back<T>(exact: impl FnOnce() -> T) -> T {
    FALLBACKS.set(FALLBACKS.get() + 1);
    exact()
}
