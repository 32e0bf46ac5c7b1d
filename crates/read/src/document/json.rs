//! Checks that a text is JSON, as programs write it.

use std::borrow::Cow;

use serde::de::IgnoredAny;

use super::brackets::{Brackets, RECORD_SEPARATOR};
use crate::error::ReadError;
use crate::limits::Limit;

/// What Python, GDAL and JavaScript write for numbers that JSON lacks.
const NOT_FINITE: [&str; 3] = ["infinity", "inf", "nan"];

/// Accepts one value or several in a row. The text starts on `first_line`.
pub(super) fn check(text: &str, first_line: usize) -> Result<(), ReadError> {
    let strict = strict(text.as_bytes(), first_line)?;
    let mut values = serde_json::Deserializer::from_slice(&strict).into_iter::<IgnoredAny>();
    values.try_for_each(|value| value.map(drop)).map_err(|error| {
        let message = error.to_string();
        let cause = message.split(" at line ").next().unwrap_or_default();
        ReadError::content(format!("this is not valid JSON: {cause} (column {})", error.column()))
            .at_line(first_line + error.line().saturating_sub(1))
    })
}

/// The text with what the standard lacks written over, so that columns stay. Refuses deep nesting:
/// each level is scanned once more than the one round it, and is a level of recursion.
fn strict(text: &[u8], first_line: usize) -> Result<Cow<'_, [u8]>, ReadError> {
    let max_depth = Limit::Nesting.default_value();
    let (mut strict, mut brackets) = (Cow::Borrowed(text), Brackets::default());
    for (at, &byte) in text.iter().enumerate() {
        brackets.closed_after(byte);
        match byte {
            _ if brackets.in_string => {}
            b'[' | b'{' if brackets.depth > max_depth => {
                let line = first_line + text[..at].iter().filter(|&&byte| byte == b'\n').count();
                return Err(Limit::Nesting.exceeded(max_depth).at_line(line));
            }
            RECORD_SEPARATOR if brackets.depth == 0 => strict.to_mut()[at] = b' ',
            b'I' | b'i' | b'N' | b'n' if brackets.depth > 0 && strict[at] == byte => {
                let is_here = |word: &&str| {
                    let here = text.get(at..at + word.len());
                    here.is_some_and(|here| here.eq_ignore_ascii_case(word.as_bytes()))
                };
                if let Some(word) = NOT_FINITE.into_iter().find(is_here) {
                    strict.to_mut()[at..at + word.len()].fill(b'1');
                }
            }
            _ => {}
        }
    }
    Ok(strict)
}
