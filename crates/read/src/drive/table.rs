//! The rows of a table as steps, each as soon as it is complete.

use std::f64::consts::TAU;
use std::io::BufRead;

use fewray_plane::Pose;

use super::layout::Layout;
use super::motion_columns::MotionColumns;
use super::raw::{RawStep, RawSteps};
use super::step::Step;
use crate::error::{ReadError, ReadErrorKind, quoted};
use crate::readings::checks::Checks;
use crate::readings::columns::Unit;
use crate::readings::options::ScanOptions;
use crate::readings::sheet::number_in;
use crate::readings::units::Units;
use crate::table::fields::is_number;
use crate::table::rows::Row;
use crate::table::stream::Table;
use crate::text_lines::TextLines;
use crate::warning::{Warning, WarningKind};

const MAX_LINE_BYTES: usize = 1 << 20;
const MAX_BEAMS: usize = 100_000;

pub(super) struct TableSteps<R> {
    layout: Layout<R>,
    header: Row,
    columns: MotionColumns,
    /// The lines of a file; live input has no such number.
    lines: Option<usize>,
    line: usize,
    /// What was read to find the end of the last step.
    held: Option<Result<Row, ReadError>>,
    last: Option<Step>,
    number: usize,
    went_back: bool,
    warnings: Vec<Warning>,
}

impl<R: BufRead> TableSteps<R> {
    pub(super) fn new(
        input: R,
        options: &ScanOptions,
        lines: Option<usize>,
    ) -> Result<Self, ReadError> {
        let table = Table::under_header(
            TextLines::endless(input, MAX_LINE_BYTES),
            MotionColumns::is_header,
        )?;
        let header = table.header().cloned().ok_or_else(|| {
            ReadError::content(
                "expected a ROS bag, or a table with the columns odom_x, odom_y and odom_heading",
            )
        })?;
        let at_header = |error: ReadError| error.at_line(header.line);
        let columns = MotionColumns::new(&header, options).map_err(at_header)?;
        if table.first().is_none() {
            return Err(at_header(ReadError::content("there are no steps below the header")));
        }
        let (mut others, mut warnings) = (header.clone(), table.warnings());
        columns.indices().for_each(|index| others.fields[index].clear());
        let layout = Layout::new(table, others, options, &mut warnings).map_err(at_header)?;
        if layout.units().range > 1.0
            && columns.odometry[..2].iter().any(|&(_, unit)| unit == Unit::Unstated)
        {
            let message = "took odometry to be in metres, unlike the ranges; if it is not, name it as in odom_x_mm";
            warnings.push(Warning::new(WarningKind::Assumed, message));
        }
        let (held, last) = (None, None);
        Ok(Self {
            layout,
            header,
            columns,
            lines,
            line: 0,
            held,
            last,
            number: 0,
            went_back: false,
            warnings,
        })
    }

    pub(super) fn units(&self) -> Units {
        self.layout.units()
    }

    fn odometry(&mut self, row: &Row) -> Result<Pose, ReadError> {
        let mut parts = [0.0; 3];
        for (part, (index, unit)) in parts.iter_mut().zip(self.columns.odometry) {
            let number = number_in(self.layout.table(), &self.header, row, index, unit)?;
            *part = number.filter(|number| number.is_finite()).ok_or_else(|| {
                let [name, field] = [&self.header, row].map(|row| quoted(row.field(index)));
                ReadError::content(format!("the column {name} needs a finite number, not {field}"))
            })?;
        }
        Ok(parts.into())
    }

    /// The step whose last row this is, without its readings.
    fn named(&mut self, row: &Row, odometry: Pose) -> Result<Step, ReadError> {
        let name = |column: Option<usize>| match column.map(|index| (index, row.field(index))) {
            Some((index, "")) => {
                let column = quoted(self.header.field(index));
                Err(ReadError::content(format!(
                    "the column {column} is empty; fill it in every row"
                )))
            }
            found => Ok(found.map(|(_, name)| name.to_owned())),
        };
        let (drive, scan) =
            (name(self.columns.drive)?.unwrap_or("1".into()), name(self.columns.scan)?);
        let last = self.last.take().filter(|last| last.drive() == drive);
        self.number = if last.is_some() { self.number + 1 } else { 1 };
        let mut step =
            Step::new(drive, scan.unwrap_or(self.number.to_string()), odometry, Vec::new());
        // A date still tells the steps apart, but is no time to pass on.
        if let Some((index, per_second)) =
            self.columns.time.filter(|&(index, _)| is_number(row.field(index)))
        {
            let time = number_in(self.layout.table(), &self.header, row, index, Unit::Unstated)?;
            step = time
                .filter(|time| time.is_finite())
                .iter()
                .fold(step, |step, time| step.with_time(time / per_second));
        }
        last.map_or(Ok(()), |last| self.compare(&last, &step, row.line))?;
        Ok(self.last.insert(step).clone())
    }

    fn compare(&mut self, last: &Step, step: &Step, line: usize) -> Result<(), ReadError> {
        let turn = (step.odometry().heading() - last.odometry().heading()).abs();
        if turn > TAU + 0.02 && self.columns.odometry[2].1 == Unit::Unstated {
            return Err(ReadError::content(format!(
                "odom_heading changes by {turn:.1}, more than a full turn in radians; name the \
                 column odom_heading_deg if it is in degrees, or odom_heading_rad if it is not"
            )));
        }
        let [before, now] = [last, step].map(|step| step.time().or(step.scan().parse().ok()));
        if before.zip(now).is_some_and(|(before, now)| now < before)
            && !std::mem::replace(&mut self.went_back, true)
        {
            let message = format!(
                "line {line}: the time or the scan's number goes back; steps are taken in the \
                 order of their rows, so sort the table, or start a new `drive` here"
            );
            self.warnings.push(Warning::new(WarningKind::Assumed, message));
        }
        Ok(())
    }

    /// The next row, if it belongs to the same step as this one.
    fn row_after(&mut self, row: &Row) -> Result<Option<Row>, ReadError> {
        let is_live = self.lines.is_none();
        if matches!(self.layout, Layout::Wide(..))
            || (is_live && self.layout.table().is_blank_next())
        {
            return Ok(None);
        }
        match self.layout.table().next() {
            Some(Ok(next))
                if self.columns.are_one_step(row, &next) && !(is_live && next.after_blank) =>
            {
                Ok(Some(next))
            }
            Some(Err(error)) if error.kind() == ReadErrorKind::Io => Err(error),
            other => {
                self.held = other;
                Ok(None)
            }
        }
    }
}

impl<R: BufRead + Send> RawSteps for TableSteps<R> {
    fn step(&mut self, _: &mut Checks) -> Result<Option<RawStep>, ReadError> {
        let Some(mut row) = self.held.take().or_else(|| self.layout.table().next()).transpose()?
        else {
            return Ok(None);
        };
        let mut beams = Vec::new();
        loop {
            self.line = row.line;
            let at_row = |error: ReadError| error.at_line(row.line);
            let own = self.layout.beams(&self.header, &row).map_err(at_row)?;
            let odometry = self.odometry(&row).map_err(at_row)?;
            beams.extend(own.into_iter().map(|beam| (beam, odometry)));
            if beams.len() > MAX_BEAMS {
                let message = format!(
                    "past the limit of {MAX_BEAMS} readings in a step; number the steps in a column `scan`"
                );
                return Err(at_row(ReadError::content(message)));
            }
            match self.row_after(&row)? {
                Some(next) => row = next,
                None => {
                    return Ok(Some(RawStep {
                        step: self.named(&row, odometry).map_err(at_row)?,
                        beams,
                    }));
                }
            }
        }
    }

    fn progress(&self) -> Option<[usize; 2]> {
        self.lines.map(|lines| [self.line.min(lines), lines])
    }

    fn warnings(&mut self) -> &mut Vec<Warning> {
        &mut self.warnings
    }
}
