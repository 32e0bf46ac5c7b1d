//! Lengths as the caller of a query states them.

use crate::field::Field;
use crate::fraction::Exact;
use crate::length::{algebraic_square, close_square, length_from_square};
use crate::{Length, NumberError, Rational, ToRational};

/// An argument that names an exact length: a [`Length`], or whatever is [`ToRational`]. Text
/// may also be an expression that a [`Length`] is parsed from, such as `"sqrt(2)"`.
///
/// To pass a type of your own, implement [`ToRational`].
pub trait ToLength {
    #[doc(hidden)]
    fn to_stated(&self) -> Result<Stated, NumberError>;
}

impl<T: ToRational + ?Sized> ToLength for T {
    fn to_stated(&self) -> Result<Stated, NumberError> {
        match self.unparsed_text().filter(|text| text.contains(['(', '*', '^'])) {
            Some(expression) => expression.parse::<Length>()?.to_stated(),
            None => self.to_rational().map(Stated::from),
        }
    }
}

impl ToLength for Length {
    fn to_stated(&self) -> Result<Stated, NumberError> {
        // Philo's line can be rational without showing it.
        let square = self.squared().or_else(|| algebraic_square(self).to_rational());
        Ok(square.as_ref().and_then(Length::from_squared).as_ref().unwrap_or(self).into())
    }
}

impl ToLength for &Length {
    fn to_stated(&self) -> Result<Stated, NumberError> {
        (*self).to_stated()
    }
}

/// A rational number of any sign, or a length that is not known to be one.
#[derive(Clone, Debug)]
pub struct Stated {
    rounded: Rational,
    root: Option<Length>,
}

impl Stated {
    /// The number if it is rational, else the shortest decimal of the nearest positive `f64`.
    pub fn rounded(&self) -> &Rational {
        &self.rounded
    }

    /// The length, unless [`Self::rounded`] is exact.
    pub fn root(&self) -> Option<&Length> {
        self.root.as_ref()
    }

    /// The absolute value, exactly.
    pub fn length(&self) -> Length {
        let rational = || length_from_square(Exact::from(&self.rounded).squared());
        self.root.clone().unwrap_or_else(rational)
    }
}

impl From<Rational> for Stated {
    fn from(number: Rational) -> Self {
        Self { rounded: number, root: None }
    }
}

impl From<&Rational> for Stated {
    fn from(number: &Rational) -> Self {
        number.clone().into()
    }
}

impl From<&Stated> for Stated {
    fn from(stated: &Stated) -> Self {
        stated.clone()
    }
}

impl From<&Length> for Stated {
    fn from(length: &Length) -> Self {
        let root = || Self { rounded: decimal(length.to_f64()), root: Some(length.clone()) };
        length.to_rational().map_or_else(root, Self::from)
    }
}

/// Two lengths end to end. The first is rational, so their sum can be any length.
#[derive(Clone, Debug)]
pub struct StatedPair {
    sum: Stated,
    parts: [Rational; 2],
}

impl StatedPair {
    /// `first`, which is positive, and the rest of `sum`; `None` if nothing is left.
    pub fn with_sum(sum: Stated, first: Rational) -> Option<Self> {
        let second = match sum.root() {
            None => Some(sum.rounded() - &first).filter(Rational::is_positive)?,
            Some(root) if *root <= Length::new(&first)? => return None,
            // As a difference of squares it keeps its digits, however little is left.
            Some(root) => {
                let excess = close_square(root) - Exact::from(&first).squared();
                decimal((excess / Exact::from(&(sum.rounded() + &first))).to_rational().to_f64())
            }
        };
        Some(Self { sum, parts: [first, second] })
    }

    /// The sum.
    pub fn sum(&self) -> &Stated {
        &self.sum
    }

    /// The two parts. The second is rounded where the sum is.
    pub fn parts(&self) -> &[Rational; 2] {
        &self.parts
    }
}

impl From<[Rational; 2]> for StatedPair {
    fn from(parts: [Rational; 2]) -> Self {
        Self { sum: (&parts[0] + &parts[1]).into(), parts }
    }
}

/// A positive number, even if it was rounded to 0 or to infinity.
fn decimal(rounded: f64) -> Rational {
    Rational::from_f64_shortest(rounded.clamp(f64::MIN_POSITIVE, f64::MAX)).unwrap_or_default()
}
