//! Numbers as text.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::Rational;
use crate::error::{MAX_DIGITS, MAX_EXPONENT};

impl Rational {
    /// The exact decimal form, with an exponent only where it would pass the limit of 2,000 digits
    /// without one.
    ///
    /// It is `None` for a number like 1/3, which has none, and for one like 2⁻³⁰⁰⁰, whose decimal
    /// is too long to be read back.
    ///
    /// ```
    /// use fewray_exact::Rational;
    ///
    /// assert_eq!("-1/8".parse::<Rational>()?.to_decimal().unwrap(), "-0.125");
    /// assert_eq!("1e-2000".parse::<Rational>()?.to_decimal().unwrap(), "1e-2000");
    /// assert_eq!("1/3".parse::<Rational>()?.to_decimal(), None);
    /// # Ok::<(), fewray_exact::NumberError>(())
    /// ```
    pub fn to_decimal(&self) -> Option<String> {
        let places = decimal_places(self.0.denom())?;
        let scaled = self.0.numer() * (BigInt::from(10).pow(places) / self.0.denom());
        readable(&scaled, places as usize)
    }
}

/// The least power of ten that `denominator` divides.
fn decimal_places(denominator: &BigInt) -> Option<u32> {
    let twos = denominator.trailing_zeros()?;
    let (mut rest, mut fives, five) = (denominator >> twos, 0, BigInt::from(5));
    while !rest.is_one() {
        let (quotient, remainder) = rest.div_rem(&five);
        if !remainder.is_zero() {
            return None;
        }
        (rest, fives) = (quotient, fives + 1);
    }
    u32::try_from(twos.max(fives)).ok()
}

/// `scaled / 10^places` within the parser's limits, if it can be written so.
fn readable(scaled: &BigInt, places: usize) -> Option<String> {
    let sign = if scaled.is_negative() { "-" } else { "" };
    let digits = scaled.magnitude().to_string();
    let (mantissa, exponent) = if digits.len().max(places + 1) <= MAX_DIGITS {
        (with_point(&digits, places), String::new())
    } else if places > 0 {
        let shift = places.min(MAX_EXPONENT as usize);
        (with_point(&digits, places - shift), format!("e-{shift}"))
    } else {
        let shift = (digits.len() - digits.trim_end_matches('0').len()).min(MAX_EXPONENT as usize);
        (digits[..digits.len() - shift].to_owned(), format!("e{shift}"))
    };
    let digit_count = mantissa.trim_start_matches('0').bytes().filter(u8::is_ascii_digit).count();
    (digit_count <= MAX_DIGITS).then(|| format!("{sign}{mantissa}{exponent}"))
}

/// The digits with `places` of them after the point, and at least one before it, as JSON demands.
fn with_point(digits: &str, places: usize) -> String {
    let mut text = "0".repeat((places + 1).saturating_sub(digits.len())) + digits;
    if places > 0 {
        text.insert(text.len() - places, '.');
    }
    text
}

/// Writes the number exactly: as [`Rational::to_decimal`] does if it can, else as a fraction. What
/// was read from a decimal, or from a fraction of two integers, can always be read back.
impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(decimal) = self.to_decimal() {
            return f.write_str(&decimal);
        }
        let [numerator, denominator] = [self.0.numer(), self.0.denom()]
            .map(|part| readable(part, 0).unwrap_or_else(|| part.to_string()));
        f.write_str(&numerator)?;
        if self.0.is_integer() { Ok(()) } else { write!(f, "/{denominator}") }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
