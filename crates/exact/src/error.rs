//! Why something is not a number.

// Both are above what any `f64` needs when written out in full: 1,075 digits, exponent -324.
pub(crate) const MAX_DIGITS: usize = 2000;
pub(crate) const MAX_EXPONENT: u32 = 2000;

/// Why text or an `f64` is not a number. Long text is quoted by its beginning.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// The text is neither a decimal nor a fraction.
    #[error("{0:?} is not a number; write a decimal such as 2.5 or a fraction such as 3/7")]
    Malformed(String),
    /// The value is NaN or infinite.
    #[error("{0:?} is not a finite number")]
    NotFinite(String),
    /// The text is a fraction over 0.
    #[error("{0:?} divides by zero")]
    ZeroDenominator(String),
    /// The text has more than 2,000 digits in a row.
    #[error("{0:?} is past the limit of {MAX_DIGITS} digits in a number; round it")]
    TooManyDigits(String),
    /// The exponent is beyond ±2,000.
    #[error("{0:?} is past the limit of ±{MAX_EXPONENT} for an exponent; use other units")]
    ExponentTooLarge(String),
    /// The text is no expression for a [`Length`](crate::Length), or is past its limits.
    #[error("{text:?} is not a length: {problem}")]
    #[non_exhaustive]
    NotALength {
        /// The text.
        text: String,
        /// What is wrong with it, in words.
        problem: String,
    },
}

impl NumberError {
    pub(crate) fn not_finite(value: f64) -> Self {
        Self::NotFinite(value.to_string())
    }
}

pub(crate) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(32) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}
