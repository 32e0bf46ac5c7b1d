//! A table with one reading in each row.

use std::collections::HashMap;
use std::f64::consts::TAU;

use fewray_exact::Rational;
use fewray_sensor::{Reading, Scan};

use super::LoadedScans;
use super::columns::{Columns, Role, Unit, names};
use super::message::parse_float;
use super::range_filter::RangeFilter;
use crate::error::quoted;
use crate::table::fields::is_missing;
use crate::table::rows::Row;
use crate::table::stream::Table;
use crate::text_lines::TextLines;
use crate::{ReadError, Warning, WarningKind};

/// A full turn, allowing for its being rounded up in the file.
const MOST_RADIANS: f64 = TAU + 0.02;

pub(super) fn read(text: &str) -> Result<LoadedScans, ReadError> {
    let mut partial = None;
    let table = Table::under_header(TextLines::new(text.as_bytes(), u64::MAX), |row| {
        let named = [Role::Bearing, Role::Range].map(|role| names(row, role));
        if named.contains(&true) {
            partial = Some(row.clone());
        }
        named == [true; 2]
    })?;
    let Some(header) = table.header().cloned() else {
        partial.as_ref().map(Columns::new).transpose()?;
        return Err(ReadError::content(
            "expected a LaserScan message, or a table under a header such as \"bearing_deg,range\" \
             or, for radians, \"bearing,range\"",
        ));
    };
    let header = &header;
    let mut sheet = Sheet { table, header, columns: Columns::new(header)? };

    let mut filter = RangeFilter::default();
    let mut groups: Vec<Group> = Vec::new();
    let mut places = HashMap::new();
    while let Some(row) = sheet.table.next().transpose()? {
        let at_row = |error: ReadError| error.at_line(row.line);
        let name = sheet.scan_name(&row).map_err(at_row)?;
        let place = *places.entry(name.to_owned()).or_insert_with(|| {
            groups.push(Group { name: name.into(), line: row.line, rows: 0, readings: Vec::new() });
            groups.len() - 1
        });
        groups[place].rows += 1;
        groups[place].readings.extend(sheet.reading(&row, &mut filter).map_err(at_row)?);
    }
    if groups.is_empty() {
        return Err(
            ReadError::content("there are no readings below the header").at_line(header.line)
        );
    }
    let mut warnings = [sheet.table.warnings(), sheet.columns.warnings(header)].concat();
    warnings.extend(stray_row(&groups).into_iter().chain(filter.warning()));
    let scans = groups.into_iter().map(|group| Scan::new(group.name, group.readings)).collect();
    Ok(LoadedScans { scans, warnings })
}

/// The rows of one scan.
struct Group {
    name: String,
    line: usize,
    rows: usize,
    readings: Vec<Reading>,
}

/// A misspelt name, or a row of totals, makes a scan of its own.
fn stray_row(groups: &[Group]) -> Option<Warning> {
    let Group { name, line, .. } =
        groups.iter().find(|group| group.rows == 1 && groups.len() > 1)?;
    let message =
        format!("line {line}: no other row belongs to the scan {}; check its name", quoted(name));
    Some(Warning::new(WarningKind::Assumed, message))
}

struct Sheet<'a> {
    table: Table<&'a [u8]>,
    header: &'a Row,
    columns: Columns,
}

impl Sheet<'_> {
    fn scan_name<'r>(&self, row: &'r Row) -> Result<&'r str, ReadError> {
        match self.columns.get(Role::Scan).map(|column| row.field(column.index)) {
            None => Ok("1"),
            Some("") => Err(ReadError::content("the scan's name is empty; give it in every row")),
            Some(name) => Ok(name),
        }
    }

    /// `None` if the range is no distance.
    fn reading(
        &mut self,
        row: &Row,
        filter: &mut RangeFilter,
    ) -> Result<Option<Reading>, ReadError> {
        if row.fields.len() > self.header.fields.len() {
            return Err(ReadError::content(format!(
                "there are {} fields, but the header has {}; decimal commas need another separator",
                row.fields.len(),
                self.header.fields.len()
            )));
        }
        let bearing = self.bearing(row)?;
        let range = self.number(row, Role::Range)?.unwrap_or(f64::NAN);
        if !filter.is_distance(range, true) {
            return Ok(None);
        }
        let [x, y] = [self.number(row, Role::X)?, self.number(row, Role::Y)?];
        let error = self.number(row, Role::Error)?.filter(|error| !error.is_nan());
        Reading::new(bearing, range)
            .and_then(|reading| reading.with_sensor(x.unwrap_or(0.0), y.unwrap_or(0.0)))
            .and_then(|reading| error.map_or(Ok(reading), |error| reading.with_error(error)))
            .map(Some)
            .map_err(|error| ReadError::content(error.to_string()))
    }

    fn bearing(&mut self, row: &Row) -> Result<f64, ReadError> {
        let bearing = self.number(row, Role::Bearing)?;
        let bearing = bearing.ok_or_else(|| ReadError::content("the bearing is missing"))?;
        let unit = self.columns.get(Role::Bearing).map(|column| column.unit);
        if unit == Some(Unit::Unstated) && bearing.is_finite() && bearing.abs() > MOST_RADIANS {
            return Err(ReadError::content(format!(
                "the bearing {bearing:?} is more than a full turn in radians; name the column \
                 bearing_deg if it is in degrees, or bearing_rad if it is not"
            )));
        }
        Ok(bearing)
    }

    /// A value in radians or metres; `None` if it, or its column, is missing.
    fn number(&mut self, row: &Row, role: Role) -> Result<Option<f64>, ReadError> {
        let Some(column) = self.columns.get(role) else { return Ok(None) };
        let numeral = self.table.numeral(row, column.index)?;
        if is_missing(&numeral) {
            return Ok(None);
        }
        let numeral = match column.unit {
            Unit::Degrees => numeral.trim_end_matches('°'),
            _ => &numeral,
        };
        let fraction = || Some(numeral.parse::<Rational>().ok()?.to_f64());
        match parse_float(numeral).or_else(fraction) {
            Some(value) => Ok(Some(column.unit.convert(value))),
            None => Err(ReadError::content(format!(
                "{} in the column {} is not a number",
                quoted(row.field(column.index)),
                quoted(self.header.field(column.index))
            ))),
        }
    }
}
