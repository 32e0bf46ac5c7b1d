//! A table as a stream of rows under a header.

use std::borrow::Cow;
use std::collections::VecDeque;
use std::io::BufRead;

use super::delimiter::Delimiter;
use super::fields::column_name;
use super::head::Head;
use super::numerals::Numerals;
use super::rows::{Row, Rows};
use crate::error::ReadError;
use crate::text_lines::TextLines;
use crate::warning::Warning;

/// How many later rows may explain a number such as `1,234`.
const MAX_ROWS_AHEAD: usize = 10_000;

/// The rows of data, each as soon as it is complete, in constant memory. After an error of the kind
/// `Content`, it goes on with the next row.
pub(crate) struct Table<R> {
    rows: Rows<R>,
    head: Head,
    ahead: VecDeque<Result<Row, ReadError>>,
    numerals: Numerals,
    /// For a point and a comma, the first number such as `1.234` that was taken for a decimal.
    assumed: [Option<(usize, String)>; 2],
}

impl<'a> Table<&'a [u8]> {
    /// A table that is all at hand and may lack a header, so its lines vote on the delimiter.
    pub(crate) fn of_text(
        text: &'a str,
        is_header: impl FnMut(&Row) -> bool,
    ) -> Result<Self, ReadError> {
        let rows = Rows::new(TextLines::new(text.as_bytes(), u64::MAX), Delimiter::of_text(text));
        Self::new(rows, false, is_header)
    }
}

impl<R: BufRead> Table<R> {
    /// A table whose header shows the delimiter. This reads up to the first row of data. If no row
    /// `is_header`, there is no [`header`](Self::header), and the rows mean nothing.
    pub(crate) fn under_header(
        lines: TextLines<R>,
        is_header: impl FnMut(&Row) -> bool,
    ) -> Result<Self, ReadError> {
        Self::new(Rows::new(lines, Delimiter::Comma), true, is_header)
    }

    fn new(
        mut rows: Rows<R>,
        header_decides: bool,
        is_header: impl FnMut(&Row) -> bool,
    ) -> Result<Self, ReadError> {
        let head = Head::read(&mut rows, header_decides, is_header)?;
        rows.width = head.header.as_ref().or(head.first.as_ref()).map_or(0, |row| row.fields.len());
        let mut numerals = Numerals::new(rows.delimiter);
        head.first.iter().flat_map(|row| &row.fields).for_each(|field| numerals.learn(field));
        let ahead = head.first.iter().cloned().map(Ok).collect();
        Ok(Self { rows, head, ahead, numerals, assumed: [None, None] })
    }

    /// The names of the columns. A row of units below them is in them, as in `range (mm)`.
    pub(crate) fn header(&self) -> Option<&Row> {
        self.head.header.as_ref()
    }

    /// The first row of data.
    pub(crate) fn first(&self) -> Option<&Row> {
        self.head.first.as_ref()
    }

    /// Names the rows above the data that were passed over and may be data.
    pub(crate) fn warnings(&self) -> Vec<Warning> {
        self.head.warnings()
    }

    /// Whether an empty line comes next. It waits for no more than that line.
    pub(crate) fn is_blank_next(&mut self) -> bool {
        if !self.ahead.is_empty() {
            return false;
        }
        match self.rows.lines.next() {
            Some(Ok(line)) if line.text.trim().is_empty() => return true,
            Some(Ok(line)) => self.rows.lines.put_back(line),
            Some(Err(error)) => self.ahead.push_back(Err(error)),
            None => {}
        }
        false
    }

    /// A field spelled with a decimal point and no grouping, ready for `parse`; empty if absent.
    ///
    /// Only a number that would otherwise be refused as ambiguous makes it wait for later rows.
    pub(crate) fn numeral<'r>(
        &mut self,
        row: &'r Row,
        column: usize,
    ) -> Result<Cow<'r, str>, ReadError> {
        let field = row.field(column);
        if let Some(mark) = Numerals::doubtful_mark(field) {
            while self.numerals.is_open()
                && self.numerals.plain(field).is_err()
                && self.ahead.len() < MAX_ROWS_AHEAD
                && let Some(later) = self.read()
            {
                self.ahead.push_back(later);
            }
            if self.numerals.plain(field).is_ok() {
                let assumed = &mut self.assumed[usize::from(mark == ',')];
                assumed.get_or_insert_with(|| (row.line, field.to_owned()));
            }
        }
        self.numerals.plain(field).map_err(|error| error.at_line(row.line))
    }

    fn read(&mut self) -> Option<Result<Row, ReadError>> {
        // Files that were joined repeat their header.
        let header = self.head.header.as_ref();
        let row = self.rows.find(|row| !row.as_ref().is_ok_and(|row| repeats(header, row)))?;
        Some(row.and_then(|row| {
            row.fields.iter().for_each(|field| self.numerals.learn(field));
            for assumed in &mut self.assumed {
                if let Some((line, field)) = assumed
                    && let Err(error) = self.numerals.plain(field)
                {
                    let error = error.at_line(*line);
                    *assumed = None;
                    return Err(error);
                }
            }
            Ok(row)
        }))
    }
}

fn repeats(header: Option<&Row>, row: &Row) -> bool {
    header.is_some_and(|header| {
        let mut pairs = header.fields.iter().zip(&row.fields);
        header.fields.len() == row.fields.len()
            && pairs.all(|(name, field)| {
                name.starts_with(field.as_str()) && column_name(name).0 == column_name(field).0
            })
    })
}

impl<R: BufRead> Iterator for Table<R> {
    type Item = Result<Row, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.ahead.pop_front().or_else(|| self.read())
    }
}

#[cfg(test)]
mod tests {
    use std::io::{self, BufReader, Read};

    use super::*;

    /// A pipe that stays open, where reading would wait for ever.
    struct Silent;

    impl Read for Silent {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("it waited for more");
        }
    }

    #[test]
    fn each_row_comes_without_waiting_for_the_next() {
        for end in ["\n", "\r\n", "\r"] {
            let text = "Title\nscan;range\n\"a\nb\";1,5\nc;\"2\"5\nd;1,234\n".replace('\n', end);
            let lines = TextLines::endless(BufReader::new(text.as_bytes().chain(Silent)), 100);
            let mut table =
                Table::under_header(lines, |row| row.column(&["range"]).is_some()).unwrap();
            let mut next = || {
                let row = table.next().unwrap().map_err(|error| error.line())?;
                Ok((row.line, table.numeral(&row, 1).unwrap().into_owned()))
            };
            assert_eq!(
                [next(), next(), next()],
                [Ok((3, "1.5".into())), Err(Some(5)), Ok((6, "1.234".into()))]
            );
        }
    }
}
