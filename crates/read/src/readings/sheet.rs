//! A table with one reading in each row.

use std::f64::consts::TAU;
use std::io::BufRead;

use fewray_exact::Rational;
use fewray_sensor::Reading;

use super::beam::{Beam, parse_float};
use super::columns::{Columns, Role, Unit, names};
use super::meaning::described;
use super::options::ScanOptions;
use crate::error::{ReadError, quoted};
use crate::table::fields::is_missing;
use crate::table::rows::Row;
use crate::table::stream::Table;
use crate::text_lines::TextLines;
use crate::warning::Warning;

/// A full turn, allowing for its being rounded up in the file.
const MOST_RADIANS: f64 = TAU + 0.02;

/// Take each row from the `table`, and ask for its [`beam`](Self::beam).
pub(crate) struct Sheet<R> {
    pub(crate) table: Table<R>,
    pub(crate) header: Row,
    pub(crate) columns: Columns,
}

impl<R: BufRead> Sheet<R> {
    pub(crate) fn open(lines: TextLines<R>, options: &ScanOptions) -> Result<Self, ReadError> {
        let mut partial = None;
        let table = Table::under_header(lines, |row| {
            let named = [Role::Bearing, Role::Range].map(|role| names(row, role));
            if named.contains(&true) {
                partial = Some(row.clone());
            }
            named == [true; 2]
        })?;
        if let (None, Some(partial)) = (table.header(), partial) {
            Columns::new(&partial, options)?;
        }
        Self::new(table, options)
    }

    pub(crate) fn new(table: Table<R>, options: &ScanOptions) -> Result<Self, ReadError> {
        let header = table.header().cloned().ok_or_else(|| {
            ReadError::content(
                "expected a LaserScan message, or a table under a header such as \
                 \"bearing_deg,range\" or, for radians, \"bearing,range\"",
            )
        })?;
        Ok(Self { columns: Columns::new(&header, options)?, header, table })
    }

    /// On the rows above the data, and on the columns.
    pub(crate) fn warnings(&self) -> Vec<Warning> {
        [self.table.warnings(), self.columns.warnings(&self.header)].concat()
    }

    pub(crate) fn scan_name<'r>(&self, row: &'r Row) -> Result<&'r str, ReadError> {
        match self.columns.get(Role::Scan).map(|column| row.field(column.index)) {
            None => Ok("1"),
            Some("") => Err(fault(row, "the scan's name is empty; give it in every row")),
            Some(name) => Ok(name),
        }
    }

    pub(crate) fn beam(&mut self, row: &Row) -> Result<Beam, ReadError> {
        check_width(&self.header, row)?;
        let bare =
            Beam::new(self.bearing(row)?, self.number(row, Role::Range)?.unwrap_or(f64::NAN));
        let whole = self.described(row, bare);
        // Programs fill the rest of a row that has no distance with anything.
        if bare.is_in_range() { whole } else { Ok(whole.unwrap_or(bare)) }
    }

    fn described(&mut self, row: &Row, bare: Beam) -> Result<Beam, ReadError> {
        let mut number =
            |role, missing| self.number(row, role).map(|value| value.unwrap_or(missing));
        let sensor = [number(Role::X, 0.0)?, number(Role::Y, 0.0)?];
        let (error, cone) = (number(Role::Error, f64::NAN)?, number(Role::Cone, f64::NAN)?);
        let beam = Beam { sensor, error, cone, ..bare };
        let checked =
            Reading::no_return(beam.bearing).and_then(|reading| described(reading, &beam));
        checked.map(|_| beam).map_err(|error| fault(row, error.to_string()))
    }

    fn bearing(&mut self, row: &Row) -> Result<f64, ReadError> {
        let bearing = self.number(row, Role::Bearing)?;
        let bearing = bearing.ok_or_else(|| fault(row, "the bearing is missing"))?;
        let unit = self.columns.get(Role::Bearing).map(|column| column.unit);
        if unit == Some(Unit::Unstated) && bearing.is_finite() && bearing.abs() > MOST_RADIANS {
            let message = format!(
                "the bearing {bearing:?} is more than a full turn in radians; name the column \
                 bearing_deg if it is in degrees, or bearing_rad if it is not, or give --angle-unit"
            );
            return Err(fault(row, message));
        }
        Ok(bearing)
    }

    /// A value in radians or metres; `None` if it, or its column, is missing.
    fn number(&mut self, row: &Row, role: Role) -> Result<Option<f64>, ReadError> {
        let Some(column) = self.columns.get(role) else { return Ok(None) };
        number_in(&mut self.table, &self.header, row, column.index, column.unit)
    }
}

pub(crate) fn check_width(header: &Row, row: &Row) -> Result<(), ReadError> {
    let [found, width] = [row, header].map(|row| row.fields.len());
    if found > width {
        let advice = "decimal commas need another separator";
        return Err(fault(
            row,
            format!("there are {found} fields, but the header has {width}; {advice}"),
        ));
    }
    Ok(())
}

/// A field's value in radians or metres; `None` if it is missing.
pub(crate) fn number_in(
    table: &mut Table<impl BufRead>,
    header: &Row,
    row: &Row,
    index: usize,
    unit: Unit,
) -> Result<Option<f64>, ReadError> {
    let numeral = table.numeral(row, index)?;
    if is_missing(&numeral) {
        return Ok(None);
    }
    let numeral = match unit {
        Unit::Degrees => numeral.trim_end_matches('°'),
        _ => &numeral,
    };
    let fraction = || Some(numeral.parse::<Rational>().ok()?.to_f64());
    let value = parse_float(numeral).or_else(fraction).ok_or_else(|| {
        let [field, name] = [row, header].map(|row| quoted(row.field(index)));
        fault(row, format!("{field} in the column {name} is not a number"))
    })?;
    Ok(Some(unit.convert(value)))
}

fn fault(row: &Row, message: impl Into<String>) -> ReadError {
    ReadError::content(message).at_line(row.line)
}
