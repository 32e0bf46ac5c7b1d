//! Queries, one on each line of a stream that may stay open.

use std::io::{self, BufRead, Cursor};

use crate::table::{Delimiter, Numerals, column_name, is_number};
use crate::text::{self, split_comment};
use crate::{Limit, ReadError};

/// Above four fractions with the most digits allowed.
const MAX_LINE_BYTES: usize = 1 << 16;

/// The names by which a header can pick the columns.
const HEADERS: [&[&str]; 7] = [
    &["d"],
    &["distance"],
    &["range"],
    &["reading"],
    &["d1", "d2"],
    &["ahead", "behind"],
    &["d1", "d2", "d3", "d4"],
];

/// The queries of a list that has one, two or four readings on each line.
///
/// It never waits for more than the line that it returns. Empty lines and comments are passed
/// over, and a header picks the columns for the lines below it.
///
/// ```
/// let mut lines = fewray_read::QueryLines::new("behind;ahead\n1,5;2\n".as_bytes(), 2);
/// let query = lines.next().unwrap()?;
/// assert_eq!((query.number(), query.readings()?.join(" ")), (2, "2 1.5".into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct QueryLines<'a> {
    input: Box<dyn BufRead + 'a>,
    /// The field of each reading.
    columns: Vec<usize>,
    /// The most fields on a line.
    width: usize,
    line: usize,
    after_return: bool,
}

/// One of [`QueryLines`]. A bad line does not end the list.
#[derive(Clone, Debug)]
pub struct QueryLine {
    number: usize,
    readings: Result<Vec<String>, ReadError>,
}

impl QueryLine {
    /// The line's number, counted from 1.
    pub fn number(&self) -> usize {
        self.number
    }

    /// The text of each reading, with a decimal point and no grouping.
    ///
    /// # Errors
    /// If the line has another number of readings, or one that could mean two things.
    pub fn readings(&self) -> Result<&[String], ReadError> {
        self.readings.as_deref().map_err(Clone::clone)
    }
}

impl<'a> QueryLines<'a> {
    /// Each line must hold this many readings.
    pub fn new(input: impl BufRead + 'a, readings: usize) -> Self {
        let (columns, width) = ((0..readings).collect(), readings);
        Self { input: Box::new(input), columns, width, line: 0, after_return: false }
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
    fn parse(&mut self, line: Vec<u8>) -> Result<Option<Vec<String>>, ReadError> {
        if line.len() > MAX_LINE_BYTES {
            let limit = format!("past the limit of {MAX_LINE_BYTES} bytes in a line");
            return Err(ReadError::content(format!(
                "{limit}; put each query on a line of its own"
            )));
        }
        let line = text::decode(line)?;
        let line = split_comment(&line).0.trim().trim_end_matches(',');
        let delimiter = match Delimiter::of_line(line) {
            // Where one field is expected, `1,5` has a decimal comma.
            Delimiter::Comma if self.width == 1 && is_number(line) => Delimiter::Spaces,
            delimiter => delimiter,
        };
        let fields = delimiter.split(line);
        if fields.is_empty() {
            return Ok(None);
        }
        if let Some(columns) = self.columns_named_by(&fields) {
            (self.columns, self.width) = (columns, fields.len());
            return Ok(None);
        }
        self.check_width(fields.len())?;
        let mut numerals = Numerals::new(delimiter);
        fields.iter().for_each(|field| numerals.learn(field));
        self.columns
            .iter()
            .map(|&column| Ok(Some(numerals.plain(fields[column])?.into())))
            .collect()
    }

    /// The column of each reading, if these fields are a header.
    fn columns_named_by(&self, fields: &[&str]) -> Option<Vec<usize>> {
        let column = |known: &&str| {
            // Readings are in the map's units, so a name with a unit is not taken on trust.
            fields.iter().position(|field| column_name(field) == (known.to_string(), String::new()))
        };
        let headers = HEADERS.iter().filter(|header| header.len() == self.columns.len());
        let columns = headers.into_iter().find_map(|header| header.iter().map(column).collect());
        columns.filter(|_| !fields.iter().any(|field| is_number(field)))
    }

    fn check_width(&self, found: usize) -> Result<(), ReadError> {
        let (width, readings) = (self.width, self.columns.len());
        if found <= width && self.columns.iter().all(|&column| column < found) {
            return Ok(());
        }
        let expected = match width {
            1 => "1 reading".into(),
            _ if width == readings => format!("{width} readings"),
            _ => format!("the header's {width} fields"),
        };
        Err(ReadError::content(format!("expected {expected} on the line, and found {found}")))
    }
}

impl Iterator for QueryLines<'_> {
    type Item = io::Result<QueryLine>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let line = match self.next_line().transpose()? {
                Ok(line) => line,
                Err(error) => return Some(Err(error)),
            };
            if let Some(readings) = self.parse(line).transpose() {
                return Some(Ok(QueryLine { number: self.line, readings }));
            }
        }
    }
}

impl std::fmt::Debug for QueryLines<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("QueryLines").field("line", &self.line).finish_non_exhaustive()
    }
}
