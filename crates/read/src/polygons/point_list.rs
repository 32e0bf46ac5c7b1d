//! Plain `x y` lists and CSV: a vertex per row, and an empty row between rings.

use fewray_exact::Point;

use crate::error::quoted;
use crate::shapes::{Shapes, number};
use crate::table::{Row, Table, column_name, is_number};
use crate::{ReadError, Warning, WarningKind};

pub(super) const X_NAMES: &[&str] = &[
    "x",
    "x_m",
    "x_coord",
    "x_coordinate",
    "xcoord",
    "point_x",
    "pos_x",
    "position_x",
    "easting",
    "east",
    "longitude",
    "lon",
    "long",
    "lng",
];
const Y_NAMES: &[&str] = &[
    "y",
    "y_m",
    "y_coord",
    "y_coordinate",
    "ycoord",
    "point_y",
    "pos_y",
    "position_y",
    "northing",
    "north",
    "latitude",
    "lat",
];
const RING_NAMES: &[&str] = &[
    "ring",
    "ring_id",
    "part",
    "part_id",
    "hole",
    "polygon",
    "polygon_id",
    "shape",
    "shape_id",
    "room",
    "room_id",
    "id",
];

pub(super) fn read(table: &Table, shapes: &mut Shapes) -> Result<(), ReadError> {
    let Some(first) = table.rows().next() else {
        return Err(
            match table.header(X_NAMES).filter(|header| header.column(Y_NAMES).is_some()) {
                Some(header) => ReadError::content("no row below this header has two numbers")
                    .at_line(header.line),
                None => ReadError::content(
                    "this is no known map: expected WKT, GeoJSON or another JSON polygon, \
                 rows of x and y, a counted list, or the YAML of a ROS map",
                ),
            },
        );
    };
    let columns = match Columns::named(table, &first)? {
        Some(columns) => columns,
        None => Columns::unnamed(table, &first, shapes)?,
    };
    shapes.says_degrees =
        columns.header.is_some_and(|header| header.column(&["lat", "latitude"]).is_some());

    let mut blocks: Vec<Block> = Vec::new();
    let mut previous = first;
    let repeats_header =
        |row: &Row| columns.header.is_some_and(|header| header.fields == row.fields);
    for row in table.rows_under(columns.header).filter(|row| !repeats_header(row)) {
        shapes.admit(1)?;
        let point = columns.point(table, &row)?;
        let same_ring = columns.ring_ids.iter().all(|&id| row.field(id) == previous.field(id));
        match &mut blocks[..] {
            [.., block] if same_ring && !row.after_blank => {
                if !block.is_closed() {
                    refuse_ring_label(&row)?;
                }
                block.points.push(point);
            }
            // Too few rows for a ring can only belong with those after them.
            [block] if same_ring && block.points.len() < 3 => {
                block.points.push(point);
                block.spans_a_gap = true;
            }
            _ => blocks.push(Block { line: row.line, points: vec![point], spans_a_gap: false }),
        }
        previous = row;
    }
    shapes.loose_rings = rings(blocks)?;
    Ok(())
}

struct Columns<'t, 'a> {
    /// Without a header, empty fields are not counted.
    xy: [usize; 2],
    header: Option<&'t Row<'a>>,
    /// Columns whose value changes from ring to ring.
    ring_ids: Vec<usize>,
    /// How many fields a row may have under a header; how many numbers it must have without one.
    width: usize,
}

impl<'t, 'a> Columns<'t, 'a> {
    fn named(table: &'t Table<'a>, first: &Row) -> Result<Option<Self>, ReadError> {
        let Some(header) = table.header(X_NAMES) else {
            return Ok(None);
        };
        let xy = match [X_NAMES, Y_NAMES].map(|names| header.column(names)) {
            [Some(x), Some(y)] if x.max(y) < first.fields.len() => [x, y],
            _ => return Ok(None),
        };
        let [x_unit, y_unit] = xy.map(|column| column_name(header.field(column)).1);
        let is_length = |unit: &str| ["mm", "cm", "m", "km", "in", "ft"].contains(&unit);
        if x_unit != y_unit && is_length(&x_unit) && is_length(&y_unit) {
            let message = format!("x is in {x_unit} but y in {y_unit}; give both in one unit");
            return Err(ReadError::content(message).at_line(header.line));
        }
        // An id that changes on most rows numbers the vertices, not the rings.
        let sample: Vec<Row> = table.rows().take(12).collect();
        let is_shared = |&id: &usize| {
            let repeats = sample.windows(2).filter(|pair| pair[0].field(id) == pair[1].field(id));
            2 * repeats.count() >= sample.len()
        };
        let ring_ids =
            RING_NAMES.iter().filter_map(|&name| header.column(&[name])).filter(is_shared);
        let width = header.fields.len();
        Ok(Some(Self { xy, header: Some(header), ring_ids: ring_ids.collect(), width }))
    }

    /// Without names, the two columns of numbers, or the first two if a third is a fixed height.
    fn unnamed(table: &Table, first: &Row, shapes: &mut Shapes) -> Result<Self, ReadError> {
        let numeric: Vec<usize> =
            (0..first.fields.len()).filter(|&i| is_number(first.field(i))).collect();
        let xy = match numeric[..] {
            [x, y] => [x, y],
            [x, y, z] if table.rows().all(|row| row.field(z) == first.field(z)) => [x, y],
            [] | [_] => {
                let row = quoted(&first.fields.join(" "));
                let message = format!("expected two numbers, x and y, found {row}");
                return Err(ReadError::content(message).at_line(first.line));
            }
            _ => return Err(ambiguous(first, &format!("{} numbers", numeric.len()))),
        };
        let may_be_a_vertex = |row: &&Row| {
            let is_as_wide = row.fields.len() == first.fields.len();
            row.may_be_damaged() || (is_as_wide && xy.iter().any(|&i| is_number(row.field(i))))
        };
        for title in table.headings().iter().filter(may_be_a_vertex) {
            let (line, row) = (title.line, quoted(&title.fields.join(" ")));
            let message = format!("line {line}: took {row} for a title, not a vertex");
            shapes.warnings.push(Warning::new(WarningKind::Skipped, message));
        }
        let xy = xy
            .map(|column| first.fields[..column].iter().filter(|field| !field.is_empty()).count());
        Ok(Self { xy, header: None, ring_ids: Vec::new(), width: numeric.len() })
    }

    fn point(&self, table: &Table<'a>, row: &Row<'a>) -> Result<Point, ReadError> {
        let width = match self.header {
            Some(_) => row.fields.len(),
            None => row.fields.iter().filter(|field| is_number(field)).count(),
        };
        if width > self.width {
            return Err(ambiguous(
                row,
                &format!("{width} values where the first has {}", self.width),
            ));
        }
        // Rows that are aligned with runs of tabs differ in their empty fields.
        let filled = |nth| (0..row.fields.len()).filter(|&i| !row.field(i).is_empty()).nth(nth);
        let column =
            |index| if self.header.is_some() { index } else { filled(index).unwrap_or(usize::MAX) };
        let coordinate = |index, name| match table.numeral(row, column(index))?.as_ref() {
            "" => Err(ReadError::content(format!("{name} is missing")).at_line(row.line)),
            numeral => number(numeral).map_err(|error| error.at_line(row.line)),
        };
        Ok(Point::new(coordinate(self.xy[0], "x")?, coordinate(self.xy[1], "y")?))
    }
}

fn ambiguous(row: &Row, content: &str) -> ReadError {
    let message = format!(
        "this row has {content}, so x and y are ambiguous; name all columns in a header row, \
         and separate numbers that have decimal commas by semicolons"
    );
    ReadError::content(message).at_line(row.line)
}

/// Only an empty row ends an open ring, so a comment that seems to start another is ambiguous.
fn refuse_ring_label(row: &Row) -> Result<(), ReadError> {
    let first_word =
        row.comment_above.split(|c: char| !c.is_alphabetic()).find(|word| !word.is_empty());
    let labels = ["hole", "holes", "obstacle", "obstacles", "ring", "polygon", "inner"];
    if first_word.is_some_and(|word| labels.iter().any(|label| word.eq_ignore_ascii_case(label))) {
        let comment = quoted(row.comment_above.trim());
        let message = format!(
            "if the comment {comment} starts a ring, put an empty row before it; if not, remove it"
        );
        return Err(ReadError::content(message).at_line(row.line));
    }
    Ok(())
}

/// Consecutive rows.
struct Block {
    line: usize,
    points: Vec<Point>,
    /// Whether its first rows were joined across empty ones.
    spans_a_gap: bool,
}

impl Block {
    fn is_closed(&self) -> bool {
        self.points.len() > 1 && self.points.first() == self.points.last()
    }
}

fn rings(blocks: Vec<Block>) -> Result<Vec<Vec<Point>>, ReadError> {
    // In a double-spaced file the empty rows mean nothing.
    if blocks.iter().all(|block| block.points.len() == if block.spans_a_gap { 3 } else { 1 }) {
        return Ok(closed_rings(blocks.into_iter().flat_map(|block| block.points).collect()));
    }
    let mut open_start = None;
    for block in &blocks {
        let closes_another = !block.is_closed() && open_start == block.points.last();
        if blocks.len() > 1 && (block.points.len() < 3 || closes_another) {
            let message = "the rows from here are no ring of their own, but an empty row or a new \
                           id sets them apart; keep the rows of a ring together";
            return Err(ReadError::content(message).at_line(block.line));
        }
        open_start = if block.is_closed() { None } else { open_start.or(block.points.first()) };
    }
    Ok(blocks.into_iter().flat_map(|block| closed_rings(block.points)).collect())
}

/// Rings that are each closed need no empty row between them. Anything else is one ring.
fn closed_rings(mut points: Vec<Point>) -> Vec<Vec<Point>> {
    points.dedup();
    let mut lengths = Vec::new();
    let mut rest = &points[..];
    while let Some(first) = rest.first() {
        let Some(closing) = rest.iter().skip(3).position(|point| point == first) else {
            return vec![points];
        };
        lengths.push(closing + 4);
        rest = &rest[closing + 4..];
    }
    let mut points = points.into_iter();
    lengths.into_iter().map(|length| points.by_ref().take(length).collect()).collect()
}
