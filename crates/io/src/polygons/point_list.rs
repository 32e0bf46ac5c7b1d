//! Plain `x y` lists and CSV: a vertex per row, and an empty row between rings.

use fewray_exact::Point;

use super::{Shapes, number};
use crate::error::quoted;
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
        return Err(ReadError::content(
            "this is no known map: expected WKT, GeoJSON or another JSON polygon, \
             rows of x and y, a counted list, or the YAML of a ROS map",
        ));
    };
    let columns = match Columns::named(table, &first)? {
        Some(columns) => columns,
        None => Columns::unnamed(table, &first, shapes)?,
    };
    shapes.says_degrees =
        columns.header.is_some_and(|header| header.column(&["lat", "latitude"]).is_some());

    let mut blocks: Vec<Block> = Vec::new();
    let mut previous = first;
    for row in
        table.rows().filter(|row| columns.header.is_none_or(|header| header.fields != row.fields))
    {
        shapes.admit(1)?;
        let point = columns.point(table, &row)?;
        let same_ring = columns.ring_ids.iter().all(|&id| row.field(id) == previous.field(id));
        match blocks.last_mut() {
            Some(block) if same_ring && !row.after_blank => block.points.push(point),
            _ => blocks.push(Block { line: row.line, points: vec![point] }),
        }
        previous = row;
    }
    shapes.loose_rings = rings(blocks)?;
    Ok(())
}

struct Columns<'t, 'a> {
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
        // An id that differs between the first two rows numbers the vertices, not the rings.
        let second = table.rows().nth(1);
        let is_shared =
            |&id: &usize| second.as_ref().is_some_and(|row| row.field(id) == first.field(id));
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
            row.fields.len() == first.fields.len() && xy.iter().any(|&i| is_number(row.field(i)))
        };
        if let Some(title) = table.headings().last().filter(may_be_a_vertex) {
            let (line, row) = (title.line, quoted(&title.fields.join(" ")));
            let message = format!("line {line}: took {row} for a title, not a vertex");
            shapes.warnings.push(Warning::new(WarningKind::Skipped, message));
        }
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
        let coordinate = |column, name| match table.numeral(row, column)?.as_ref() {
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

/// Consecutive rows.
struct Block {
    line: usize,
    points: Vec<Point>,
}

fn rings(blocks: Vec<Block>) -> Result<Vec<Vec<Point>>, ReadError> {
    // In a double-spaced file the empty rows mean nothing.
    if blocks.iter().all(|block| block.points.len() == 1) {
        return Ok(closed_rings(blocks.into_iter().flat_map(|block| block.points).collect()));
    }
    let is_closed =
        |block: &Block| block.points.len() > 1 && block.points.first() == block.points.last();
    let mut open_start = None;
    for (index, block) in blocks.iter().enumerate() {
        let closes_another = !is_closed(block) && open_start == block.points.last();
        if blocks.len() > 1 && (block.points.len() < 3 || closes_another) {
            let message = "the rows from here are no ring of their own, but an empty row or a new \
                           id sets them apart; keep the rows of a ring together";
            return Err(ReadError::content(message).at_line(blocks[index].line));
        }
        open_start = if is_closed(block) { None } else { open_start.or(block.points.first()) };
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
