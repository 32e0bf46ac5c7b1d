//! The unit of `x`, `y` and `error` where they state none, beside ranges in mm or cm.

use super::beam::Beam;
use crate::error::ReadError;
use crate::warning::{Warning, WarningKind};

/// For each length, how many of the unit that it may be in make a metre; 1 if there is no doubt.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Units {
    /// The ranges are converted already.
    pub(crate) range: f64,
    pub(crate) sensor: [f64; 2],
    pub(crate) error: f64,
}

impl Default for Units {
    fn default() -> Self {
        Self { range: 1.0, sensor: [1.0; 2], error: 1.0 }
    }
}

/// The greatest values of the columns in doubt, which tell their unit.
#[derive(Clone, Debug, Default)]
pub(super) struct Sizes {
    pub(super) units: Units,
    sensor: f64,
    error: f64,
    range_sum: f64,
    ranges: f64,
}

impl Sizes {
    pub(super) fn observe(&mut self, beam: &Beam) {
        if beam.is_in_range() {
            let in_doubt =
                beam.sensor.into_iter().zip(self.units.sensor).filter(|&(_, unit)| unit > 1.0);
            self.sensor = in_doubt.fold(self.sensor, |most, (part, _)| most.max(part.abs()));
            self.error = self.error.max(beam.error);
            (self.range_sum, self.ranges) = (self.range_sum + beam.range, self.ranges + 1.0);
        }
    }

    /// What to divide the error bounds by. None is a metre or more, and none under 1 mm or cm.
    pub(super) fn error_divisor(&self, warnings: &mut Vec<Warning>) -> f64 {
        let divisor = if self.error >= 1.0 { self.units.error } else { 1.0 };
        if self.units.error > 1.0 && self.error > 0.0 {
            warnings.push(assumed("the column error", divisor));
        }
        divisor
    }

    /// What to divide x and y by. Sensors are not all within 1 cm of the origin, and not much
    /// further from it than the walls are.
    pub(super) fn sensor_divisors(
        &self,
        warnings: &mut Vec<Warning>,
    ) -> Result<[f64; 2], ReadError> {
        let unit = self.units.sensor[0].max(self.units.sensor[1]);
        let are_metres = self.sensor < unit / 100.0;
        if !are_metres && self.sensor < (2.0 * self.range_sum / self.ranges).min(10.0) {
            return Err(ReadError::content(format!(
                "x and y state no unit, and may be in metres or in {}; name them as in x_m or x_{0}, \
                 or give --length-unit",
                name(unit)
            )));
        }
        if self.sensor > 0.0 {
            warnings.push(assumed("x and y", if are_metres { 1.0 } else { unit }));
        }
        Ok(if are_metres { [1.0; 2] } else { self.units.sensor })
    }
}

fn assumed(columns: &str, per_metre: f64) -> Warning {
    let message = format!(
        "took {columns} to be in {}, by the size of the values; --length-unit says otherwise",
        name(per_metre)
    );
    Warning::new(WarningKind::Assumed, message)
}

fn name(per_metre: f64) -> &'static str {
    match per_metre {
        1000.0 => "mm",
        100.0 => "cm",
        _ => "metres",
    }
}
