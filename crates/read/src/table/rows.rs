//! The rows of a text, whatever they mean.

use std::io::BufRead;
use std::mem::take;

use super::delimiter::Delimiter;
use super::fields::column_name;
use super::splitter::Splitter;
use crate::error::{ReadError, quoted};
use crate::text::split_comment;
use crate::text_lines::{Line, TextLines};

/// Trimmed and unquoted fields, without trailing empty ones.
#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    /// Where it starts, counted from 1.
    pub(crate) line: usize,
    pub(crate) fields: Vec<String>,
    /// Whether an empty row lies between this row and the one before.
    pub(crate) after_blank: bool,
    /// The last comment between this row and the one before, or nothing.
    pub(crate) comment_above: String,
    /// Whether the input ended before the row's line did.
    pub(crate) is_unended: bool,
}

impl Row {
    /// The field in a column; empty if the row is shorter.
    pub(crate) fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", String::as_str)
    }

    /// The column with the earliest of these names, which are spelled as by [`column_name`].
    pub(crate) fn column(&self, names: &[&str]) -> Option<usize> {
        let own: Vec<String> = self.fields.iter().map(|field| column_name(field).0).collect();
        names.iter().find_map(|name| own.iter().position(|own| own == name))
    }

    /// The row as a message shows it.
    pub(crate) fn shown(&self) -> String {
        quoted(&self.fields.join(" "))
    }
}

/// Rows without the comments and empty lines between them. After an error of the kind `Content`,
/// it goes on with the next line.
pub(crate) struct Rows<R> {
    pub(super) lines: TextLines<R>,
    pub(super) delimiter: Delimiter,
    /// The fields of a full row, or 0.
    pub(super) width: usize,
    splitter: Splitter,
    blank: bool,
    comment: String,
}

impl<R: BufRead> Rows<R> {
    pub(crate) fn new(lines: TextLines<R>, delimiter: Delimiter) -> Self {
        let (splitter, comment) = Default::default();
        Self { lines, delimiter, width: 0, splitter, blank: false, comment }
    }

    /// For rows whose width is not known, in which a `#` after a word is always text.
    pub(crate) fn of_text_fields(self) -> Self {
        Self { width: usize::MAX, ..self }
    }

    /// The row that starts with this line, unless it is empty or a comment.
    pub(super) fn starting_with(&mut self, mut line: Line) -> Result<Option<Row>, ReadError> {
        if let Some(comment) = comment_line(&line.text) {
            self.comment = comment.to_owned();
            return Ok(None);
        }
        let (first, mut bytes) = (line.number, 0);
        let fields = loop {
            let fields = self.splitter.push(&line.text, self.delimiter, self.width);
            if let Some(fields) = fields.map_err(|error| error.at_line(first))? {
                break fields;
            }
            bytes += line.text.len() + 1;
            match (bytes <= self.lines.max_line()).then(|| self.lines.next()).flatten() {
                Some(next) => line = next.inspect_err(|_| drop(self.splitter.give_up()))?,
                None => return Err(self.splitter.give_up().at_line(first)),
            }
        };
        if fields.is_empty() {
            self.blank = true;
            return Ok(None);
        }
        let (after_blank, comment_above) = (take(&mut self.blank), take(&mut self.comment));
        Ok(Some(Row {
            line: first,
            fields,
            after_blank,
            comment_above,
            is_unended: line.is_unended,
        }))
    }
}

impl<R: BufRead> Iterator for Rows<R> {
    type Item = Result<Row, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let row = self.lines.next()?.and_then(|line| self.starting_with(line));
            if let Some(row) = row.transpose() {
                return Some(row);
            }
        }
    }
}

/// The comment, if the line is nothing else.
pub(crate) fn comment_line(line: &str) -> Option<&str> {
    let may_be = line.trim_start().starts_with(['#', '/', '%', '`']);
    let (before, comment) = may_be.then(|| split_comment(line))?;
    comment.filter(|_| before.trim().is_empty())
}
