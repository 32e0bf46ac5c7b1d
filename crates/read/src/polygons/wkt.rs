//! Finds the WKT geometries in a text: one alone, one per line, or a column of a CSV file.

use std::ops::Range;

use fewray_map::WktError;
use fewray_map::internal::parse_wkt;

use super::Shapes;
use crate::error::quoted;
use crate::table::is_number;
use crate::text::line_of;
use crate::{Limit, ReadError};

/// The first six bound rooms. The others are known only to be refused by name.
const KEYWORDS: [&str; 11] = [
    "POLYGON",
    "MULTIPOLYGON",
    "LINESTRING",
    "MULTILINESTRING",
    "LINEARRING",
    "GEOMETRYCOLLECTION",
    "POINT",
    "MULTIPOINT",
    "CURVEPOLYGON",
    "MULTISURFACE",
    "CIRCULARSTRING",
];

pub(super) fn is_wkt(text: &str) -> bool {
    let is_empty_geometry = || {
        let (before, last) = text.trim_end().rsplit_once(char::is_whitespace)?;
        keyword_at_end(before).filter(|_| last.eq_ignore_ascii_case("EMPTY"))
    };
    next_geometry(text, 0).is_some() || is_empty_geometry().is_some()
}

pub(super) fn read(text: &str, shapes: &mut Shapes) -> Result<(), ReadError> {
    let mut read_to = 0;
    while let Some((keyword, range)) = next_geometry(text, read_to) {
        refuse_coordinates(text, &text[read_to..range.start])?;
        read_to = range.end;
        let geometry = &text[range.clone()];
        shapes.admit(1 + geometry.bytes().filter(|&byte| byte == b',').count() as u64)?;
        add(keyword, geometry, shapes).map_err(|error| placed(&error, text, range.start))?;
    }
    refuse_coordinates(text, &text[read_to..])
}

fn add(keyword: &str, geometry: &str, shapes: &mut Shapes) -> Result<(), WktError> {
    match keyword {
        "LINESTRING" | "LINEARRING" => {
            parse_wkt(geometry)?.into_iter().for_each(|room| shapes.add_line(room.into_rings().0));
        }
        "MULTILINESTRING" => {
            // A polygon has the same grammar; the padding keeps the columns of errors.
            for room in parse_wkt(&format!("        POLYGON{}", &geometry[keyword.len()..]))? {
                let (first, rest) = room.into_rings();
                std::iter::once(first).chain(rest).for_each(|line| shapes.add_line(line));
            }
        }
        _ => shapes.rooms.extend(parse_wkt(geometry)?),
    }
    Ok(())
}

/// The keyword and extent of the first geometry that starts at or after `from`.
fn next_geometry(text: &str, from: usize) -> Option<(&'static str, Range<usize>)> {
    text[from..].match_indices('(').find_map(|(offset, _)| {
        let open = from + offset;
        let (keyword, start) = keyword_at_end(&text[from..open])?;
        // A title such as `Polygon (metres)` is no geometry.
        let first = text[open + 1..].trim_start();
        let word = first.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let is_title = !word.is_empty() && !word.eq_ignore_ascii_case("EMPTY") && !is_number(word);
        (keyword == "GEOMETRYCOLLECTION" || !is_title)
            .then(|| (keyword, from + start..open + bracketed_len(&text[open..])))
    })
}

/// The keyword with which `text` ends, but for a tag such as `Z`, and where it starts.
fn keyword_at_end(text: &str) -> Option<(&'static str, usize)> {
    let text = text.trim_end().trim_end_matches(['Z', 'z', 'M', 'm']).trim_end();
    let start = text.trim_end_matches(|c: char| c.is_ascii_alphabetic()).len();
    let keyword =
        KEYWORDS.into_iter().find(|keyword| text[start..].eq_ignore_ascii_case(keyword))?;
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
