//! What the columns of a table of readings mean.

use super::options::{AngleUnit, ScanOptions};
use super::units::Units;
use crate::error::{ReadError, quoted, shortened};
use crate::table::fields::column_name;
use crate::table::rows::Row;
use crate::unit::LengthUnit;
use crate::warning::{Warning, WarningKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Bearing,
    Range,
    X,
    Y,
    Error,
    Cone,
    Scan,
}

impl Role {
    fn is_angle(self) -> bool {
        matches!(self, Self::Bearing | Self::Cone)
    }
}

/// The names of each role, the usual one first. It wins over the others.
const NAMES: [(Role, &[&str]); 7] = [
    (Role::Bearing, &["bearing", "bearings", "angle", "angles"]),
    (Role::Range, &["range", "ranges", "distance", "dist"]),
    (Role::X, &["x", "sensor_x"]),
    (Role::Y, &["y", "sensor_y"]),
    (Role::Error, &["error", "error_bound"]),
    (Role::Cone, &["cone"]),
    (Role::Scan, &["scan", "scan_id", "scan_name", "scan_number"]),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unit {
    Unstated,
    Radians,
    Degrees,
    /// So many make a metre.
    PerMetre(f64),
}

impl Unit {
    pub(crate) fn named(word: &str) -> Option<Self> {
        Some(match word {
            "" => Self::Unstated,
            "rad" | "radian" | "radians" => Self::Radians,
            "deg" | "degree" | "degrees" | "°" => Self::Degrees,
            "m" | "metre" | "metres" | "meter" | "meters" => Self::PerMetre(1.0),
            "cm" | "centimetres" | "centimeters" => Self::PerMetre(100.0),
            "mm" | "millimetres" | "millimeters" => Self::PerMetre(1000.0),
            _ => return None,
        })
    }

    /// The unit that the options give a column which states none.
    pub(crate) fn chosen(role: Role, options: &ScanOptions) -> Self {
        match (role.is_angle(), options.angle_unit) {
            (true, Some(AngleUnit::Radians)) => Self::Radians,
            (true, Some(AngleUnit::Degrees)) => Self::Degrees,
            (false, _) if role != Role::Scan => options
                .length_unit
                .map(LengthUnit::per_metre)
                .map_or(Self::Unstated, Self::PerMetre),
            _ => Self::Unstated,
        }
    }

    pub(crate) fn suits(self, role: Role) -> bool {
        match self {
            Self::Unstated => true,
            Self::Radians | Self::Degrees => role.is_angle(),
            Self::PerMetre(_) => !role.is_angle(),
        }
    }

    /// A value in radians or in metres.
    pub(crate) fn convert(self, value: f64) -> f64 {
        match self {
            Self::Unstated | Self::Radians => value,
            Self::Degrees => value.to_radians(),
            Self::PerMetre(count) => value / count,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Column {
    pub(crate) index: usize,
    pub(crate) role: Role,
    pub(crate) unit: Unit,
}

/// A header's role, the rank of its name for that role, and its unit if that is known.
fn interpret(header: &str) -> Option<(Role, usize, Option<Unit>)> {
    let (name, bracketed) = column_name(header);
    NAMES.iter().find_map(|&(role, names)| {
        names.iter().enumerate().find_map(|(rank, known)| {
            // `bearing_deg`, `BearingDeg` and `Bearing (deg)` are one.
            let suffix = name.strip_prefix(known)?.trim_start_matches('_');
            let unit = match (suffix, &*bracketed) {
                ("", _) if role == Role::Scan => Some(Unit::Unstated),
                ("", bracketed) => Unit::named(bracketed),
                (suffix, "") => Some(Unit::named(suffix)?),
                (suffix, bracketed) => {
                    let unit = Unit::named(suffix)?;
                    (Unit::named(bracketed) == Some(unit)).then_some(unit)
                }
            };
            Some((role, rank, unit.filter(|unit| unit.suits(role))))
        })
    })
}

/// Whether a row names a column with this role.
pub(crate) fn names(row: &Row, role: Role) -> bool {
    row.fields.iter().filter_map(|field| interpret(field)).any(|(named, ..)| named == role)
}

pub(crate) struct Columns(Vec<Column>);

impl Columns {
    pub(crate) fn new(header: &Row, options: &ScanOptions) -> Result<Self, ReadError> {
        let fail = |message: String| Err(ReadError::content(message).at_line(header.line));
        let meanings = header.fields.iter().enumerate();
        let mut meanings: Vec<_> =
            meanings.filter_map(|(index, field)| Some((index, interpret(field)?))).collect();
        if options.sensor_columns == Some(false) {
            meanings.retain(|(_, (role, ..))| !matches!(role, Role::X | Role::Y));
        }
        meanings.sort_by_key(|&(_, (role, rank, _))| (role as u8, rank));

        let mut columns = Vec::new();
        for rivals in meanings.chunk_by(|(_, a), (_, b)| a.0 == b.0) {
            let (index, (role, rank, unit)) = rivals[0];
            let name = quoted(header.field(index));
            if let Some((other, _)) = rivals.get(1).filter(|(_, rival)| rival.1 == rank) {
                let other = quoted(header.field(*other));
                return fail(format!(
                    "the columns {name} and {other} give the same thing; keep one"
                ));
            }
            let Some(unit) = unit else {
                let known = if role.is_angle() { "rad or deg" } else { "m, cm or mm" };
                return fail(format!("the unit of the column {name} must be {known}, or left out"));
            };
            let unit = if unit == Unit::Unstated { Unit::chosen(role, options) } else { unit };
            columns.push(Column { index, role, unit });
        }
        let columns = Self(columns);
        match [Role::Bearing, Role::Range].map(|role| columns.get(role)) {
            [None, _] => fail("no column is named bearing (radians) or bearing_deg".into()),
            [_, None] => fail("no column is named range".into()),
            _ => Ok(columns),
        }
    }

    pub(crate) fn get(&self, role: Role) -> Option<Column> {
        self.0.iter().copied().find(|column| column.role == role)
    }

    /// A length that states no unit may share that of its partner, or of the ranges.
    pub(crate) fn units(&self) -> Units {
        let stated = |role| match self.get(role)?.unit {
            Unit::PerMetre(count) => Some(count),
            _ => None,
        };
        let range = stated(Role::Range).unwrap_or(1.0);
        let shared = |role, partner| stated(role).map_or(stated(partner).unwrap_or(range), |_| 1.0);
        let sensor = [shared(Role::X, Role::Y), shared(Role::Y, Role::X)];
        Units { range, sensor, error: shared(Role::Error, Role::Range) }
    }

    pub(crate) fn warnings(&self, header: &Row) -> Vec<Warning> {
        let converted = self.0.iter().filter(|column| matches!(column.unit, Unit::PerMetre(2.0..)));
        let names = converted.map(|column| quoted(header.field(column.index)));
        let mut warnings: Vec<_> = names
            .map(|name| format!("converted the column {name} to metres"))
            .map(|message| Warning::new(WarningKind::Assumed, message))
            .collect();

        let is_used = |index| self.0.iter().any(|column| column.index == index);
        let named = header.fields.iter().enumerate().filter(|(_, name)| !name.is_empty());
        let unused: Vec<&str> =
            named.filter(|&(index, _)| !is_used(index)).map(|(_, name)| name.as_str()).collect();
        if !unused.is_empty() {
            let message = format!("columns not used: {}", shortened(&unused.join(", "), 200));
            warnings.push(Warning::new(WarningKind::Skipped, message));
        }
        warnings
    }
}
