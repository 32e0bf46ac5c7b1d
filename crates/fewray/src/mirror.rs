//! Whether scans fit far better in a mirror, as those of a sensor that is upside down do.

use fewray_locate::{Candidate, LocateError, Location, Options, Reading, Scan};

use crate::error::Error;
use crate::locator::Locator;

/// Fewer readings fit somewhere by chance, in a mirror or not.
const FEWEST_READINGS: usize = 6;
const MOST_READINGS: usize = 24;
const MOST_SCANS: usize = 5;
/// The share of the work limit that one trial may take.
const WORK_SHARE: u64 = 16;

impl Locator {
    /// Whether these scans, which were `found` so, fit the map far better with their bearings
    /// reversed: at most half as many readings miss, and at least four and a tenth of all fewer.
    ///
    /// It searches only if over a tenth of the readings miss, and then for the best pose of at most
    /// five scans of 24 readings, with a sixteenth of the work limit each. A symmetric map fits both
    /// ways, and so gives `false`.
    ///
    /// # Errors
    /// As for [`locate`](Self::locate).
    pub fn fits_better_mirrored(
        &self,
        scans: &[Scan],
        found: &[Location],
        options: &Options,
    ) -> Result<bool, Error> {
        let pairs = scans.iter().map(Scan::readings).zip(found);
        let pairs: Vec<_> = pairs.filter(|(all, _)| all.len() >= FEWEST_READINGS).collect();
        let missed: usize = pairs.iter().map(|(all, found)| misses(found, all.len())).sum();
        if 10 * missed <= pairs.iter().map(|(all, _)| all.len()).sum::<usize>() {
            return Ok(false);
        }
        let trial = Options::new().with_sensor(*options.sensor()).with_best(1)?;
        let trial = trial.with_max_work(options.max_work() / WORK_SHARE);
        let (mut straight, mut mirrored, mut tried) = (0, 0, 0);
        for (all, found) in pairs.iter().step_by(pairs.len().div_ceil(MOST_SCANS)) {
            let step = all.len().div_ceil(MOST_READINGS);
            let few: Vec<Reading> = all.iter().step_by(step).copied().collect();
            straight += match found.candidates() {
                [_, ..] if step == 1 => misses(found, few.len()),
                // Both ways get the same chance of a lucky fit.
                _ => misses(&self.locate(&few, &trial)?, few.len()),
            };
            let reversed = few.iter().map(reversed).collect::<Result<Vec<_>, _>>()?;
            mirrored += misses(&self.locate(&reversed, &trial)?, few.len());
            tried += few.len();
            if mirrored > straight + 1 {
                return Ok(false);
            }
        }
        Ok(2 * mirrored <= straight && straight - mirrored >= (tried / 10).max(4))
    }
}

/// Of the first `readings`, which are the distances. With no candidate, about half of the readings miss at best.
fn misses(found: &Location, readings: usize) -> usize {
    let missed = |best: &Candidate| {
        best.beams().iter().take(readings).filter(|beam| !beam.is_matched()).count()
    };
    found.candidates().first().map_or(readings.div_ceil(2), missed)
}

/// The sensor stays where it is mounted.
fn reversed(reading: &Reading) -> Result<Reading, LocateError> {
    let [x, y] = reading.sensor();
    let beam = Reading::new(-reading.bearing(), reading.range())?.with_sensor(x, y)?;
    let beam = reading.cone().into_iter().try_fold(beam, Reading::with_cone)?;
    reading.error().into_iter().try_fold(beam, Reading::with_error)
}
