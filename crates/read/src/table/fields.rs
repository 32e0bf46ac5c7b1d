//! What a single field is: a number, a missing value or the name of a column.

/// Characters that only ever group thousands.
pub(super) const GROUPING: [char; 6] = [' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '’'];
pub(super) const SIGNS: [char; 4] = ['+', '-', '−', '–'];
/// What R, pandas, SQL and spreadsheets write for a missing value.
const MISSING: [&str; 7] = ["", "na", "n/a", "#n/a", "null", "none", "-"];

/// Whether a field is shaped like a number in some spelling, `NaN` and `inf` among them.
pub(crate) fn is_number(field: &str) -> bool {
    let unsigned = field.strip_prefix(SIGNS).unwrap_or(field);
    let word = unsigned.strip_prefix('.').unwrap_or(unsigned);
    if ["nan", "inf", "infinity"].iter().any(|name| word.eq_ignore_ascii_case(name)) {
        return true;
    }
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let exponent = exponent.strip_prefix(SIGNS).unwrap_or(exponent);
    let is_digit = |c: char| c.is_ascii_digit();
    mantissa.contains(is_digit)
        && !mantissa.ends_with(',')
        && mantissa.matches('/').count() < 2
        && mantissa.chars().all(|c| is_digit(c) || ".,/".contains(c) || GROUPING.contains(&c))
        && !exponent.is_empty()
        && exponent.chars().all(is_digit)
}

/// Whether a field stands for a missing value.
pub(crate) fn is_missing(field: &str) -> bool {
    MISSING.iter().any(|word| field.eq_ignore_ascii_case(word))
}

/// A header's name and unit, in lower case: `Bearing Angle (deg)` is `bearing_angle` and `deg`.
pub(crate) fn column_name(field: &str) -> (String, String) {
    let field = field.split_once(" #").map_or(field, |(name, _)| name);
    let (name, unit) = field.split_once(['(', '[']).unwrap_or((field, ""));
    let words = |text: &str| {
        let words = text.split(|c: char| !c.is_alphanumeric() && c != '°');
        words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_").to_lowercase()
    };
    (words(name), words(unit))
}
