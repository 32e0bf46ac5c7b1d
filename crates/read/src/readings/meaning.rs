//! From a beam as written to a reading, by REP 117 and by what its file has shown.

use fewray_sensor::{LocateError, Reading};

use super::beam::Beam;
use super::ceiling::Ceiling;
use crate::warning::{Warning, WarningKind};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Meaning {
    pub(super) ceiling: Ceiling,
    /// `None` if x and y are not the sensor's position.
    pub(super) sensor_divisors: Option<[f64; 2]>,
    pub(super) error_divisor: f64,
    pub(super) clockwise: bool,
}

/// Why a range is no distance.
#[derive(Clone, Copy, PartialEq)]
enum Lack {
    NoReturn,
    TooClose,
    Faulty,
    OutsideLimits,
}

impl Meaning {
    fn lack(&self, beam: &Beam) -> Option<Lack> {
        match beam.range {
            f64::NEG_INFINITY => Some(Lack::TooClose),
            range if range.is_nan() => Some(Lack::Faulty),
            _ if self.ceiling.covers(beam) => Some(Lack::NoReturn),
            _ => (!beam.is_in_range()).then_some(Lack::OutsideLimits),
        }
    }

    /// A distance or no return; `None` for a beam that tells nothing.
    pub(crate) fn reading(&self, beam: &Beam) -> Option<Reading> {
        let bearing = if self.clockwise { 0.0 - beam.bearing } else { beam.bearing };
        let reading = match self.lack(beam) {
            None => Reading::new(bearing, beam.range).ok()?,
            Some(Lack::NoReturn) => {
                let bare = Reading::no_return(bearing).ok()?;
                bare.with_range_max(self.ceiling.reach.min(beam.limits[1])).unwrap_or(bare)
            }
            Some(_) => return None,
        };
        let sensor = self
            .sensor_divisors
            .map_or([0.0; 2], |[x, y]| [beam.sensor[0] / x, beam.sensor[1] / y]);
        let beam = Beam { sensor, error: beam.error / self.error_divisor, ..*beam };
        described(reading, &beam).ok()
    }
}

/// The reading with the beam's sensor, error bound and cone.
pub(super) fn described(reading: Reading, beam: &Beam) -> Result<Reading, LocateError> {
    let given = |value: f64| (!value.is_nan()).then_some(value).into_iter();
    let reading = reading.with_sensor(beam.sensor[0], beam.sensor[1])?;
    let reading = given(beam.error).try_fold(reading, Reading::with_error)?;
    given(beam.cone).try_fold(reading, Reading::with_cone)
}

/// Counts the ranges that are no distances.
#[derive(Debug, Default)]
pub(crate) struct Tally([usize; 4]);

impl Tally {
    pub(crate) fn count(&mut self, meaning: &Meaning, beam: &Beam) {
        if let Some(lack) = meaning.lack(beam) {
            self.0[lack as usize] += 1;
        }
    }

    pub(crate) fn warning(&self) -> Option<Warning> {
        let kinds = [
            "with nothing in range",
            "too close",
            "faulty or missing",
            "outside the sensor's limits",
        ];
        let kinds = self.0.into_iter().zip(kinds).filter(|&(count, _)| count > 0);
        let kinds: Vec<_> = kinds.map(|(count, kind)| format!("{count} {kind}")).collect();
        let message = format!("left out readings that are not distances: {}", kinds.join(", "));
        (!kinds.is_empty()).then(|| Warning::new(WarningKind::Skipped, message))
    }
}
