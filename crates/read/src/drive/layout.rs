//! Where a drive's table has its readings: one in each row, or a column for each sensor.

use std::io::BufRead;

use super::motion_columns::{find, measure, squeezed};
use crate::error::{ReadError, quoted, shortened};
use crate::readings::beam::{Beam, parse_float};
use crate::readings::columns::{Role, Unit, names};
use crate::readings::options::{AngleUnit, ScanOptions};
use crate::readings::rig::{Mounting, Rig};
use crate::readings::sheet::{Sheet, check_width, number_in};
use crate::readings::units::Units;
use crate::table::rows::Row;
use crate::table::stream::Table;
use crate::warning::{Warning, WarningKind};

pub(super) enum Layout<R> {
    Long(Sheet<R>),
    Wide(Table<R>, Vec<(usize, Unit, Mounting)>),
}

impl<R: BufRead> Layout<R> {
    /// `header` is blank where a column has another use.
    pub(super) fn new(
        table: Table<R>,
        mut header: Row,
        options: &ScanOptions,
        warnings: &mut Vec<Warning>,
    ) -> Result<Self, ReadError> {
        let [has_bearing, has_range] =
            [Role::Bearing, Role::Range].map(|role| names(&header, role));
        let sensors = match &options.rig {
            Some(_) if has_bearing && has_range => {
                let message = "left out the rig: this table gives each reading's own bearing";
                warnings.push(Warning::new(WarningKind::Skipped, message));
                Vec::new()
            }
            Some(rig) => named_by_rig(&header, rig, options)?,
            None if has_bearing && has_range => Vec::new(),
            None => named_by_bearings(&header, options)?,
        };
        if sensors.is_empty() && !has_bearing && !has_range {
            return Err(ReadError::content(
                "there are no readings: give the columns bearing and range, or name each sensor's \
                 column by its bearing in degrees, or describe the sensors with --rig",
            ));
        } else if sensors.is_empty() {
            let sheet = Sheet::new(table, options)?;
            warnings.extend(sheet.columns.warnings(&header));
            return Ok(Self::Long(sheet));
        }
        sensors.iter().for_each(|&(index, ..)| header.fields[index].clear());
        header.fields.retain(|name| !name.is_empty());
        let unused = format!("columns not used: {}", shortened(&header.fields.join(", "), 200));
        warnings.extend(
            (!header.fields.is_empty()).then(|| Warning::new(WarningKind::Skipped, unused)),
        );
        Ok(Self::Wide(table, sensors))
    }

    pub(super) fn table(&mut self) -> &mut Table<R> {
        match self {
            Self::Long(sheet) => &mut sheet.table,
            Self::Wide(table, _) => table,
        }
    }

    pub(super) fn units(&self) -> Units {
        match self {
            Self::Long(sheet) => sheet.columns.units(),
            Self::Wide(_, sensors) => {
                Units { range: 1.0 / sensors[0].1.convert(1.0), ..Units::default() }
            }
        }
    }

    pub(super) fn beams(&mut self, header: &Row, row: &Row) -> Result<Vec<Beam>, ReadError> {
        let (table, sensors) = match self {
            Self::Long(sheet) => return Ok(vec![sheet.beam(row)?]),
            Self::Wide(table, sensors) => (table, sensors),
        };
        check_width(header, row)?;
        let beam = |&(index, unit, mounting): &(usize, Unit, Mounting)| {
            let range = number_in(table, header, row, index, unit)?.unwrap_or(f64::NAN);
            let beam = Beam::new(mounting.pose.heading(), range);
            Ok(mounting.describe(Beam { sensor: mounting.pose.position(), ..beam }))
        };
        sensors.iter().map(beam).collect()
    }
}

type Sensors = Result<Vec<(usize, Unit, Mounting)>, ReadError>;

fn named_by_rig(header: &Row, rig: &Rig, options: &ScanOptions) -> Sensors {
    let length = |unit: &str| measure(unit, Role::Range, options);
    let column = |(name, mounting): &(String, Mounting)| {
        // As written first: `-90` and `90` differ only in what a loose match ignores.
        let exact = header.fields.iter().position(|field| field == name).zip(length(""));
        let found = exact
            .map_or_else(|| find(header, &[&squeezed(name)], length), |found| Ok(Some(found)))?;
        let missing = || {
            ReadError::content(format!(
                "no column is named {}, as a sensor of the rig is",
                quoted(name)
            ))
        };
        found.map(|(index, unit)| (index, unit, *mounting)).ok_or_else(missing)
    };
    rig.mountings.iter().map(column).collect()
}

fn named_by_bearings(header: &Row, options: &ScanOptions) -> Sensors {
    let (mut sensors, mut bare) = (Vec::new(), Vec::new());
    for (index, name) in header.fields.iter().enumerate() {
        let number = name.trim_end_matches(|c: char| c.is_alphabetic() || c == '°');
        let value =
            parse_float(number.trim().replace(',', ".").as_str()).filter(|value| value.is_finite());
        let (Some(value), Some(unit)) = (value, Unit::named(&name[number.len()..].to_lowercase()))
        else {
            continue;
        };
        let bearing = match (unit, options.angle_unit) {
            (Unit::Radians, _) | (Unit::Unstated, Some(AngleUnit::Radians)) => value,
            (Unit::PerMetre(_), _) => continue,
            _ => value.to_radians(),
        };
        bare.extend((unit == Unit::Unstated && options.angle_unit.is_none()).then_some(value));
        sensors.push((index, Unit::chosen(Role::Range, options), Mounting::towards(bearing)));
    }
    // Sensors that are numbered, and bearings in radians, would pass for a narrow fan.
    let is_numbered = bare.windows(2).all(|pair| pair[1] - pair[0] == 1.0) && bare.len() < 30;
    if bare.len() > 1 && (is_numbered || bare.iter().all(|value| value.abs() < 6.3)) {
        return Err(ReadError::content(
            "the sensors' columns may not be named in degrees; write their unit, as in 90deg or \
             1.57rad, or give their bearings with --rig",
        ));
    }
    Ok(sensors)
}
