//! Finds the WKT geometries in a text: one alone, one per line, or a column of a CSV file.

use std::ops::Range;

use fewray_map::WktError;
use fewray_map::internal::{WktPart, parse_wkt_parts, wkt_keywords};

use crate::error::{ReadError, quoted};
use crate::limits::Limit;
use crate::shapes::Shapes;
use crate::table::fields::is_number;
use crate::text::line_of;

pub(super) fn is_wkt(text: &str) -> bool {
    let is_empty_geometry = || {
        let (before, last) = text.trim_end().rsplit_once(char::is_whitespace)?;
        keyword_at_end(before).filter(|_| last.eq_ignore_ascii_case("EMPTY"))
    };
    next_geometry(text, 0).is_some() || is_empty_geometry().is_some()
}

pub(super) fn read(text: &str, shapes: &mut Shapes) -> Result<(), ReadError> {
    let (mut read_to, mut line) = (0, 1);
    while let Some(range) = next_geometry(text, read_to) {
        let (between, geometry) = (&text[read_to..range.start], &text[range.clone()]);
        refuse_coordinates(text, between)?;
        line += between.matches('\n').count();
        if let Some(srid) = srid_at_end(between) {
            shapes.set_srid(srid, line);
        }
        shapes.admit(1 + geometry.bytes().filter(|&byte| byte == b',').count() as u64)?;
        for part in parse_wkt_parts(geometry).map_err(|error| placed(&error, text, range.start))? {
            match part {
                WktPart::Polygon(room) => shapes.rooms.push(room),
                WktPart::Line { points, line: own } => shapes.add_line(points, line + own - 1),
                WktPart::Point => shapes.points += 1,
            }
        }
        line += geometry.matches('\n').count();
        read_to = range.end;
    }
    refuse_coordinates(text, &text[read_to..])
}

/// The number in the `SRID=…;` with which `text` ends.
fn srid_at_end(text: &str) -> Option<u32> {
    let (before, number) = text.trim_end().strip_suffix(';')?.rsplit_once('=')?;
    let word = before.trim_end().rsplit(|c: char| !c.is_ascii_alphabetic()).next()?;
    number.trim().parse().ok().filter(|_| word.eq_ignore_ascii_case("SRID"))
}

/// The extent of the first geometry that starts at or after `from`.
fn next_geometry(text: &str, from: usize) -> Option<Range<usize>> {
    text[from..].match_indices('(').find_map(|(offset, _)| {
        let open = from + offset;
        let (keyword, start) = keyword_at_end(&text[from..open])?;
        // A title such as `Polygon (metres)` is no geometry.
        let first = text[open + 1..].trim_start();
        let word = first.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let is_title = !word.is_empty() && !word.eq_ignore_ascii_case("EMPTY") && !is_number(word);
        let is_geometry = match keyword {
            "GEOMETRYCOLLECTION" => true,
            "TIN" | "TRIANGLE" => first.starts_with('(') || keyword_at_end(word).is_some(),
            "POLYGON" | "POINT" | "LINESTRING" => !is_title,
            _ => !is_title || keyword_at_end(word).is_some(),
        };
        is_geometry.then(|| from + start..open + bracketed_len(&text[open..]))
    })
}

/// The keyword with which `text` ends, but for a tag such as `Z`, and where it starts.
pub(super) fn keyword_at_end(text: &str) -> Option<(&'static str, usize)> {
    let text = text.trim_end().trim_end_matches(['Z', 'z', 'M', 'm']).trim_end();
    let start = text.trim_end_matches(|c: char| c.is_ascii_alphabetic()).len();
    let keyword = wkt_keywords().find(|keyword| text[start..].eq_ignore_ascii_case(keyword))?;
    Some((keyword, start))
}

/// The length up to the bracket that closes the first, or of all the text if none does.
fn bracketed_len(text: &str) -> usize {
    let mut depth = 0_usize;
    let closes = |byte| {
        depth = depth + usize::from(byte == b'(') - usize::from(byte == b')');
        depth == 0
    };
    text.bytes().position(closes).map_or(text.len(), |at| at + 1)
}

/// Between geometries there may be titles and other columns, but no ring that lost its keyword.
fn refuse_coordinates(text: &str, between: &str) -> Result<(), ReadError> {
    let is_point = |part: &&str| {
        let words = part.split(',').next().unwrap_or_default().split_whitespace();
        words.take(2).filter(|word| is_number(word)).count() == 2
    };
    let after_brackets = between.split(['(', ')']).skip(1);
    let stray =
        after_brackets.chain(between.split(',').filter(|_| between.contains(')'))).find(is_point);
    stray.map_or(Ok(()), |part| {
        let message = format!(
            "the coordinates {} belong to no POLYGON; check the keyword and brackets before them",
            quoted(part.trim())
        );
        Err(ReadError::content(message).at_line(line_of(text, part.trim_start())))
    })
}

/// An error in the geometry at `start`, placed in the whole text.
fn placed(error: &WktError, text: &str, start: usize) -> ReadError {
    let line = line_of(text, &text[start..]) + error.line() - 1;
    let before = text[..start].rsplit('\n').next().filter(|_| error.line() == 1);
    let column = error.column() + before.map_or(0, |before| before.chars().count());
    let message = error.to_string();
    let cause = message.split_once(": ").map_or(message.as_str(), |(_, cause)| cause);
    if cause.starts_with("collections nest") {
        return Limit::Nesting.exceeded(Limit::Nesting.default_value()).at_line(line);
    }
    ReadError::content(format!("{cause} (column {column})")).at_line(line)
}
