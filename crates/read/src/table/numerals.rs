//! Decimal commas, thousands separators and typographic minus signs.

use std::borrow::Cow;

use super::delimiter::Delimiter;
use super::fields::{GROUPING, SIGNS, is_number};
use crate::error::{ReadError, quoted};

/// What a table's fields have shown about its decimal mark.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Numerals {
    decimal_comma: bool,
    decimal_point: bool,
    semicolons: bool,
}

/// How one field uses points and commas.
enum Marks {
    None,
    Decimal(char),
    /// Only thousands are marked, as in `1,234,567`.
    Grouping(char),
    /// `1,234` or `1.234`.
    Either(char),
}

impl Numerals {
    pub(crate) fn new(delimiter: Delimiter) -> Self {
        let semicolons = delimiter == Delimiter::Semicolon;
        Self { decimal_comma: false, decimal_point: false, semicolons }
    }

    /// Takes note of a field that can be read in only one way.
    pub(crate) fn learn(&mut self, field: &str) {
        let groups = || is_grouped(field.trim_start_matches(SIGNS));
        let shown = match marks(field) {
            Marks::Decimal(',') => &mut self.decimal_comma,
            Marks::Decimal(_) => &mut self.decimal_point,
            Marks::Grouping('.') if groups() => &mut self.decimal_comma,
            Marks::Grouping(_) if groups() => &mut self.decimal_point,
            _ => return,
        };
        *shown = *shown || is_number(field);
    }

    /// Whether no field has shown either mark yet.
    pub(crate) fn is_open(&self) -> bool {
        !self.decimal_comma && !self.decimal_point
    }

    /// The mark of a field such as `1.234`, which only the other fields can explain.
    pub(crate) fn doubtful_mark(field: &str) -> Option<char> {
        match marks(field) {
            Marks::Either(mark) => Some(mark),
            _ => None,
        }
    }

    /// The field with a decimal point and no grouping. What is no number is returned as it is.
    pub(crate) fn plain<'a>(&self, field: &'a str) -> Result<Cow<'a, str>, ReadError> {
        let already_plain =
            !self.decimal_comma && field.is_ascii() && !field.contains([',', ' ', '\'']);
        if already_plain || !is_number(field) {
            return Ok(field.into());
        }
        let decimal = match marks(field) {
            Marks::None | Marks::Grouping(_) => None,
            Marks::Decimal(mark) => Some(mark),
            Marks::Either(mark) if self.is_surely_decimal(mark) => Some(mark),
            Marks::Either(mark) => {
                return Err(ReadError::content(format!(
                    "{} is ambiguous: its \"{mark}\" may mark decimals or thousands; \
                     save the numbers with a decimal point and no thousands separator",
                    quoted(field)
                )));
            }
        };
        Ok(respelled(field, decimal).map_or(field.into(), Cow::Owned))
    }

    fn is_surely_decimal(&self, mark: char) -> bool {
        match mark {
            ',' => !self.decimal_point && (self.decimal_comma || self.semicolons),
            _ => !self.decimal_comma,
        }
    }
}

fn marks(field: &str) -> Marks {
    let unsigned = field.trim_start_matches(SIGNS);
    let Some(at) = unsigned.rfind(['.', ',']) else {
        return Marks::None;
    };
    let mark = char::from(unsigned.as_bytes()[at]);
    if unsigned[..at].contains(mark) {
        Marks::Grouping(mark)
    } else if at <= 3 && is_grouped(unsigned) {
        Marks::Either(mark)
    } else {
        Marks::Decimal(mark)
    }
}

/// Whether these are digits in groups of three, as in `12 345 678`.
fn is_grouped(whole: &str) -> bool {
    let mut groups = whole.split(|c| c == '.' || c == ',' || GROUPING.contains(&c));
    let is_digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let leads = |first: &str| (1..=3).contains(&first.len()) && !first.starts_with('0');
    groups.next().is_some_and(|first| leads(first) && is_digits(first))
        && groups.all(|group| group.len() == 3 && is_digits(group))
}

/// `None` if the separators do not group thousands, as in the date `1.2.2024`.
fn respelled(field: &str, decimal: Option<char>) -> Option<String> {
    let field = field.replace(['−', '–'], "-");
    let (sign, unsigned) = field.split_at(usize::from(field.starts_with(['+', '-'])));
    let parts = decimal.and_then(|mark| unsigned.rsplit_once(mark));
    let whole = parts.map_or(unsigned, |(whole, _)| whole);
    let is_separator = |c| c == '.' || c == ',' || GROUPING.contains(&c);
    if whole.contains(is_separator) && !is_grouped(whole) {
        return None;
    }
    let whole = whole.replace(is_separator, "");
    Some(match parts {
        Some((_, fraction)) => format!("{sign}{whole}.{fraction}"),
        None => format!("{sign}{whole}"),
    })
}
