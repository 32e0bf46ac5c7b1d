//! The steps of a drive, through the checks that all readings pass.

use std::collections::BTreeSet;
use std::fmt;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use fewray_plane::Pose;
use fewray_plane::internal::Vec2;
use fewray_sensor::{LocateError, Reading};

use crate::error::{ReadError, quoted};
use crate::readings::checks::Checks;
use crate::readings::meaning::Tally;
use crate::readings::raw_step::{RawStep, RawSteps};
use crate::readings::scans::spread;
use crate::readings::step::Step;
use crate::warning::Warning;

/// The steps of one or more drives, in order. There is at least one step or an error, and nothing
/// follows an error.
pub struct Steps<'a> {
    /// Until it has ended.
    source: Option<Box<dyn RawSteps + 'a>>,
    checks: Checks,
    beams: Option<NonZeroUsize>,
    left_out: Tally,
    /// The assumptions that have been told, without their numbers.
    told: BTreeSet<String>,
    warnings: Vec<Warning>,
    path: Option<PathBuf>,
    files: Vec<PathBuf>,
}

impl<'a> Steps<'a> {
    pub(super) fn new(
        source: Box<dyn RawSteps + 'a>,
        checks: Checks,
        beams: Option<NonZeroUsize>,
        files: Vec<PathBuf>,
    ) -> Self {
        let (left_out, told, warnings, path) = Default::default();
        Self { source: Some(source), checks, beams, left_out, told, warnings, path, files }
    }

    pub(super) fn in_file(mut self, path: &Path) -> Self {
        if self.files.is_empty() {
            self.files.push(path.to_owned());
        }
        Self { path: Some(path.to_owned()), ..self }
    }

    /// The files that are read: a table's, or the parts of a bag.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(PathBuf::as_path)
    }

    /// How much has been read and how much there is, in some unit; `None` for live input.
    pub fn progress(&self) -> Option<[usize; 2]> {
        self.source.as_ref()?.progress()
    }

    /// What was left out or assumed since the last call. Totals come after the last step.
    pub fn take_warnings(&mut self) -> Vec<Warning> {
        let of_source = self.source.as_mut().map(|source| std::mem::take(source.warnings()));
        of_source.into_iter().flatten().chain(self.warnings.drain(..)).collect()
    }

    /// A step cannot wait for the rest of its file, so the evidence so far decides.
    fn checked(&mut self, RawStep { mut step, beams }: RawStep) -> Result<Step, ReadError> {
        let place = format!("by scan {}", quoted(step.scan()));
        beams.iter().for_each(|(beam, _)| self.checks.observe(beam));
        let (meaning, assumed) = self.checks.meaning().map_err(|error| error.because(&place))?;
        for warning in assumed {
            let message = warning.to_string();
            if self.told.insert(message.replace(|c: char| !c.is_alphabetic() || c == 's', "")) {
                self.warnings.push(Warning::new(warning.kind(), format!("{place}, {message}")));
            }
        }
        let mut readings = Vec::with_capacity(beams.len());
        for (beam, then) in &beams {
            match meaning.reading(beam).map(|reading| carried(reading, *then, step.odometry())) {
                Some(Ok(reading)) => readings.push(reading),
                Some(Err(error)) => {
                    return Err(ReadError::content(error.to_string()).because(&place));
                }
                None => self.left_out.count(&meaning, beam),
            }
        }
        let count = self.beams.map_or(usize::MAX, NonZeroUsize::get).min(readings.len());
        step.readings = spread(&readings, count).collect();
        Ok(step)
    }
}

/// A reading that was taken at the pose `then`, in the robot's frame at the pose `now`.
fn carried(reading: Reading, then: Pose, now: Pose) -> Result<Reading, LocateError> {
    if then == now {
        return Ok(reading);
    }
    let offset = Vec2::from(reading.sensor()).turned(Vec2::at_angle(then.heading()));
    let away = Vec2::from(then.position()) - now.position().into() + offset;
    let sensor = away.seen_along(Vec2::at_angle(now.heading()));
    let bearing = reading.bearing() + then.heading() - now.heading();
    let moved = match reading.is_no_return() {
        true => Reading::no_return(bearing),
        false => Reading::new(bearing, reading.range()),
    };
    let moved = moved?.with_sensor(sensor.x, sensor.y)?;
    let moved = reading.cone().into_iter().try_fold(moved, Reading::with_cone)?;
    let moved = reading.range_max().into_iter().try_fold(moved, Reading::with_range_max)?;
    reading.error().into_iter().try_fold(moved, Reading::with_error)
}

impl Iterator for Steps<'_> {
    type Item = Result<Step, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let raw = self.source.as_mut()?.step(&mut self.checks).transpose();
        let step = raw.map(|raw| self.checked(raw?));
        if !matches!(step, Some(Ok(_))) {
            self.warnings = self.take_warnings();
            self.warnings.extend(self.left_out.warning());
            self.source = None;
        }
        Some(step?.map_err(|error| self.path.iter().fold(error, |error, path| error.in_file(path))))
    }
}

impl fmt::Debug for Steps<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Steps").field("files", &self.files).finish_non_exhaustive()
    }
}
