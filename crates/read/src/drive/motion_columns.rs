//! The columns of a drive's table that are not its readings.

use crate::error::{ReadError, quoted};
use crate::readings::columns::{Role, Unit};
use crate::readings::options::ScanOptions;
use crate::table::fields::column_name;
use crate::table::rows::Row;

const ODOMETRY: [&[&str]; 3] =
    [&["odomx"], &["odomy"], &["odomheading", "odomyaw", "odomtheta", "odomth"]];
/// How many of each make a second.
const TIME_UNITS: [(&str, f64); 7] =
    [("", 1.0), ("s", 1.0), ("sec", 1.0), ("seconds", 1.0), ("ms", 1e3), ("us", 1e6), ("ns", 1e9)];

pub(super) struct MotionColumns {
    pub(super) odometry: [(usize, Unit); 3],
    pub(super) drive: Option<usize>,
    pub(super) scan: Option<usize>,
    /// With how many of its unit make a second.
    pub(super) time: Option<(usize, f64)>,
}

impl MotionColumns {
    pub(super) fn is_header(row: &Row) -> bool {
        row.fields.iter().any(|field| {
            ODOMETRY.iter().flat_map(|names| *names).any(|name| {
                unit_after(name, field).is_some_and(|unit| Unit::named(&unit).is_some())
            })
        })
    }

    pub(super) fn new(header: &Row, options: &ScanOptions) -> Result<Self, ReadError> {
        let odometry = |axis: usize, name: &str, like: Role| {
            let units = if like == Role::Bearing { "rad or deg" } else { "m, cm or mm" };
            let missing = || {
                ReadError::content(format!(
                    "no column is named {name}, alone or with the unit {units}"
                ))
            };
            find(header, ODOMETRY[axis], |unit| measure(unit, like, options))?.ok_or_else(missing)
        };
        let odometry = [
            odometry(0, "odom_x", Role::X)?,
            odometry(1, "odom_y", Role::Y)?,
            odometry(2, "odom_heading", Role::Bearing)?,
        ];
        let text = |names| {
            find(header, names, |unit| unit.is_empty().then_some(())).map(|found| Some(found?.0))
        };
        let per_second =
            |unit: &str| TIME_UNITS.iter().find(|(name, _)| *name == unit).map(|&(_, count)| count);
        Ok(Self {
            odometry,
            drive: text(&["drive", "driveid", "drivename"])?,
            scan: text(&["scan", "scanid", "scanname", "scannumber", "step"])?,
            time: find(header, &["time", "timestamp", "stamp", "t"], per_second)?,
        })
    }

    pub(super) fn indices(&self) -> impl Iterator<Item = usize> {
        let optional = [self.drive, self.scan, self.time.map(|(index, _)| index)];
        self.odometry.map(|(index, _)| index).into_iter().chain(optional.into_iter().flatten())
    }

    /// Whether two rows of a long table belong to one step.
    pub(super) fn are_one_step(&self, a: &Row, b: &Row) -> bool {
        let is_same = |index| a.field(index) == b.field(index);
        let key = self.scan.or(self.time.map(|(index, _)| index));
        self.drive.is_none_or(is_same)
            && key.map_or_else(|| self.odometry.iter().all(|&(index, _)| is_same(index)), is_same)
    }
}

/// The unit of a column that holds what one with this role does.
pub(super) fn measure(unit: &str, like: Role, options: &ScanOptions) -> Option<Unit> {
    let unit = Unit::named(unit).filter(|unit| unit.suits(like))?;
    Some(if unit == Unit::Unstated { Unit::chosen(like, options) } else { unit })
}

/// A name without its letter case and the gaps between its words.
pub(super) fn squeezed(name: &str) -> String {
    column_name(name).0.replace('_', "").replacen("odometry", "odom", 1)
}

/// What follows a [`squeezed`] name in a header: `odom_x_mm` and `Odom X (mm)` both give `mm`.
fn unit_after(name: &str, field: &str) -> Option<String> {
    Some(squeezed(field).strip_prefix(name)?.to_owned() + &column_name(field).1)
}

/// The column with the earliest of these names and a unit that suits it.
pub(super) fn find<U>(
    header: &Row,
    names: &[&str],
    unit: impl Fn(&str) -> Option<U>,
) -> Result<Option<(usize, U)>, ReadError> {
    for name in names {
        let fields = header.fields.iter().enumerate();
        let mut found =
            fields.filter_map(|(index, field)| Some((index, unit(&unit_after(name, field)?)?)));
        match [found.next(), found.next()] {
            [Some((first, _)), Some((second, _))] => {
                let [first, second] = [first, second].map(|index| quoted(header.field(index)));
                return Err(ReadError::content(format!(
                    "the columns {first} and {second} give the same thing; keep one"
                )));
            }
            [None, _] => {}
            [only, _] => return Ok(only),
        }
    }
    Ok(None)
}
