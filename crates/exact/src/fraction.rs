//! The exact fallback: fractions that are never reduced.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_rational::BigRational;

use crate::Rational;
use crate::approx::Approx;
use crate::integer::Int;

/// An exact fraction. A predicate has few operations, so gcds would cost more than they save.
#[derive(Clone, Debug)]
pub struct Exact {
    pub(crate) numerator: Int,
    /// Positive.
    pub(crate) denominator: Int,
}

impl Exact {
    /// The binary value of `value`, if it is finite.
    pub fn from_f64(value: f64) -> Option<Self> {
        if !value.is_finite() {
            return None;
        }
        if value == 0.0 {
            return Some(Self::from(0));
        }
        let (mantissa, exponent, sign) = num_traits::Float::integer_decode(value);
        let mantissa = Self::from(i128::from(sign) * i128::from(mantissa));
        let scale = Self::from(Int::power_of_two(exponent.unsigned_abs().into()));
        Some(if exponent < 0 { mantissa / scale } else { mantissa * scale })
    }

    /// How the value compares with 0.
    #[inline]
    pub fn signum(&self) -> Ordering {
        self.numerator.signum()
    }

    /// The same number in lowest terms.
    pub fn to_rational(&self) -> Rational {
        Rational(BigRational::new(self.numerator.to_portable(), self.denominator.to_portable()))
    }

    pub(crate) fn reduced(&self) -> Self {
        let common = self.numerator.gcd(&self.denominator);
        Self { numerator: &self.numerator / &common, denominator: &self.denominator / &common }
    }

    /// The same number, in lowest terms if it is long.
    pub(crate) fn shortened(&self) -> Self {
        let mut parts = [self.numerator.clone(), self.denominator.clone()];
        Int::cancel_if_long(&mut parts);
        let [numerator, denominator] = parts;
        Self { numerator, denominator }
    }

    /// The nearest `f64`, without a gcd.
    pub(crate) fn to_nearest_f64(&self) -> f64 {
        let (numerator, denominator) =
            (self.numerator.to_portable(), self.denominator.to_portable());
        Rational(BigRational::new_raw(numerator, denominator)).to_f64()
    }

    /// The value to a few units in the last place, where it is within the range of `f64`.
    pub fn to_approx(&self) -> Approx {
        let (numerator, up) = self.numerator.to_scaled_f64();
        let (denominator, down) = self.denominator.to_scaled_f64();
        if numerator == 0.0 {
            return Approx::exact(0.0);
        }
        // The quotient is within 2^±127, so a shift beyond 2,000 leaves the range of f64 anyway.
        // In two steps, the first can overflow or underflow only if the result does.
        let shift = (up - down).clamp(-2000, 2000) as i32;
        let value = numerator / denominator * power_of_two(shift / 2);
        Approx::rounded(value * power_of_two(shift - shift / 2), 6.0)
    }
}

fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}

impl From<Int> for Exact {
    fn from(numerator: Int) -> Self {
        Self { numerator, denominator: Int::ONE }
    }
}

impl From<i128> for Exact {
    #[inline]
    fn from(value: i128) -> Self {
        Int::Word(value).into()
    }
}

impl From<&Rational> for Exact {
    fn from(value: &Rational) -> Self {
        Self { numerator: value.0.numer().into(), denominator: value.0.denom().into() }
    }
}

/// A product that spares the copy and the overflow check for a denominator of 1.
#[inline]
fn times(value: &Int, denominator: &Int) -> Int {
    if *denominator == Int::ONE { value.clone() } else { value * denominator }
}

macro_rules! sum {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for &Exact {
            type Output = Exact;

            fn $method(self, other: &Exact) -> Exact {
                if self.denominator == other.denominator {
                    let numerator = (&self.numerator).$method(&other.numerator);
                    return Exact { numerator, denominator: self.denominator.clone() };
                }
                let left = times(&self.numerator, &other.denominator);
                let numerator = left.$method(&times(&other.numerator, &self.denominator));
                Exact { numerator, denominator: times(&self.denominator, &other.denominator) }
            }
        }
    )*};
}
sum!(Add add, Sub sub);

impl Mul for &Exact {
    type Output = Exact;

    fn mul(self, other: &Exact) -> Exact {
        Exact {
            numerator: &self.numerator * &other.numerator,
            denominator: times(&self.denominator, &other.denominator),
        }
    }
}

/// The caller rules out a divisor of 0.
impl Div for &Exact {
    type Output = Exact;

    fn div(self, divisor: &Exact) -> Exact {
        debug_assert!(divisor.signum().is_ne(), "exact division by zero");
        let numerator = times(&self.numerator, &divisor.denominator);
        let denominator = times(&divisor.numerator, &self.denominator);
        match denominator.signum() {
            Ordering::Less => Exact { numerator: -&numerator, denominator: -&denominator },
            _ => Exact { numerator, denominator },
        }
    }
}

macro_rules! by_value {
    ($($operator:ident $method:ident),*) => {$(
        impl $operator for Exact {
            type Output = Exact;

            #[inline]
            fn $method(self, other: Exact) -> Exact {
                (&self).$method(&other)
            }
        }
    )*};
}
by_value!(Add add, Sub sub, Mul mul, Div div);

impl Neg for Exact {
    type Output = Self;

    fn neg(self) -> Self {
        Self { numerator: -&self.numerator, denominator: self.denominator }
    }
}

impl Ord for Exact {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.denominator == other.denominator {
            return self.numerator.cmp(&other.numerator);
        }
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Exact {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Exact {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Exact {}
