//! Tables of numbers as people and spreadsheets save them.

mod delimiter;
mod numerals;

use std::borrow::Cow;
use std::mem::take;

pub(crate) use delimiter::Delimiter;
pub(crate) use numerals::{Numerals, is_number};

use crate::ReadError;
use crate::text::split_comment;

/// How many rows above the data are kept as possible headers.
const MAX_HEADINGS: usize = 64;
/// Text that shows no data in this many rows is no table.
const MAX_TITLE_ROWS: usize = 10_000;
/// What R, pandas, SQL and spreadsheets write for a missing value.
const MISSING: [&str; 7] = ["", "na", "n/a", "#n/a", "null", "none", "-"];

/// Title and header rows, then rows of data with one delimiter and one way to write numbers.
pub(crate) struct Table<'a> {
    text: &'a str,
    delimiter: Delimiter,
    numerals: Numerals,
    headings: Vec<Row<'a>>,
    lines_above_data: usize,
}

/// One line of a table, split into trimmed and unquoted fields, without trailing empty ones.
#[derive(Clone, Debug)]
pub(crate) struct Row<'a> {
    /// Counted from 1.
    pub(crate) line: usize,
    pub(crate) fields: Vec<&'a str>,
    /// Whether an empty row lies between this row and the one before.
    pub(crate) after_blank: bool,
    /// The last comment between this row and the one before, or nothing.
    pub(crate) comment_above: &'a str,
}

impl<'a> Table<'a> {
    /// The data starts at the first row that begins with a number or has several.
    pub(crate) fn new(text: &'a str) -> Self {
        let delimiter = Delimiter::of_text(text);
        let mut table = Self {
            text,
            delimiter,
            numerals: Numerals::new(delimiter),
            headings: Vec::new(),
            lines_above_data: 0,
        };
        let first = table.rows().take(MAX_TITLE_ROWS).find(|row| row.is_data(delimiter));
        table.lines_above_data = first.as_ref().map_or(text.lines().count(), |row| row.line - 1);
        table.headings = table.find_headings(first.map_or(0, |row| row.fields.len()));
        if text.contains(',') {
            let mut numerals = table.numerals;
            table.rows().flat_map(|row| row.fields).for_each(|field| numerals.learn(field));
            table.numerals = numerals;
        }
        table
    }

    /// A comment counts if it has a name per column, since NumPy writes its header as one.
    fn find_headings(&self, columns: usize) -> Vec<Row<'a>> {
        let lines = (1..).zip(self.text.lines()).take(self.lines_above_data);
        let lines = lines.skip(self.lines_above_data.saturating_sub(MAX_HEADINGS));
        let heading = |(line, text)| {
            let (before, comment) = split_comment(text);
            let comment = comment.filter(|_| before.trim().is_empty());
            let mut fields = self.delimiter.split(comment.unwrap_or(before));
            // The unit in `x (m) y (m)` is no column.
            fields.retain(|field| {
                self.delimiter != Delimiter::Spaces || !field.starts_with(['(', '['])
            });
            if comment.is_some()
                && (fields.len() != columns || fields.iter().any(|field| is_number(field)))
            {
                return None;
            }
            (!fields.is_empty()).then_some(Row {
                line,
                fields,
                after_blank: false,
                comment_above: "",
            })
        };
        lines.filter_map(heading).collect()
    }

    /// The title and header rows, from the top.
    pub(crate) fn headings(&self) -> &[Row<'a>] {
        &self.headings
    }

    /// The last row above the data that has a column with one of these names.
    pub(crate) fn header(&self, names: &[&str]) -> Option<&Row<'a>> {
        self.headings.iter().rev().find(|row| row.column(names).is_some())
    }

    /// The rows of data. Comments and empty rows are left out.
    pub(crate) fn rows(&self) -> impl Iterator<Item = Row<'a>> + use<'a> {
        let (delimiter, mut blank, mut note) = (self.delimiter, false, "");
        let lines = (1..).zip(self.text.lines()).skip(self.lines_above_data);
        lines.filter_map(move |(line, text)| {
            let (text, comment) = split_comment(text);
            let fields = delimiter.split(text);
            if fields.is_empty() {
                blank |= comment.is_none();
                note = comment.unwrap_or(note);
                return None;
            }
            Some(Row {
                line,
                fields,
                after_blank: take(&mut blank),
                comment_above: take(&mut note),
            })
        })
    }

    /// All the rows of data under a header, with those at the top that are too damaged to look
    /// like data, so that they are refused and not taken for titles.
    pub(crate) fn rows_under(&self, header: Option<&Row>) -> impl Iterator<Item = Row<'a>> {
        let below = header.map_or(usize::MAX, |header| header.line);
        let is_damaged = move |row: &&Row| row.line > below && (row.has_digit() || row.is_void());
        self.headings.iter().filter(is_damaged).cloned().chain(self.rows())
    }

    /// A field spelled with a decimal point and no grouping, ready for `parse`; empty if absent.
    pub(crate) fn numeral(&self, row: &Row<'a>, column: usize) -> Result<Cow<'a, str>, ReadError> {
        self.numerals.plain(row.field(column)).map_err(|error| error.at_line(row.line))
    }
}

impl<'a> Row<'a> {
    /// The field in a column; empty if the row is shorter.
    pub(crate) fn field(&self, column: usize) -> &'a str {
        self.fields.get(column).copied().unwrap_or_default()
    }

    /// The column with the earliest of these names, which are spelled as by [`column_name`].
    pub(crate) fn column(&self, names: &[&str]) -> Option<usize> {
        let own: Vec<String> = self.fields.iter().map(|field| column_name(field).0).collect();
        names.iter().find_map(|name| own.iter().position(|own| own == name))
    }

    /// Whether a row above the data could be a damaged one of it: `0;0` among commas, `O.5 l.2`.
    pub(crate) fn may_be_damaged(&self) -> bool {
        let mut words =
            self.fields.iter().flat_map(|field| field.split(|c: char| !c.is_alphabetic()));
        let has_word = words.any(|word| word.chars().count() >= 3);
        (self.has_digit() && !has_word) || self.is_void()
    }

    fn has_digit(&self) -> bool {
        self.fields.iter().any(|field| field.contains(char::is_numeric))
    }

    /// Whether every field is a missing value, a failed formula or a letter misread for a digit.
    fn is_void(&self) -> bool {
        let is_void = |field: &&str| {
            is_missing(field)
                || field.starts_with('#')
                || field.chars().all(|c| "OoIl?.".contains(c))
        };
        // A row of dashes is a rule.
        self.fields.iter().all(is_void)
            && self.fields.iter().any(|field| !["", "-"].contains(field))
    }

    /// Spaces also separate the words of a title, so there half of the fields must be numbers.
    fn is_data(&self, delimiter: Delimiter) -> bool {
        let filled = || self.fields.iter().filter(|field| !field.is_empty());
        let numbers = filled().filter(|field| is_number(field)).count();
        filled().next().is_some_and(|first| is_number(first))
            || (numbers >= 2 && (delimiter != Delimiter::Spaces || 2 * numbers >= filled().count()))
    }
}

/// Whether a field stands for a missing value.
pub(crate) fn is_missing(field: &str) -> bool {
    MISSING.iter().any(|word| field.eq_ignore_ascii_case(word))
}

/// A header's name and unit, in lower case: `Bearing Angle (deg)` is `bearing_angle` and `deg`.
pub(crate) fn column_name(field: &str) -> (String, String) {
    let (name, unit) = field.split_once(['(', '[']).unwrap_or((field, ""));
    let words = |text: &str| {
        let words = text.split(|c: char| !c.is_alphanumeric() && c != '°');
        words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_").to_lowercase()
    };
    (words(name), words(unit))
}
