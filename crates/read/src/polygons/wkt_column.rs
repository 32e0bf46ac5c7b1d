//! A table with WKT in a column, as GIS programs and databases export it.

use std::collections::BTreeSet;

use super::wkt::keyword_at_end;
use crate::error::ReadError;
use crate::table::delimiter::Delimiter;
use crate::table::fields::is_number;
use crate::table::rows::{Row, Rows};
use crate::text_lines::TextLines;

/// How many rows are searched for the first geometry.
const SAMPLE_ROWS: usize = 200;

/// If the text is such a table, its geometries alone, each on the line of its row. The other
/// columns may hold any text, so they must not be taken for comments or coordinates.
pub(super) fn geometries(text: &str) -> Result<Option<String>, ReadError> {
    if text.trim_start().starts_with(['{', '[']) || !text.contains('(') {
        return Ok(None);
    }
    let rows = |delimiter| {
        Rows::new(TextLines::new(text.as_bytes(), u64::MAX), delimiter).of_text_fields()
    };
    let is_table = |&delimiter: &Delimiter| {
        let has_column =
            |row: Row| row.fields.len() > 1 && row.fields.iter().any(|f| is_geometry(f));
        text.contains(|c| delimiter.matches(c))
            && rows(delimiter).take(SAMPLE_ROWS).flatten().any(has_column)
    };
    let delimiters = [Delimiter::Tab, Delimiter::Comma, Delimiter::Bar, Delimiter::Semicolon];
    let Some(delimiter) = delimiters.into_iter().find(is_table) else { return Ok(None) };

    let mut columns = BTreeSet::new();
    for row in rows(delimiter) {
        let fields = row?.fields.into_iter().enumerate();
        columns.extend(fields.filter_map(|(column, field)| is_geometry(&field).then_some(column)));
    }
    let (mut kept, mut line) = (String::new(), 1);
    for row in rows(delimiter) {
        let row = row?;
        kept.extend((line..row.line).map(|_| '\n'));
        line = row.line;
        for (column, field) in row.fields.iter().enumerate() {
            if field.get(..5).is_some_and(|start| start.eq_ignore_ascii_case("SRID="))
                && !field.contains(';')
            {
                // The semicolon after it was taken for a delimiter.
                kept.extend([field, ";"]);
            } else if columns.contains(&column) || has_coordinates(field) && field.contains("((") {
                // Without quotes, a geometry's commas or line breaks have cut it apart.
                if field.matches('(').count() != field.matches(')').count() {
                    return Ok(None);
                }
                kept.extend([field, " "]);
                line += field.matches('\n').count();
            }
        }
    }
    Ok(Some(kept))
}

/// Whether a field is one geometry and nothing else.
fn is_geometry(field: &str) -> bool {
    let has_srid = field.get(..5).is_some_and(|start| start.eq_ignore_ascii_case("SRID="));
    let field = field.split_once(';').filter(|_| has_srid).map_or(field, |(_, rest)| rest);
    let keyword = field.split_once('(').map_or("", |(keyword, _)| keyword);
    let mut words = keyword.split_whitespace();
    words.next().and_then(keyword_at_end).is_some()
        && words.all(|tag| ["Z", "M", "ZM"].iter().any(|known| tag.eq_ignore_ascii_case(known)))
        && field.ends_with(')')
        && field.matches('(').count() == field.matches(')').count()
        && has_coordinates(field)
}

/// Whether a bracket opens on two numbers.
fn has_coordinates(field: &str) -> bool {
    field.split('(').skip(1).any(|inside| {
        let words = inside.split([',', ')']).next().unwrap_or_default().split_whitespace();
        words.take(2).filter(|word| is_number(word)).count() == 2
    })
}
