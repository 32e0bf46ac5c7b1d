//! The one set of checks of a file against itself, which every source of readings passes.

use super::beam::Beam;
use super::ceiling::Greatest;
use super::hit_points::HitPoints;
use super::meaning::Meaning;
use super::notes::Notes;
use super::options::ScanOptions;
use super::sweep::Sweep;
use super::units::{Sizes, Units};
use crate::error::ReadError;
use crate::unit::LengthUnit;
use crate::warning::{Warning, WarningKind};

/// The evidence of the beams so far, in constant memory.
#[derive(Clone, Debug)]
pub(crate) struct Checks {
    options: ScanOptions,
    notes: Notes,
    greatest: Greatest,
    hit_points: HitPoints,
    sizes: Sizes,
}

impl Checks {
    pub(crate) fn new(options: &ScanOptions) -> Self {
        let (notes, greatest, hit_points, sizes) = Default::default();
        Self { options: options.clone(), notes, greatest, hit_points, sizes }
    }

    /// Takes note of the units that a table's header states or leaves in doubt.
    pub(crate) fn set_units(&mut self, units: Units) {
        self.sizes.units = units;
    }

    /// The beams of a message, which have yet to be [observed](Self::observe).
    pub(crate) fn beams_of(&mut self, sweep: &Sweep) -> Result<Vec<Beam>, ReadError> {
        let [first, step] = sweep.fan(&self.options, &mut self.notes)?;
        if sweep.range_min.and(sweep.range_max).is_none() {
            self.notes.assumed("limits", || {
                "a message lacks range_min or range_max, so its ranges were not checked against it".into()
            });
        }
        let per_metre = self.options.length_unit.map_or(1.0, LengthUnit::per_metre);
        self.sizes.units.range = per_metre;
        let limits = [sweep.range_min.unwrap_or(0.0), sweep.range_max.unwrap_or(f64::INFINITY)];
        let limits = limits.map(|limit| limit / per_metre);
        let beam = |(index, range): (usize, &f64)| Beam {
            limits,
            ..Beam::new(first + index as f64 * step, range / per_metre)
        };
        Ok(sweep.ranges.iter().enumerate().map(beam).collect())
    }

    pub(crate) fn observe(&mut self, beam: &Beam) {
        self.greatest.observe(beam);
        self.hit_points.observe(beam);
        self.sizes.observe(beam);
    }

    /// What the beams so far mean, and what that assumes. It takes constant time, so a live stream
    /// can ask at every step.
    pub(crate) fn meaning(&self) -> Result<(Meaning, Vec<Warning>), ReadError> {
        let mut warnings: Vec<_> = self.notes.warnings().collect();
        let are_hits = self.options.sensor_columns.is_none() && self.hit_points.are_hits()?;
        if are_hits {
            let message = "left out x and y: they are where each beam ended, not where its sensor \
                           is; --xy sensor says otherwise";
            warnings.push(Warning::new(WarningKind::Assumed, message));
        }
        let sensor_divisors = (!are_hits).then(|| self.sizes.sensor_divisors(&mut warnings));
        let meaning = Meaning {
            sensor_divisors: sensor_divisors.transpose()?,
            error_divisor: self.sizes.error_divisor(&mut warnings),
            ceiling: self.greatest.ceiling(
                self.options.range_max,
                self.sizes.units.range,
                &mut warnings,
            ),
            clockwise: self.options.clockwise,
        };
        Ok((meaning, warnings))
    }
}
