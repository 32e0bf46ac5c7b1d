//! Tells the text formats of readings apart, by their first lines.

use std::io::BufRead;

use super::gathering::Gathering;
use super::message::key_index;
use super::sheet::Sheet;
use super::{capture, echo_table};
use crate::error::ReadError;
use crate::table::rows::comment_line;
use crate::text_lines::TextLines;

/// No message has so many lines before its angles; what does is taken for a table.
const MAX_LINES_AHEAD: usize = 10_000;

#[derive(Clone, Copy)]
enum Format {
    Messages,
    NamedEchoes,
    BareEchoes,
    Sheet,
}

/// Reads the whole text.
pub(crate) fn read(
    mut lines: TextLines<impl BufRead>,
    into: &mut Gathering,
) -> Result<(), ReadError> {
    let (mut ahead, mut format) = (Vec::new(), None);
    while format.is_none() && ahead.len() < MAX_LINES_AHEAD {
        let Some(line) = lines.next().transpose()? else { break };
        format = shown_by(&line.text);
        ahead.push(line);
    }
    ahead.into_iter().rev().for_each(|line| lines.put_back(line));
    match format.unwrap_or(Format::Sheet) {
        Format::Messages => capture::read(lines, into)?,
        Format::NamedEchoes => echo_table::read_named(lines, into)?,
        Format::BareEchoes => echo_table::read_bare(lines, into)?,
        Format::Sheet => read_sheet(lines, into)?,
    }
    match into.is_empty() {
        true => Err(ReadError::content("there is no whole LaserScan message")),
        false => Ok(()),
    }
}

/// Whether a line of YAML or JSON has a key that only a message has.
fn has_key(line: &str) -> bool {
    let Some((before, _)) = line.rsplit_once(':') else { return false };
    // In JSON on one line, a key may stand anywhere.
    let keys = before.split(':').flat_map(|part| part.rsplit(['{', ',']).next());
    let keys = keys.take(if line.contains('{') { usize::MAX } else { 1 });
    keys.map(|key| key.trim_matches([' ', '\t', '-', '"', '\'']))
        .any(|key| matches!(key_index(key), Some(0 | 2 | 5)))
}

fn shown_by(line: &str) -> Option<Format> {
    let names = || {
        line.split([',', ';', '\t']).map(|name| name.trim_matches([' ', '"'])).collect::<Vec<_>>()
    };
    if comment_line(line).is_none() && has_key(line) {
        Some(Format::Messages)
    } else if echo_table::is_header(&names()) {
        Some(Format::NamedEchoes)
    } else if echo_table::is_bare_row(line) {
        Some(Format::BareEchoes)
    } else {
        let lower = line.to_lowercase();
        let has = |words: [&str; 2]| words.iter().any(|word| lower.contains(word));
        let is_header = has(["bearing", "angle"]) && has(["range", "dist"]) && names().len() > 1;
        (is_header && !line.contains(':') && comment_line(line).is_none()).then_some(Format::Sheet)
    }
}

fn read_sheet(lines: TextLines<impl BufRead>, into: &mut Gathering) -> Result<(), ReadError> {
    let mut sheet = Sheet::open(lines, &into.options)?;
    into.checks.set_units(sheet.columns.units());
    into.warnings.extend(sheet.warnings());
    while let Some(row) = sheet.table.next().transpose()? {
        into.add(sheet.scan_name(&row)?, Some(row.line), &[sheet.beam(&row)?])?;
    }
    match into.is_empty() {
        true => {
            Err(ReadError::content("there are no readings below the header")
                .at_line(sheet.header.line))
        }
        false => Ok(()),
    }
}
