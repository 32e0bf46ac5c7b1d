//! What stands above the data: titles, a header and a row of units.
//!
//! Under a header, the data starts at the first row with a digit. With none, it starts at the first
//! that begins with a number or has several. A row that is passed over is named in a warning, unless
//! it is plainly a title or units.

use std::io::BufRead;

use super::delimiter::{Delimiter, has_paired_quotes};
use super::fields::{column_name, is_missing, is_number};
use super::rows::{Row, Rows, comment_line};
use super::splitter::Splitter;
use crate::error::ReadError;
use crate::text::split_comment;
use crate::warning::{Warning, WarningKind};

const MAX_TITLE_ROWS: usize = 10_000;
/// A header that is needed is no longer looked for after so many rows of numbers.
const MAX_NUMERIC_TITLES: usize = 16;
const MAX_WARNINGS: usize = 8;
const UNITS: &str = "mm cm m km in ft px metre metres meter meters rad radian radians deg degree \
                     degrees ° s ms sec";

#[derive(Default)]
pub(super) struct Head {
    pub(super) header: Option<Row>,
    pub(super) first: Option<Row>,
    /// The rows passed over that may be data: line and text.
    doubtful: Vec<(usize, String)>,
}

impl Head {
    /// Reads up to the first row of data. With `header_decides`, a header is needed, and its
    /// delimiter becomes that of `rows`.
    pub(super) fn read(
        rows: &mut Rows<impl BufRead>,
        header_decides: bool,
        mut is_header: impl FnMut(&Row) -> bool,
    ) -> Result<Self, ReadError> {
        let (mut head, mut titles, mut numeric_titles) = (Self::default(), 0, 0);
        // NumPy and rostopic write the header as a comment.
        let (mut commented, mut in_comments) = (None::<Row>, Splitter::default());
        let mut chosen = (!header_decides).then_some(rows.delimiter);
        while let Some(line) = rows.lines.next().transpose()? {
            let comment = comment_line(&line.text);
            let text = comment.unwrap_or(&line.text);
            let own = Delimiter::of_line(split_comment(text).0);
            let may_be_header = !text.contains(char::is_numeric) && has_paired_quotes(text);
            rows.delimiter = match chosen {
                Some(chosen) if !header_decides => chosen,
                Some(Delimiter::Spaces) if own == Delimiter::Tab => own,
                Some(chosen) if !may_be_header && comment.is_none() => chosen,
                _ => own,
            };
            let spaced = rows.delimiter == Delimiter::Spaces;
            if let Some(comment) = comment {
                let fields = in_comments.split(comment, rows.delimiter, 0).unwrap_or_default();
                let row = names(&Row { line: line.number, fields, ..Row::default() }, spaced);
                if head.header.is_none() && numbers(&row) == 0 && is_header(&row) {
                    (commented, chosen) = (Some(row), Some(rows.delimiter));
                }
            }
            let Some(row) = rows.starting_with(line)? else { continue };

            let is_numeric = is_numeric(&row, spaced);
            if is_numeric && head.header.is_none() {
                let (width, may_be_short) = (row.fields.len(), header_decides && !spaced);
                head.header = commented.take_if(|names| {
                    names.fields.len() == width || (may_be_short && names.fields.len() > width)
                });
            }
            // Some columns of a header that is needed may be named by numbers.
            if (!is_numeric || header_decides) && is_header(&names(&row, spaced)) {
                head.doubtful.retain(|_| numeric_titles > 0);
                (head.header, chosen) = (Some(names(&row, spaced)), Some(rows.delimiter));
                rows.width = row.fields.len();
                continue;
            }
            let (is_data, is_plain) = match &mut head.header {
                // Between spaces, the words of a title may have looked like a header.
                Some(header) if spaced && header.fields.len() != row.fields.len() => {
                    (is_numeric, row.fields.iter().all(|field| is_unit(field)))
                }
                Some(header) => {
                    let has_digit = row.fields.iter().any(|field| field.contains(char::is_numeric));
                    (is_numeric || has_digit, take_units(header, &row))
                }
                None => (is_numeric && !header_decides, is_title(&row)),
            };
            if is_data {
                head.first = Some(row);
                break;
            }
            if !is_plain {
                head.doubtful.push((row.line, row.shown()));
            }
            titles += 1;
            numeric_titles += usize::from(is_numeric);
            if numeric_titles > MAX_NUMERIC_TITLES {
                break;
            } else if titles > MAX_TITLE_ROWS {
                let message = format!(
                    "past the limit of {MAX_TITLE_ROWS} rows of titles above a table; if there is \
                     a table in this file, remove the text above it"
                );
                return Err(ReadError::content(message).at_line(row.line));
            }
        }
        Ok(head)
    }

    pub(super) fn warnings(&self) -> Vec<Warning> {
        let named = self.doubtful.iter().take(MAX_WARNINGS);
        let named =
            named.map(|(line, row)| format!("line {line}: took {row} for a title, not data"));
        let rest = self.doubtful.get(MAX_WARNINGS).map(|(line, _)| {
            format!("line {line}: took {} more rows for titles", self.doubtful.len() - MAX_WARNINGS)
        });
        named.chain(rest).map(|message| Warning::new(WarningKind::Skipped, message)).collect()
    }
}

/// The row as a header. Between spaces, the unit of `x (m) y (m)` belongs to the name before it.
fn names(row: &Row, spaced: bool) -> Row {
    let mut fields: Vec<String> = Vec::new();
    for field in &row.fields {
        match fields.last_mut().filter(|_| spaced && field.starts_with(['(', '['])) {
            Some(name) => *name += field,
            None => fields.push(field.clone()),
        }
    }
    Row { line: row.line, fields, ..Row::default() }
}

fn numbers(row: &Row) -> usize {
    row.fields.iter().filter(|field| is_number(field)).count()
}

/// Spaces also separate the words of a title, so there half of the fields must be numbers.
fn is_numeric(row: &Row, spaced: bool) -> bool {
    let first = row.fields.iter().find(|field| !field.is_empty());
    first.is_some_and(|first| is_number(first))
        || (numbers(row) >= 2 && (!spaced || 2 * numbers(row) >= row.fields.len()))
}

/// Whether it starts with a word of three letters or more, and no field is a number.
fn is_title(row: &Row) -> bool {
    let first = row.fields.iter().find(|field| !field.is_empty()).map_or("", String::as_str);
    let letters = first.chars().take_while(|c| c.is_alphabetic()).count();
    letters >= 3 && !is_missing(first) && numbers(row) == 0
}

/// Dashes stand for no unit, and draw the rule of a Markdown table.
fn is_unit(field: &str) -> bool {
    let unit = field.trim_matches(['(', ')', '[', ']', '-', ':', '=']);
    unit.is_empty() || UNITS.split(' ').any(|known| unit.eq_ignore_ascii_case(known))
}

/// If the row holds units, adds each to its column's name.
fn take_units(header: &mut Row, row: &Row) -> bool {
    let holds_units = row.fields.iter().all(|field| is_unit(field));
    for (name, unit) in header.fields.iter_mut().zip(&row.fields).filter(|_| holds_units) {
        let unit = unit.trim_matches(['(', ')', '[', ']', '-', ':', '=']);
        if !unit.is_empty() && column_name(name).1.is_empty() {
            *name += &format!(" ({unit})");
        }
    }
    holds_units
}
