//! Integers that stay in machine words as long as they fit.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Rem, Sub};

use num_bigint::BigInt;

use crate::big::{self, Big};

/// An integer of any size. `Large` holds only values outside `i128`, so each has one form.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Int {
    Word(i128),
    Large(Big),
}

impl Int {
    pub(crate) const ZERO: Self = Self::Word(0);
    pub(crate) const ONE: Self = Self::Word(1);

    fn from_big(value: Big) -> Self {
        big::to_word(&value).map_or(Self::Large(value), Self::Word)
    }

    fn widened(&self) -> Cow<'_, Big> {
        match self {
            Self::Word(word) => Cow::Owned(Big::from(*word)),
            Self::Large(value) => Cow::Borrowed(value),
        }
    }

    pub(crate) fn power_of_two(exponent: u32) -> Self {
        Self::from_big(Big::from(1) << exponent)
    }

    pub(crate) fn to_portable(&self) -> BigInt {
        big::to_portable(&self.widened())
    }

    #[inline]
    pub(crate) fn signum(&self) -> Ordering {
        match self {
            Self::Word(word) => word.cmp(&0),
            Self::Large(value) if big::is_negative(value) => Ordering::Less,
            Self::Large(_) => Ordering::Greater,
        }
    }

    /// Divides `values`, not all 0, by their greatest common divisor and returns that, if any is
    /// over 1,024 bits long. For shorter ones the gcd costs more than it saves, and this returns 1.
    pub(crate) fn cancel_if_long(values: &mut [Self]) -> Self {
        if !values.iter().any(|value| matches!(value, Self::Large(n) if big::bit_count(n) > 1024)) {
            return Self::ONE;
        }
        let common = values.iter().fold(Self::ZERO, |common, value| common.gcd(value));
        for value in values {
            *value = &*value / &common;
        }
        common
    }

    /// Not negative. Euclid's steps are few when the divisor is most of each number, as it is when
    /// it matters.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        let (mut common, mut rest) = (self.clone(), other.clone());
        while rest != Self::ZERO {
            (rest, common) = (&common % &rest, rest);
        }
        common.abs()
    }

    pub(crate) fn lcm(&self, other: &Self) -> Self {
        &(self / &self.gcd(other)) * other
    }

    pub(crate) fn abs(&self) -> Self {
        if self.signum().is_lt() { -self } else { self.clone() }
    }

    /// The remainder that is not negative, for a positive modulus.
    pub(crate) fn modulo(&self, modulus: &Self) -> Self {
        let rest = self % modulus;
        if rest.signum().is_lt() { &rest + modulus } else { rest }
    }

    pub(crate) fn pow(&self, exponent: usize) -> Self {
        if exponent == 0 {
            return Self::ONE;
        }
        let half = self.pow(exponent / 2);
        if exponent % 2 == 1 { &(&half * &half) * self } else { &half * &half }
    }

    /// Rounded down, for a number that is not negative.
    pub(crate) fn sqrt(&self) -> Self {
        match self {
            Self::Word(word) => Self::Word(word.isqrt()),
            Self::Large(_) => Self::from(&self.to_portable().sqrt()),
        }
    }

    pub(crate) fn exact_sqrt(&self) -> Option<Self> {
        Some(self.abs().sqrt()).filter(|root| root * root == *self)
    }

    /// The number of binary digits.
    pub(crate) fn bit_count(&self) -> u32 {
        match self {
            Self::Word(word) => u128::BITS - word.unsigned_abs().leading_zeros(),
            Self::Large(value) => big::bit_count(value) as u32,
        }
    }

    /// `(m, e)` such that the value is `m · 2^e`, to a relative error below `2^-52`.
    #[allow(clippy::useless_conversion, reason = "GMP's operators return a lazy value")]
    pub(crate) fn to_scaled_f64(&self) -> (f64, i64) {
        match self {
            Self::Word(word) => (*word as f64, 0),
            Self::Large(value) => {
                let dropped = big::bit_count(value) - 100;
                let leading = big::to_word(&Big::from(value >> dropped as usize));
                (leading.map_or(f64::NAN, |word| word as f64), dropped as i64)
            }
        }
    }
}

/// An `f64` within four roundings of `word`. A plain cast is a slow library call.
#[inline]
pub(crate) fn word_to_f64(word: i128) -> f64 {
    // With the low half signed, it is at most half as large as a high half that is not 0, so little
    // cancels: the conversions lose at most 2 and 1 roundings of the result, and the sum one more.
    let (high, low) = ((word >> 64) as i64, word as i64);
    high.saturating_add(i64::from(low < 0)) as f64 * (1u128 << 64) as f64 + low as f64
}

impl From<&BigInt> for Int {
    fn from(value: &BigInt) -> Self {
        i128::try_from(value).map_or_else(|_| Self::Large(big::from_portable(value)), Self::Word)
    }
}

macro_rules! arithmetic {
    ($($operator:ident $method:ident $checked:ident),*) => {$(
        impl $operator for &Int {
            type Output = Int;

            #[inline]
            #[allow(clippy::useless_conversion, reason = "GMP's operators return a lazy value")]
            fn $method(self, other: &Int) -> Int {
                if let (Int::Word(a), Int::Word(b)) = (self, other)
                    && let Some(result) = a.$checked(*b)
                {
                    return Int::Word(result);
                }
                Int::from_big(Big::from((&*self.widened()).$method(&*other.widened())))
            }
        }
    )*};
}
arithmetic!(Add add checked_add, Sub sub checked_sub, Mul mul checked_mul);
// Both round towards 0.
arithmetic!(Div div checked_div, Rem rem checked_rem);

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Word(word) => word.fmt(f),
            Self::Large(value) => value.fmt(f),
        }
    }
}

impl Neg for &Int {
    type Output = Int;

    fn neg(self) -> Int {
        &Int::ZERO - self
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Word(a), Self::Word(b)) => a.cmp(b),
            (Self::Large(a), Self::Large(b)) => a.cmp(b),
            (Self::Large(_), Self::Word(_)) => self.signum(),
            (Self::Word(_), Self::Large(_)) => other.signum().reverse(),
        }
    }
}

impl PartialOrd for Int {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
