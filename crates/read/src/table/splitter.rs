//! From lines to fields. The csv crate's parser does the quoting, as RFC 4180 has it; padding and
//! comments are taken out in front of it.

use csv_core::{ReadFieldResult, Reader, ReaderBuilder, Terminator};

use super::delimiter::{Delimiter, MAX_COLUMNS};
use super::fields::is_number;
use crate::error::{ReadError, quoted};
use crate::text::after_comment_mark;

/// Takes a line at a time, and keeps a row whose quoted field goes on in the next.
#[derive(Default)]
pub(crate) struct Splitter {
    /// One for each delimiter that was met.
    parsers: Vec<(Delimiter, Reader)>,
    fields: Vec<String>,
    field: Vec<u8>,
    /// The delimiter of a row that is not finished.
    unfinished: Option<Delimiter>,
}

impl Splitter {
    /// The trimmed and unquoted fields of a row that has only this line.
    pub(crate) fn split(
        &mut self,
        line: &str,
        delimiter: Delimiter,
        width: usize,
    ) -> Result<Vec<String>, ReadError> {
        self.push(line, delimiter, width)?.ok_or_else(|| self.give_up())
    }

    /// The fields, without trailing empty ones, once a line completes the row. Knowing the `width`
    /// of a full row, which may be 0, helps to tell a `#` in a name from a comment.
    pub(super) fn push(
        &mut self,
        line: &str,
        delimiter: Delimiter,
        width: usize,
    ) -> Result<Option<Vec<String>>, ReadError> {
        let continued = self.unfinished.take();
        let delimiter = continued.unwrap_or_else(|| delimiter.within(line));
        let is_padding = |c: char| {
            c.is_whitespace() && (delimiter == Delimiter::Spaces || !delimiter.matches(c))
        };
        let (mut rest, mut in_field) = (line, continued.is_some());
        let (mut is_quoted, mut in_quotes) = (in_field, in_field);
        loop {
            if !in_field {
                rest = rest.trim_start_matches(is_padding);
                (is_quoted, in_quotes) = (rest.starts_with('"'), false);
            }
            let start = line.len() - rest.len();
            let (mut end, mut separator) = (rest.len(), b'\n');
            for (at, byte) in rest.bytes().enumerate() {
                in_quotes ^= is_quoted && byte == b'"';
                if byte.is_ascii() && delimiter.matches(byte.into()) {
                    (end, separator) = (at, if in_quotes { byte } else { delimiter.byte() });
                    break;
                }
                let is_mark = !in_quotes
                    && matches!(byte, b'#' | b'/')
                    && line[..start + at].ends_with([' ', '\t']);
                let after = is_mark.then(|| after_comment_mark(&rest[at..])).flatten();
                let is_plain = is_quoted || delimiter == Delimiter::Spaces;
                if after.is_some_and(|after| is_plain || self.is_comment(&rest[..at], after, width))
                {
                    end = at;
                    break;
                }
            }
            let piece = match (in_quotes, separator) {
                (true, _) => &rest[..end],
                (false, b'\n') => rest[..end].trim_end().trim_end_matches(';'),
                (false, _) => rest[..end].trim_end(),
            };
            self.parse(delimiter, piece.as_bytes());
            in_field = !self.parse(delimiter, &[separator]) && is_quoted;
            if !in_field {
                self.end_field(is_quoted, is_quoted && (in_quotes || !piece.ends_with('"')))?;
            }
            if separator == b'\n' {
                break;
            }
            rest = &rest[end + 1..];
        }
        if in_field {
            self.unfinished = Some(delimiter);
            return Ok(None);
        }
        while self.fields.pop_if(|field| field.is_empty()).is_some() {}
        Ok(Some(std::mem::take(&mut self.fields)))
    }

    /// Drops the row, whose quote is still open.
    pub(super) fn give_up(&mut self) -> ReadError {
        *self = Self::default();
        ReadError::content("a quote opens in this row and is never closed; close it or remove it")
    }

    /// Whether a mark in a field without quotes opens a comment, unlike that of `Room #1`.
    fn is_comment(&self, before: &str, after: &str, width: usize) -> bool {
        let stands_alone = after.is_empty() || after.starts_with(' ');
        match before.trim_end() {
            "" => stands_alone || self.fields.len() >= width,
            // No number is that long, and the test must stay cheap for a field full of marks.
            value if value.len() < 4096 && is_number(value) => true,
            _ => stands_alone && self.fields.len() + 1 >= width,
        }
    }

    /// Whether the bytes ended a field.
    fn parse(&mut self, delimiter: Delimiter, bytes: &[u8]) -> bool {
        // The parser takes no input for the end of the file.
        if bytes.is_empty() {
            return false;
        }
        let known = self.parsers.iter().position(|(known, _)| *known == delimiter);
        let index = known.unwrap_or_else(|| {
            let mut parser = ReaderBuilder::new();
            parser.delimiter(delimiter.byte()).terminator(Terminator::Any(b'\n'));
            self.parsers.push((delimiter, parser.build()));
            self.parsers.len() - 1
        });
        let filled = self.field.len();
        self.field.resize(filled + bytes.len(), 0);
        let (result, _, written) =
            self.parsers[index].1.read_field(bytes, &mut self.field[filled..]);
        self.field.truncate(filled + written);
        matches!(result, ReadFieldResult::Field { .. })
    }

    /// Text after a closing quote is harmless in a title, but not where it made up a number or
    /// swallowed a row.
    fn end_field(&mut self, is_quoted: bool, is_broken: bool) -> Result<(), ReadError> {
        let text = String::from_utf8_lossy(&self.field);
        let text = text.trim();
        if is_broken && (text.contains('\n') || is_number(text)) {
            let message = format!(
                "the quotes of the field {} do not pair up; close each quote, and double one that \
                 belongs to the text",
                quoted(text)
            );
            *self = Self::default();
            return Err(ReadError::content(message));
        }
        let inside = text.strip_prefix('\'').and_then(|text| text.strip_suffix('\''));
        if self.fields.len() < MAX_COLUMNS {
            self.fields.push(inside.filter(|_| !is_quoted).unwrap_or(text).trim().to_owned());
        }
        self.field.clear();
        Ok(())
    }
}
