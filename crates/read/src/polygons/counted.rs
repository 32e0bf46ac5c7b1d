//! Counted lists (`.pol`): a ring is its number of vertices, then their coordinates. The outer
//! ring comes first, and may be followed by the number of holes and the holes.

use fewray_exact::Point;

use crate::ReadError;
use crate::error::quoted;
use crate::shapes::{Shapes, number};
use crate::table::stream::Table;
use crate::text::line_of;

/// The line on which a counted list starts, if the table is one: its first row is a count, alone
/// or with at least a triangle after it.
pub(super) fn first_line(table: &Table<&[u8]>) -> Option<usize> {
    let row = table.first()?;
    let is_count = row.field(0).parse::<u64>().is_ok_and(|count| count >= 3);
    let has_no_point = row.fields.len() == 1 || row.fields.len() >= 7;
    (is_count && has_no_point && table.header().is_none()).then_some(row.line)
}

pub(super) fn read(text: &str, first_line: usize, shapes: &mut Shapes) -> Result<(), ReadError> {
    let is_separator = |c: char| c.is_whitespace() || matches!(c, ',' | ';');
    let words = text.lines().skip(first_line - 1).flat_map(|line| line.split(is_separator));
    let words = words.filter(|word| !word.is_empty());
    let mut list = List { text, words, last: text };
    let mut rings = vec![list.ring(shapes)?];
    if list.words.clone().next().is_some() {
        for _ in 0..list.count("the number of holes")? {
            rings.push(list.ring(shapes)?);
        }
    }
    if let Some(extra) = list.words.next() {
        list.last = extra;
        return Err(list.fault(format!("{} comes after all that was counted", quoted(extra))));
    }
    shapes.add_room(rings);
    Ok(())
}

struct List<'a, Words> {
    text: &'a str,
    words: Words,
    /// The word read last, which places an error.
    last: &'a str,
}

impl<'a, Words: Iterator<Item = &'a str>> List<'a, Words> {
    fn ring(&mut self, shapes: &mut Shapes) -> Result<Vec<Point>, ReadError> {
        let count = self.count("the number of a ring's vertices")?;
        shapes.admit(count.max(1)).map_err(|error| error.at_line(self.line()))?;
        let mut coordinate = |vertex: u64| {
            let word = self.word(|| format!("vertex {vertex} of {count}"))?;
            number(word).map_err(|error| error.at_line(self.line()))
        };
        (1..=count).map(|vertex| Ok(Point::new(coordinate(vertex)?, coordinate(vertex)?))).collect()
    }

    fn count(&mut self, expected: &str) -> Result<u64, ReadError> {
        let word = self.word(|| expected.to_owned())?;
        word.parse().map_err(|_| self.fault(format!("expected {expected}, found {}", quoted(word))))
    }

    fn word(&mut self, expected: impl FnOnce() -> String) -> Result<&'a str, ReadError> {
        let word = self.words.next();
        self.last = word.ok_or_else(|| self.fault(format!("it ends before {}", expected())))?;
        Ok(self.last)
    }

    fn line(&self) -> usize {
        line_of(self.text, self.last)
    }

    fn fault(&self, cause: String) -> ReadError {
        ReadError::content(format!("in this counted list, {cause}; check the counts"))
            .at_line(self.line())
    }
}
