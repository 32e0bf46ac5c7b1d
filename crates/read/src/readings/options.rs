//! What a user can say about a file of readings.

use std::num::NonZeroUsize;

use super::bag_options::BagOptions;
use super::rig::Rig;
use crate::error::{ReadError, ReadErrorKind};
use crate::limits::Limit;
use crate::unit::LengthUnit;

/// Options for [`read_scans`](crate::read_scans). By default a file's own evidence decides what its
/// numbers mean; an option settles a doubt, or overrules what a warning says was assumed.
#[derive(Clone, Debug)]
pub struct ScanOptions {
    pub(crate) beams: Option<NonZeroUsize>,
    pub(crate) max_file_size: u64,
    pub(crate) clockwise: bool,
    pub(crate) range_max: Option<f64>,
    pub(crate) angle_unit: Option<AngleUnit>,
    pub(crate) length_unit: Option<LengthUnit>,
    pub(crate) spacing: Option<Spacing>,
    pub(crate) sensor_columns: Option<bool>,
    pub(crate) bag: BagOptions,
    pub(crate) rig: Option<Rig>,
}

/// The unit of angles in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AngleUnit {
    /// 2π make a turn.
    Radians,
    /// 360 make a turn.
    Degrees,
}

/// What sets the angle between the beams of a `LaserScan`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spacing {
    /// Its `angle_increment`.
    Increment,
    /// The first beam is at `angle_min`, and the last at `angle_max`.
    Ends,
    /// The first beam is at `angle_max`, and the last at `angle_min`.
    Reversed,
}

impl ScanOptions {
    /// The defaults, which keep every beam.
    pub fn new() -> Self {
        Self {
            beams: None,
            max_file_size: Limit::FileSize.default_value(),
            clockwise: false,
            range_max: None,
            angle_unit: None,
            length_unit: None,
            spacing: None,
            sensor_columns: None,
            bag: BagOptions::new(),
            rig: None,
        }
    }

    /// Thins each scan to this many readings, evenly spaced among those that are distances. Beams
    /// with no return are thinned in proportion.
    #[must_use]
    pub fn with_beams(self, beams: NonZeroUsize) -> Self {
        Self { beams: Some(beams), ..self }
    }

    /// Sets [`Limit::FileSize`].
    #[must_use]
    pub fn with_max_file_size(self, bytes: u64) -> Self {
        Self { max_file_size: bytes, ..self }
    }

    /// Says that bearings run clockwise, as those of a sensor that is mounted upside down do.
    #[must_use]
    pub fn with_clockwise(self, clockwise: bool) -> Self {
        Self { clockwise, ..self }
    }

    /// Says how far the sensors reach: a range of this or more is no return. With infinity, no
    /// finite range is taken for no return. Reading fails unless it is positive.
    #[must_use]
    pub fn with_range_max(self, range_max: f64) -> Self {
        Self { range_max: Some(range_max), ..self }
    }

    /// Sets the unit of the angles that state none.
    #[must_use]
    pub fn with_angle_unit(self, unit: AngleUnit) -> Self {
        Self { angle_unit: Some(unit), ..self }
    }

    /// Sets the unit of the lengths that state none.
    #[must_use]
    pub fn with_length_unit(self, unit: LengthUnit) -> Self {
        Self { length_unit: Some(unit), ..self }
    }

    /// Says what to believe of a `LaserScan` whose increment disagrees with its ends.
    #[must_use]
    pub fn with_spacing(self, spacing: Spacing) -> Self {
        Self { spacing: Some(spacing), ..self }
    }

    /// Says whether the columns `x` and `y` are the sensor's position. If not, they are left out.
    #[must_use]
    pub fn with_sensor_columns(self, are_the_sensor: bool) -> Self {
        Self { sensor_columns: Some(are_the_sensor), ..self }
    }

    /// Says which topics and frames of a bag to use.
    #[must_use]
    pub fn with_bag(self, bag: BagOptions) -> Self {
        Self { bag, ..self }
    }

    /// Gives the mountings of the sensors of a bag, or of a drive's wide table.
    #[must_use]
    pub fn with_rig(self, rig: Rig) -> Self {
        Self { rig: Some(rig), ..self }
    }

    /// For the checks of beams that are in the robot's frame already.
    pub(crate) fn for_mounted_beams(&self) -> Self {
        Self { clockwise: false, sensor_columns: Some(true), ..self.clone() }
    }

    pub(crate) fn check(&self) -> Result<(), ReadError> {
        match self.range_max.is_none_or(|range_max| range_max > 0.0) {
            true => Ok(()),
            false => Err(ReadError::new(ReadErrorKind::Options, "--range-max must be more than 0")),
        }
    }
}

impl Default for ScanOptions {
    fn default() -> Self {
        Self::new()
    }
}
