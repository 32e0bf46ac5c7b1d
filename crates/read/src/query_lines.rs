//! Queries, one on each line of a stream that may stay open.

use std::borrow::Cow;
use std::io::{self, BufRead};

use crate::error::{ReadError, ReadErrorKind};
use crate::table::delimiter::Delimiter;
use crate::table::fields::{column_name, is_number};
use crate::table::numerals::Numerals;
use crate::table::rows::comment_line;
use crate::table::splitter::Splitter;
use crate::text::split_comment;
use crate::text_lines::TextLines;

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

const SUM_HEADERS: [&[&str]; 2] = [&["sum", "ahead"], &["sum", "d1"]];

/// These stand for a space and a comma within brackets while a line is split.
const INNER_SPACE: &str = "\u{E001}";
const INNER_COMMA: &str = "\u{E000}";

const POINT_HEADERS: [&[&str]; 2] = [&["x", "y"], &["x1", "y1", "x2", "y2"]];

/// The queries of a list that has one, two or four readings on each line.
///
/// It never waits for more than the line that it returns. Empty lines and comments are passed
/// over, and a header picks the columns for the lines below it. A reading may be a root such as
/// `1 + sqrt(2)` or `CRootOf(x**3 - 2, 0)`, whose spaces and commas separate nothing.
///
/// ```
/// let mut lines = fewray_read::QueryLines::new("behind;ahead\n1,5;2\n".as_bytes(), 2);
/// let query = lines.next().unwrap()?;
/// assert_eq!((query.number(), query.readings()?.join(" ")), (2, "2 1.5".into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct QueryLines<'a> {
    lines: TextLines<Box<dyn BufRead + 'a>>,
    splitter: Splitter,
    /// The field of each reading.
    columns: Vec<usize>,
    /// The most fields on a line.
    width: usize,
    line: usize,
    headers: &'static [&'static [&'static str]],
    /// What the numbers are.
    noun: &'static str,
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
        let lines = TextLines::endless(Box::new(input) as Box<dyn BufRead>, MAX_LINE_BYTES);
        let (headers, noun) = (&HEADERS, "readings");
        Self { lines, splitter: Splitter::default(), columns, width, line: 0, headers, noun }
    }

    /// Each line must hold the coordinates of this many points, which are then its
    /// [`readings`](QueryLine::readings). A header names them `x` and `y`, or `x1` to `y2`.
    pub fn of_points(input: impl BufRead + 'a, points: usize) -> Self {
        Self { headers: &POINT_HEADERS, noun: "coordinates", ..Self::new(input, 2 * points) }
    }

    /// Each line must hold the sum of a pair and its reading ahead, which a header names `sum` and
    /// `ahead` or `d1`.
    pub fn of_sums(input: impl BufRead + 'a) -> Self {
        Self { headers: &SUM_HEADERS, ..Self::new(input, 2) }
    }

    /// `None` for a line that asks nothing.
    fn parse(&mut self, line: &str) -> Result<Option<Vec<String>>, ReadError> {
        if comment_line(line).is_some() {
            return Ok(None);
        }
        let line = &*with_roots_joined(line);
        let bare = split_comment(line).0.trim().trim_end_matches(',');
        let (line, delimiter) = match Delimiter::of_line(bare) {
            _ if bare.is_empty() => return Ok(None),
            // Among other columns, a `#` may be part of a name.
            Delimiter::Spaces if self.width > self.columns.len() => {
                (line, Delimiter::of_line(line))
            }
            // Where one field is expected, `1,5` has a decimal comma.
            Delimiter::Comma if self.width == 1 && is_number(bare) => (bare, Delimiter::Spaces),
            Delimiter::Spaces => (bare, Delimiter::Spaces),
            delimiter => (line.trim_end().trim_end_matches(','), delimiter),
        };
        let fields = self.splitter.split(line, delimiter, self.width)?;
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
            .map(|&column| numerals.plain(&fields[column]))
            .map(|text| Ok(Some(text?.replace(INNER_SPACE, " ").replace(INNER_COMMA, ","))))
            .collect()
    }

    /// The column of each reading, if these fields are a header.
    fn columns_named_by(&self, fields: &[String]) -> Option<Vec<usize>> {
        let column = |known: &&str| {
            // Readings are in the map's units, so a name with a unit is not taken on trust.
            fields.iter().position(|field| column_name(field) == (known.to_string(), String::new()))
        };
        let headers = self.headers.iter().filter(|header| header.len() == self.columns.len());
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
            _ if width == readings => format!("{width} {}", self.noun),
            _ => format!("the header's {width} fields"),
        };
        Err(ReadError::content(format!("expected {expected} on the line, and found {found}")))
    }
}

/// The line with each expression that has a root as one word.
fn with_roots_joined(line: &str) -> Cow<'_, str> {
    if !line.contains("sqrt(") && !line.contains("CRootOf(") {
        return line.into();
    }
    let (mut joined, mut depth) = (String::new(), 0_usize);
    for character in line.chars() {
        match character {
            ' ' if depth > 0 => joined.push_str(INNER_SPACE),
            ',' if depth > 0 => joined.push_str(INNER_COMMA),
            _ => joined.push(character),
        }
        depth =
            (depth + usize::from(character == '(')).saturating_sub(usize::from(character == ')'));
    }
    ["+", "-", "*", "/"]
        .iter()
        .fold(joined, |text, sign| text.replace(&format!(" {sign} "), sign))
        .into()
}

impl Iterator for QueryLines<'_> {
    type Item = io::Result<QueryLine>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let readings = match self.lines.next()? {
                Ok(line) => {
                    self.line = line.number;
                    self.parse(&line.text)
                }
                Err(error) => match error.line() {
                    Some(line) if error.kind() == ReadErrorKind::Content => {
                        self.line = line;
                        Err(ReadError::content(error.cause()))
                    }
                    _ => {
                        let cause = error.cause().trim_start_matches("cannot read it: ");
                        return Some(Err(io::Error::other(cause)));
                    }
                },
            };
            if let Some(readings) = readings.transpose() {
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
