//! The names, times and odometry of a table's steps.

use std::f64::consts::TAU;
use std::io::BufRead;

use fewray_plane::Pose;

use super::motion_columns::MotionColumns;
use crate::error::{ReadError, quoted};
use crate::readings::columns::Unit;
use crate::readings::sheet::number_in;
use crate::readings::step::Step;
use crate::table::fields::is_number;
use crate::table::rows::Row;
use crate::table::stream::Table;

/// A full turn, allowing for its being rounded up in the file.
const GREATEST_TURN: f64 = TAU + 0.02;

pub(super) struct Motion {
    pub(super) header: Row,
    pub(super) columns: MotionColumns,
    /// The last step, and how many its drive has had.
    last: Option<(Step, usize)>,
    /// The first line whose time, or else whose scan's number, is less than the last.
    pub(super) goes_back_at: Option<usize>,
}

impl Motion {
    pub(super) fn new(header: Row, columns: MotionColumns) -> Self {
        Self { header, columns, last: None, goes_back_at: None }
    }

    pub(super) fn odometry(
        &self,
        table: &mut Table<impl BufRead>,
        row: &Row,
    ) -> Result<Pose, ReadError> {
        let mut parts = [0.0; 3];
        for (part, (index, unit)) in parts.iter_mut().zip(self.columns.odometry) {
            let number = number_in(table, &self.header, row, index, unit)?;
            *part = number.filter(|number| number.is_finite()).ok_or_else(|| {
                let [name, field] = [&self.header, row].map(|row| quoted(row.field(index)));
                ReadError::content(format!("the column {name} needs a finite number, not {field}"))
            })?;
        }
        Ok(parts.into())
    }

    /// The step whose last row this is, without its readings.
    pub(super) fn step(
        &mut self,
        table: &mut Table<impl BufRead>,
        row: &Row,
    ) -> Result<Step, ReadError> {
        let drive = self.name(row, self.columns.drive)?.unwrap_or("1");
        let last = self.last.take().filter(|(last, _)| last.drive() == drive);
        let count = last.as_ref().map_or(1, |(_, count)| count + 1);
        let scan = self.name(row, self.columns.scan)?.map_or(count.to_string(), str::to_owned);
        let step = Step::new(drive, scan, self.odometry(table, row)?, Vec::new());
        let step = self.time(table, row)?.into_iter().fold(step, Step::with_time);
        last.map_or(Ok(()), |(last, _)| self.compare(&last, &step, row.line))?;
        self.last = Some((step.clone(), count));
        Ok(step)
    }

    fn name<'r>(&self, row: &'r Row, column: Option<usize>) -> Result<Option<&'r str>, ReadError> {
        let Some(index) = column else { return Ok(None) };
        if row.field(index).is_empty() {
            let name = quoted(self.header.field(index));
            return Err(ReadError::content(format!("the column {name} is empty in this row")));
        }
        Ok(Some(row.field(index)))
    }

    /// A date still tells the steps apart, but is no time to pass on.
    fn time(&self, table: &mut Table<impl BufRead>, row: &Row) -> Result<Option<f64>, ReadError> {
        let column = self.columns.time.filter(|&(index, _)| is_number(row.field(index)));
        let Some((index, per_second)) = column else { return Ok(None) };
        let time = number_in(table, &self.header, row, index, Unit::Unstated)?;
        Ok(time.map(|time| time / per_second).filter(|time| time.is_finite()))
    }

    fn compare(&mut self, last: &Step, step: &Step, line: usize) -> Result<(), ReadError> {
        let turn = (step.odometry().heading() - last.odometry().heading()).abs();
        if turn > GREATEST_TURN && self.columns.odometry[2].1 == Unit::Unstated {
            return Err(ReadError::content(format!(
                "odom_heading changes by {turn:.1}, more than a full turn in radians; name the \
                 column odom_heading_deg if it is in degrees, or odom_heading_rad if it is not"
            )));
        }
        let [before, now] = [last, step].map(|step| step.time().or(step.scan().parse().ok()));
        if before.zip(now).is_some_and(|(before, now)| now < before) {
            self.goes_back_at.get_or_insert(line);
        }
        Ok(())
    }
}
