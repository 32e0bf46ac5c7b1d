//! The rows of a table as steps, each as soon as it is complete.

use std::io::BufRead;

use super::layout::Layout;
use super::motion::Motion;
use super::motion_columns::MotionColumns;
use crate::error::{ReadError, ReadErrorKind};
use crate::readings::checks::Checks;
use crate::readings::columns::Unit;
use crate::readings::options::ScanOptions;
use crate::readings::raw_step::{RawStep, RawSteps};
use crate::table::rows::Row;
use crate::table::stream::Table;
use crate::text_lines::TextLines;
use crate::warning::{Warning, WarningKind};

const MAX_LINE_BYTES: usize = 1 << 20;
const MAX_BEAMS: usize = 100_000;

pub(super) struct TableSteps<R> {
    pub(super) layout: Layout<R>,
    motion: Motion,
    /// The lines of a file; live input has no such number.
    lines: Option<usize>,
    line: usize,
    /// What was read to find the end of the last step.
    held: Option<Result<Row, ReadError>>,
    warnings: Vec<Warning>,
}

impl<R: BufRead> TableSteps<R> {
    pub(super) fn new(
        input: R,
        options: &ScanOptions,
        lines: Option<usize>,
    ) -> Result<Self, ReadError> {
        let input = TextLines::endless(input, MAX_LINE_BYTES);
        let table = Table::under_header(input, MotionColumns::is_header)?;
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
        warnings.extend(options.bag.unused());
        columns.indices().for_each(|index| others.fields[index].clear());
        let layout = Layout::new(table, others, options, &mut warnings).map_err(at_header)?;
        let is_unstated = columns.odometry[..2].iter().any(|&(_, unit)| unit == Unit::Unstated);
        if is_unstated && layout.units().range > 1.0 {
            let message = "took odometry to be in metres, unlike the ranges; if it is not, name it \
                           as in odom_x_mm";
            warnings.push(Warning::new(WarningKind::Assumed, message));
        }
        let motion = Motion::new(header, columns);
        Ok(Self { layout, motion, lines, line: 0, held: None, warnings })
    }

    /// The next row, if it belongs to the same step as this one.
    fn row_after(&mut self, row: &Row) -> Result<Option<Row>, ReadError> {
        let (is_live, is_wide) = (self.lines.is_none(), matches!(self.layout, Layout::Wide(..)));
        if is_wide || (is_live && self.layout.table().is_blank_next()) {
            return Ok(None);
        }
        let goes_on = |next: &Row| {
            self.motion.columns.are_one_step(row, next) && !(is_live && next.after_blank)
        };
        match self.layout.table().next() {
            Some(Ok(next)) if goes_on(&next) => Ok(Some(next)),
            Some(Err(error)) if error.kind() == ReadErrorKind::Io => Err(error),
            other => {
                self.held = other;
                Ok(None)
            }
        }
    }

    /// The step that starts with this row.
    fn step_from(&mut self, mut row: Row) -> Result<RawStep, ReadError> {
        let mut beams = Vec::new();
        loop {
            self.line = row.line;
            let own = self.layout.beams(&self.motion.header, &row)?;
            let odometry = self.motion.odometry(self.layout.table(), &row)?;
            beams.extend(own.into_iter().map(|beam| (beam, odometry)));
            if beams.len() > MAX_BEAMS {
                return Err(ReadError::content(format!(
                    "past the limit of {MAX_BEAMS} readings in a step; number the steps in a \
                     column `scan`"
                )));
            }
            let Some(next) = self.row_after(&row)? else { break };
            row = next;
        }
        Ok(RawStep { step: self.motion.step(self.layout.table(), &row)?, beams })
    }
}

impl<R: BufRead + Send> RawSteps for TableSteps<R> {
    fn step(&mut self, _: &mut Checks) -> Result<Option<RawStep>, ReadError> {
        let row = self.held.take().or_else(|| self.layout.table().next()).transpose()?;
        let Some(row) = row else { return Ok(None) };
        let step = self.step_from(row).map_err(|error| error.at_line(self.line))?;
        if let Some(line) = self.motion.goes_back_at.filter(|&line| line == self.line) {
            let message = format!(
                "line {line}: the time or the scan's number goes back; steps are taken in the \
                 order of their rows, so sort the table, or start a new `drive` here"
            );
            self.warnings.push(Warning::new(WarningKind::Assumed, message));
        }
        Ok(Some(step))
    }

    fn progress(&self) -> Option<[usize; 2]> {
        self.lines.map(|lines| [self.line.min(lines), lines])
    }

    fn warnings(&mut self) -> &mut Vec<Warning> {
        &mut self.warnings
    }
}
