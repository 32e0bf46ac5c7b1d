//! Plain `x y` lists and CSV: a vertex per row, and an empty row between rings.

use fewray_exact::Point;

use super::line_list;
use super::vertex_rows::rings;
use crate::error::ReadError;
use crate::shapes::{Shapes, number};
use crate::table::fields::{column_name, is_number};
use crate::table::rows::Row;
use crate::table::stream::Table;

const X_NAMES: &[&str] = &[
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

/// The table of a text, under a header that names x and y if it has one.
pub(super) fn table(text: &str) -> Result<Table<&[u8]>, ReadError> {
    Table::of_text(text, |row| named_xy(row).is_some() || line_list::end_columns(row).is_some())
}

fn named_xy(header: &Row) -> Option<[usize; 2]> {
    Some([header.column(X_NAMES)?, header.column(Y_NAMES)?])
}

/// The rows are the vertices of rings, unless they are known to be those of lines.
pub(super) fn read(
    mut table: Table<&[u8]>,
    as_lines: bool,
    shapes: &mut Shapes,
) -> Result<(), ReadError> {
    let header = table.header().filter(|header| named_xy(header).is_none());
    if let Some(columns) = header.and_then(line_list::end_columns) {
        return line_list::read_ends(table, columns, shapes);
    }
    let Some(first) = table.first() else {
        return Err(match table.header() {
            Some(header) => {
                ReadError::content("no row below this header has two numbers").at_line(header.line)
            }
            None => ReadError::content(
                "this is no known map: expected WKT, GeoJSON or another JSON polygon, \
                 rows of x and y, a counted list, or the YAML of a ROS map",
            ),
        });
    };
    let columns = match Columns::named(table.header(), first)? {
        Some(columns) => columns,
        None => Columns::unnamed(first)?,
    };
    let header = columns.header.as_ref();
    shapes.says_degrees = header.is_some_and(|row| row.column(&["lat", "latitude"]).is_some());
    shapes.warnings.extend(table.warnings());

    let (mut rows, mut points) = (Vec::<Row>::new(), Vec::new());
    while let Some(mut row) = table.next().transpose()? {
        shapes.admit(1)?;
        // Rows that are aligned with runs of tabs differ in their empty fields.
        row.fields.retain(|field| header.is_some() || !field.is_empty());
        points.push(columns.point(&mut table, &row)?);
        columns.check_height(rows.first().unwrap_or(&row), &row)?;
        rows.push(row);
    }
    if as_lines {
        line_list::join(header, &rows, points, shapes);
    } else {
        shapes.loose_rings = rings(header, columns.xy, &rows, points, &mut shapes.warnings)?;
    }
    Ok(())
}

struct Columns {
    /// Without a header, empty fields are not counted.
    xy: [usize; 2],
    /// A third number that has no name. Only a fixed height leaves x and y plain.
    height: Option<usize>,
    header: Option<Row>,
    /// How many fields a row may have under a header; how many numbers it must have without one.
    width: usize,
}

impl Columns {
    fn named(header: Option<&Row>, first: &Row) -> Result<Option<Self>, ReadError> {
        let Some((header, xy)) = header.zip(header.and_then(named_xy)) else { return Ok(None) };
        // The words of `Plan of x and y` name no columns.
        let numbers = first.fields.iter().filter(|field| is_number(field)).count();
        if xy[0].max(xy[1]) >= first.fields.len() && numbers >= 2 {
            return Ok(None);
        }
        let [x_unit, y_unit] = xy.map(|column| column_name(header.field(column)).1);
        let is_length = |unit: &str| ["mm", "cm", "m", "km", "in", "ft"].contains(&unit);
        if x_unit != y_unit && is_length(&x_unit) && is_length(&y_unit) {
            let message = format!("x is in {x_unit} but y in {y_unit}; give both in one unit");
            return Err(ReadError::content(message).at_line(header.line));
        }
        Ok(Some(Self {
            xy,
            height: None,
            header: Some(header.clone()),
            width: header.fields.len(),
        }))
    }

    /// Without names, the two columns of numbers, or the first two of three.
    fn unnamed(first: &Row) -> Result<Self, ReadError> {
        let filled = first.fields.iter().filter(|field| !field.is_empty()).enumerate();
        let numeric: Vec<usize> =
            filled.filter_map(|(i, field)| is_number(field).then_some(i)).collect();
        let (xy, height) = match numeric[..] {
            [x, y] => ([x, y], None),
            [x, y, z] => ([x, y], Some(z)),
            [] | [_] => {
                let message = format!("expected two numbers, x and y, found {}", first.shown());
                return Err(ReadError::content(message).at_line(first.line));
            }
            _ => return Err(ambiguous(first, &format!("{} numbers", numeric.len()))),
        };
        Ok(Self { xy, height, header: None, width: numeric.len() })
    }

    fn check_height(&self, first: &Row, row: &Row) -> Result<(), ReadError> {
        match self.height {
            Some(z) if row.field(z) != first.field(z) => Err(ambiguous(first, "3 numbers")),
            _ => Ok(()),
        }
    }

    fn point(&self, table: &mut Table<&[u8]>, row: &Row) -> Result<Point, ReadError> {
        let width = match self.header {
            Some(_) => row.fields.len(),
            None => row.fields.iter().filter(|field| is_number(field)).count(),
        };
        if width > self.width {
            let content = format!("{width} values where the first has {}", self.width);
            return Err(ambiguous(row, &content));
        }
        let mut coordinate = |column, name| match table.numeral(row, column)?.as_ref() {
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
