//! What a query or its evaluation can refuse.

use fewray_exact::internal::{Stated, StatedPair};
use fewray_exact::{Length, NumberError, Rational, ToLength, ToRational};

/// Squares of readings must stay within the range of `f64` when curves are evaluated.
const READINGS: std::ops::RangeInclusive<f64> = 1e-150..=1e150;

/// Why a value is not a distance reading.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadingError {
    /// It is not a number.
    #[error("the reading {0}")]
    Number(#[from] NumberError),
    /// It is zero or negative.
    #[error("the reading {0} is not positive; a sensor inside the map reads more than 0")]
    NotPositive(Box<Rational>),
    /// It is below 10⁻¹⁵⁰ or above 10¹⁵⁰.
    #[error("a reading is past the limits of 1e-150 and 1e150; use other units")]
    OutOfRange,
    /// The reading ahead leaves nothing of the pair's sum for the reading behind.
    #[error("the reading ahead must be less than the sum of the two readings")]
    NothingBehind,
}

/// The value of a reading, as every query checks it. A client can so refuse one before any work.
///
/// # Errors
/// Unless it is a number from 10⁻¹⁵⁰ to 10¹⁵⁰.
pub fn checked_reading(reading: impl ToRational) -> Result<Rational, ReadingError> {
    let value = reading.to_rational()?;
    check(&value).map(|()| value)
}

/// [`checked_reading`] for a single reading or a pair's sum, which may be irrational.
///
/// # Errors
/// Unless it is a length from 10⁻¹⁵⁰ to 10¹⁵⁰.
pub fn checked_length(reading: impl ToLength) -> Result<Length, ReadingError> {
    Ok(stated_reading(reading)?.length())
}

/// A single reading or a pair's sum, checked.
pub fn stated_reading(reading: impl ToLength) -> Result<Stated, ReadingError> {
    let stated = reading.to_stated()?;
    check(stated.rounded()).map(|()| stated)
}

/// The pair with this sum and this reading ahead, checked.
pub fn stated_pair(sum: impl ToLength, ahead: impl ToRational) -> Result<StatedPair, ReadingError> {
    let pair = StatedPair::with_sum(stated_reading(sum)?, checked_reading(ahead)?);
    let pair = pair.ok_or(ReadingError::NothingBehind)?;
    check(&pair.parts()[1]).map(|()| pair)
}

fn check(value: &Rational) -> Result<(), ReadingError> {
    if !value.is_positive() {
        Err(ReadingError::NotPositive(Box::new(value.clone())))
    } else if READINGS.contains(&value.to_f64()) {
        Ok(())
    } else {
        Err(ReadingError::OutOfRange)
    }
}

/// Why an answer cannot be evaluated to within a tolerance.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ToleranceError {
    /// The tolerance is zero, negative, infinite or NaN.
    #[error("the tolerance {0} is not a positive number")]
    NotPositive(f64),
    /// The tolerance is below what `f64` can resolve at this reading.
    #[error("the tolerance {0:e} is past the limit of 1e-15 times the reading; use a larger one")]
    TooFine(f64),
    /// The tolerance is below what `f64` can resolve at the map's coordinates.
    #[error(
        "the tolerance {0:e}, or the reading, is lost in rounding the map's coordinates; \
         use a larger one, or move the map to the origin"
    )]
    LostInRounding(f64),
    /// The polylines would have more points than the limit given here.
    #[error("the polylines would pass the limit of {0} points; use a larger tolerance")]
    TooManyPoints(usize),
    /// The answer runs along a detail of the map that is too small for `f64`.
    #[error("the map has a detail too small for floating point to draw; round its coordinates")]
    DetailTooSmall,
}
