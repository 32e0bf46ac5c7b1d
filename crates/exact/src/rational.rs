//! The exact number of the interface.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::ops::{Add, Mul, Neg, Sub};

use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::NumberError;
use crate::integer::Int;

/// An exact rational number, in lowest terms.
///
/// It is parsed from a decimal (`0.1`, `-2.5e3`) or a fraction of two decimals (`3/7`), each with
/// at most 2,000 digits and an exponent within ±2,000. Arithmetic neither rounds nor overflows, and
/// takes time at most quadratic in the number of digits.
///
/// An `f64` has two reasonable meanings, so the caller names one:
///
/// ```
/// use fewray_exact::Rational;
///
/// let tenth: Rational = "0.1".parse()?;
/// assert_eq!(Rational::from_f64_shortest(0.1)?, tenth);
/// assert!(Rational::from_f64_exact(0.1)? > tenth);
/// # Ok::<(), fewray_exact::NumberError>(())
/// ```
#[derive(Clone, Default)]
pub struct Rational(pub(crate) BigRational);

impl Rational {
    /// The binary value of `value`.
    ///
    /// # Errors
    /// If `value` is NaN or infinite.
    pub fn from_f64_exact(value: f64) -> Result<Self, NumberError> {
        BigRational::from_float(value).map(Self).ok_or_else(|| NumberError::not_finite(value))
    }

    /// The shortest decimal that rounds to `value`: the number as it is printed.
    ///
    /// # Errors
    /// If `value` is NaN or infinite.
    pub fn from_f64_shortest(value: f64) -> Result<Self, NumberError> {
        format!("{value:e}").parse()
    }

    /// The nearest `f64`, which is infinite for a number beyond its range.
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64().unwrap_or(f64::NAN)
    }

    /// Whether the number is 0.
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// Whether the number is greater than 0.
    pub fn is_positive(&self) -> bool {
        self.0.is_positive()
    }

    /// Whether the number is less than 0.
    pub fn is_negative(&self) -> bool {
        self.0.is_negative()
    }

    /// The absolute value.
    #[must_use]
    pub fn abs(&self) -> Self {
        Self(self.0.abs())
    }

    /// The quotient, or `None` if `divisor` is 0.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        (!divisor.is_zero()).then(|| Self(&self.0 / &divisor.0))
    }
}

// `BigRational` compares and hashes by recursing through the continued fraction, which for a long
// number overflows the stack.
impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.0.denom() == other.0.denom() {
            return self.0.numer().cmp(other.0.numer());
        }
        let scaled = |a: &Self, b: &Self| &Int::from(a.0.numer()) * &Int::from(b.0.denom());
        scaled(self, other).cmp(&scaled(other, self))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Rational {
    fn eq(&self, other: &Self) -> bool {
        self.0.numer() == other.0.numer() && self.0.denom() == other.0.denom()
    }
}

impl Eq for Rational {}

impl Hash for Rational {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.0.numer(), self.0.denom()).hash(state);
    }
}

/// An argument that names an exact number: a [`Rational`], an integer, or text such as `"2.5"`.
///
/// `f64` is left out on purpose; see [`Rational::from_f64_shortest`].
///
/// ```
/// use fewray_exact::ToRational;
///
/// assert_eq!("6/2".to_rational()?, 3.to_rational()?);
/// # Ok::<(), fewray_exact::NumberError>(())
/// ```
pub trait ToRational {
    /// The number.
    ///
    /// # Errors
    /// If the value is text that is not a number.
    fn to_rational(&self) -> Result<Rational, NumberError>;

    /// The text, if it is that: as a [`ToLength`](crate::ToLength) it may hold a root.
    #[doc(hidden)]
    fn unparsed_text(&self) -> Option<&str> {
        None
    }
}

impl ToRational for Rational {
    fn to_rational(&self) -> Result<Rational, NumberError> {
        Ok(self.clone())
    }
}

impl ToRational for str {
    fn to_rational(&self) -> Result<Rational, NumberError> {
        self.parse()
    }

    fn unparsed_text(&self) -> Option<&str> {
        Some(self)
    }
}

impl ToRational for String {
    fn to_rational(&self) -> Result<Rational, NumberError> {
        self.parse()
    }

    fn unparsed_text(&self) -> Option<&str> {
        Some(self)
    }
}

impl<T: ToRational + ?Sized> ToRational for &T {
    fn to_rational(&self) -> Result<Rational, NumberError> {
        (**self).to_rational()
    }

    fn unparsed_text(&self) -> Option<&str> {
        (**self).unparsed_text()
    }
}

macro_rules! from_integer {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Rational {
            fn from(value: $integer) -> Self {
                Self(BigRational::from_integer(value.into()))
            }
        }

        impl ToRational for $integer {
            fn to_rational(&self) -> Result<Rational, NumberError> {
                Ok((*self).into())
            }
        }
    )*};
}
from_integer!(i32, i64, i128, u32, u64, usize);

macro_rules! arithmetic {
    ($($operator:ident $method:ident),*) => {$(
        arithmetic!($operator $method: Rational, Rational);
        arithmetic!($operator $method: Rational, &Rational);
        arithmetic!($operator $method: &Rational, Rational);
        arithmetic!($operator $method: &Rational, &Rational);
    )*};
    ($operator:ident $method:ident: $left:ty, $right:ty) => {
        impl $operator<$right> for $left {
            type Output = Rational;

            fn $method(self, other: $right) -> Rational {
                Rational((&self.0).$method(&other.0))
            }
        }
    };
}
arithmetic!(Add add, Sub sub, Mul mul);

impl Neg for Rational {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Neg for &Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        Rational(-&self.0)
    }
}
