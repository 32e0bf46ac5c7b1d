//! Queries, one on each line of a stream that may stay open.

use std::io::{self, BufRead, Cursor};

use crate::table::{Delimiter, Numerals, column_name, is_number};
use crate::text::{self, split_comment};
use crate::{Limit, ReadError};

/// Above four fractions with the most digits allowed.
const MAX_LINE_BYTES: usize = 1 << 16;

/// The headers that leave no doubt about the order of the columns.
const HEADERS: [&[&str]; 7] = [
    &["d"],
    &["distance"],
    &["range"],
    &["reading"],
    &["d1", "d2"],
    &["ahead", "behind"],
    &["d1", "d2", "d3", "d4"],
];

/// Gives each line's number, with its readings spelled plainly or the reason why it has none.
///
/// It never waits for more than the line that it returns. Empty lines, comments and a known header
/// are passed over.
pub struct QueryLines<'a> {
    input: Box<dyn BufRead + 'a>,
    readings: usize,
    line: usize,
    after_return: bool,
}

impl<'a> QueryLines<'a> {
    /// Each line must hold this many readings.
    pub fn new(input: impl BufRead + 'a, readings: usize) -> Self {
        Self { input: Box::new(input), readings, line: 0, after_return: false }
    }

    /// Only saved files come in UTF-16, so such input is decoded as a whole.
    fn decode_if_wide(&mut self) -> io::Result<()> {
        if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [1..=255, 0, 1..=255, 0, ..] =
            self.input.fill_buf()?
        {
            let bytes = text::read_bytes(&mut self.input, Limit::FileSize.default_value());
            let text = bytes.and_then(text::decode).map_err(io::Error::other)?;
            self.input = Box::new(Cursor::new(text));
        }
        Ok(())
    }

    /// The next line, which is cut just past the limit if it is longer.
    fn next_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        if self.line == 0 {
            self.decode_if_wide()?;
        }
        self.line += 1;
        let (mut line, mut length) = (Vec::new(), 0);
        while length <= Limit::FileSize.default_value() {
            let Some(&byte) = self.input.fill_buf()?.first() else {
                return Ok((length > 0).then_some(line));
            };
            self.input.consume(1);
            match (std::mem::replace(&mut self.after_return, byte == b'\r'), byte) {
                (true, b'\n') => continue,
                (_, b'\n' | b'\r') => return Ok(Some(line)),
                _ if line.len() <= MAX_LINE_BYTES => line.push(byte),
                _ => {}
            }
            length += 1;
        }
        Err(io::Error::other(format!("line {} does not end", self.line)))
    }

    /// `None` for a line that asks nothing.
    fn parse(&self, line: Vec<u8>) -> Result<Option<Vec<String>>, ReadError> {
        if line.len() > MAX_LINE_BYTES {
            let limit = format!("past the limit of {MAX_LINE_BYTES} bytes in a line");
            return Err(ReadError::content(format!(
                "{limit}; put each query on a line of its own"
            )));
        }
        let line = text::decode(line)?;
        let line = split_comment(&line).0.trim();
        let delimiter = match Delimiter::of_line(line) {
            // Where one reading is expected, `1,5` has a decimal comma.
            Delimiter::Comma if self.readings == 1 && is_number(line) => Delimiter::Spaces,
            delimiter => delimiter,
        };
        let fields = delimiter.split(line);
        if fields.is_empty() || self.is_header(&fields) {
            return Ok(None);
        }
        if fields.len() != self.readings {
            let (expected, found) = (self.readings, fields.len());
            let plural = if expected == 1 { "" } else { "s" };
            return Err(ReadError::content(format!(
                "expected {expected} reading{plural} on the line, and found {found}"
            )));
        }
        let mut numerals = Numerals::new(delimiter);
        fields.iter().for_each(|field| numerals.learn(field));
        fields.iter().map(|field| Ok(Some(numerals.plain(field)?.into_owned()))).collect()
    }

    fn is_header(&self, fields: &[&str]) -> bool {
        let is_named = |(field, known): (&&str, &&str)| {
            let (name, unit) = column_name(field);
            name == *known && unit.is_empty()
        };
        let headers = HEADERS.iter().filter(|header| header.len() == self.readings);
        fields.len() == self.readings
            && headers.into_iter().any(|header| fields.iter().zip(*header).all(is_named))
    }
}

impl Iterator for QueryLines<'_> {
    type Item = io::Result<(usize, Result<Vec<String>, String>)>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let line = match self.next_line().transpose()? {
                Ok(line) => line,
                Err(error) => return Some(Err(error)),
            };
            if let Some(readings) = self.parse(line).transpose() {
                return Some(Ok((self.line, readings.map_err(|error| error.to_string()))));
            }
        }
    }
}

impl std::fmt::Debug for QueryLines<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("QueryLines").field("line", &self.line).finish_non_exhaustive()
    }
}
