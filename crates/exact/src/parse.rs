//! Numbers from text.

use std::str::FromStr;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

use crate::algebraic::evaluate;
use crate::error::{MAX_DIGITS, MAX_EXPONENT, NumberError, excerpt};
use crate::length::length_from_algebraic_square;
use crate::{Length, Rational};

/// A variant of [`NumberError`] that still lacks its text.
type Fault = fn(String) -> NumberError;

impl FromStr for Rational {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        let text = text.trim();
        parse_number(text).map_err(|fault| fault(excerpt(text)))
    }
}

/// Reads what [`Length::to_exact_string`] writes, and other expressions of SymPy's: decimals,
/// `+ - * /`, rational powers, `sqrt(…)` and `CRootOf(polynomial, index)`.
///
/// The value must be positive, or a plain 0. The limits are 200 symbols, and for each polynomial,
/// be it written or the minimal one of a part, degree 6 and 10,000 digits in a coefficient.
///
/// ```
/// use fewray_exact::Length;
///
/// assert_eq!("3/sqrt(2)".parse::<Length>()?, "sqrt(4.5)".parse()?);
/// assert!("sqrt(CRootOf(x**3 - 3*x + 1, 0))".parse::<Length>().is_err());
/// # Ok::<(), fewray_exact::NumberError>(())
/// ```
impl FromStr for Length {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        let refusal =
            |problem: String| NumberError::NotALength { text: excerpt(text.trim()), problem };
        let length = match text.parse::<Rational>() {
            Ok(number) => Self::new(&number),
            Err(error @ NumberError::NotFinite(_)) => return Err(error),
            Err(_) => Some(evaluate(text).map_err(refusal)?)
                .filter(|number| number.signum().is_gt())
                .map(|number| length_from_algebraic_square(number.squared())),
        };
        length.ok_or_else(|| refusal("it is not positive".to_owned()))
    }
}

fn parse_number(text: &str) -> Result<Rational, Fault> {
    let Some((numerator, denominator)) = text.split_once('/') else {
        return parse_decimal(text);
    };
    let quotient = parse_decimal(numerator)?.checked_div(&parse_decimal(denominator)?);
    quotient.ok_or(NumberError::ZeroDenominator)
}

fn parse_decimal(text: &str) -> Result<Rational, Fault> {
    let (negative, unsigned) = split_sign(text);
    if ["nan", "inf", "infinity"].iter().any(|word| unsigned.eq_ignore_ascii_case(word)) {
        return Err(NumberError::NotFinite);
    }
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digit_count = whole.len() + fraction.len();
    if digit_count == 0 || !all_digits(whole) || !all_digits(fraction) {
        return Err(NumberError::Malformed);
    }
    // The zero of `0.5` is free, so that `.5` can be written back with it.
    if digit_count - usize::from(whole == "0") > MAX_DIGITS {
        return Err(NumberError::TooManyDigits);
    }
    let power = parse_exponent(exponent)? - fraction.len() as i32;
    let digits = whole.bytes().chain(fraction.bytes()).map(|digit| digit - b'0');
    let magnitude = if digit_count <= 19 && (-19..=0).contains(&power) {
        reduce_words(digits.fold(0, |sum, digit| sum * 10 + u64::from(digit)), power.unsigned_abs())
    } else {
        let digits: Vec<u8> = digits.collect();
        let digits = BigInt::from_radix_be(num_bigint::Sign::Plus, &digits, 10).unwrap_or_default();
        let scale = BigInt::from(10).pow(power.unsigned_abs());
        if power < 0 { BigRational::new(digits, scale) } else { (digits * scale).into() }
    };
    Ok(Rational(if negative { -magnitude } else { magnitude }))
}

/// `digits / 10^places`, with the gcd in machine words: this is nearly every number in a file.
fn reduce_words(digits: u64, places: u32) -> BigRational {
    let scale = 10u64.pow(places);
    let common = digits.gcd(&scale);
    BigRational::new_raw((digits / common).into(), (scale / common).into())
}

fn parse_exponent(text: &str) -> Result<i32, Fault> {
    let (negative, digits) = split_sign(text);
    if digits.is_empty() || !all_digits(digits) {
        return Err(NumberError::Malformed);
    }
    match digits.parse::<u32>() {
        Ok(size) if size <= MAX_EXPONENT => Ok(if negative { -(size as i32) } else { size as i32 }),
        _ => Err(NumberError::ExponentTooLarge),
    }
}

/// Word processors turn a hyphen into U+2212, the minus sign.
fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(['-', '\u{2212}']) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}
