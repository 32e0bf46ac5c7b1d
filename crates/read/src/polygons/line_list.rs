//! Tables of walls: a row for each wall, or a row for each vertex of a line.

use fewray_exact::Point;

use super::vertex_rows::RING_NAMES;
use crate::error::ReadError;
use crate::shapes::{Shapes, number};
use crate::table::rows::Row;
use crate::table::stream::Table;

const END_NAMES: [[&str; 4]; 6] = [
    ["x1", "y1", "x2", "y2"],
    ["x0", "y0", "x1", "y1"],
    ["start_x", "start_y", "end_x", "end_y"],
    ["x_start", "y_start", "x_end", "y_end"],
    ["from_x", "from_y", "to_x", "to_y"],
    ["x_from", "y_from", "x_to", "y_to"],
];

const LINE_NAMES: &[&str] = &["wall", "wall_id", "line", "line_id", "segment", "segment_id"];

/// The columns of a wall's two ends. A third point would make the row some other shape.
pub(super) fn end_columns(header: &Row) -> Option<[usize; 4]> {
    let columns = |names: &[&str; 4]| {
        names.iter().map(|name| header.column(&[name])).collect::<Option<Vec<_>>>()?.try_into().ok()
    };
    let points = ["x0", "x1", "x2", "x3"].iter().filter_map(|name| header.column(&[name])).count();
    END_NAMES.iter().find_map(columns).filter(|_| points < 3)
}

pub(super) fn read_ends(
    mut table: Table<&[u8]>,
    columns: [usize; 4],
    shapes: &mut Shapes,
) -> Result<(), ReadError> {
    shapes.warnings.extend(table.warnings());
    let width = table.header().map_or(0, |header| header.fields.len());
    while let Some(row) = table.next().transpose()? {
        shapes.admit(2)?;
        if row.fields.len() > width {
            let message = "this row has more values than the header; separate numbers that have \
                           decimal commas by semicolons";
            return Err(ReadError::content(message).at_line(row.line));
        }
        let [x1, y1, x2, y2] = columns.map(|column| {
            number(&table.numeral(&row, column)?).map_err(|error| error.at_line(row.line))
        });
        shapes.add_line(vec![Point::new(x1?, y1?), Point::new(x2?, y2?)], row.line);
    }
    Ok(())
}

/// Joins the points, one from each row, up to an empty row, a new id or their return to the start.
pub(super) fn join(header: Option<&Row>, rows: &[Row], points: Vec<Point>, shapes: &mut Shapes) {
    let ids = LINE_NAMES.iter().chain(RING_NAMES).filter_map(|&name| header?.column(&[name]));
    // An id that changes at once numbers the vertices.
    let is_shared = |&id: &usize| matches!(rows, [a, b, ..] if a.field(id) == b.field(id));
    let ids: Vec<usize> = ids.filter(is_shared).collect();
    let is_double_spaced = rows.iter().skip(1).all(|row| row.after_blank);
    for (at, (row, point)) in rows.iter().zip(points).enumerate() {
        let goes_on = || {
            (is_double_spaced || !row.after_blank)
                && ids.iter().all(|&id| row.field(id) == rows[at - 1].field(id))
        };
        match shapes.lines.last_mut() {
            Some(line) if goes_on() && !(line.points.len() > 3 && line.is_closed()) => {
                line.points.push(point);
            }
            _ => shapes.add_line(vec![point], row.line),
        }
    }
}
