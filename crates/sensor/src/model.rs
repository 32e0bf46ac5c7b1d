//! How a reading comes about, given the map.

use std::f64::consts::TAU;

use crate::error::{LocateError, checked_cone, is_positive};
use crate::reading::Reading;

/// What a range sensor reads when the nearest wall in its cone is at a given distance. The
/// defaults suit a map in metres.
///
/// Most readings are that distance with Gaussian noise that grows with range, or no return if it
/// is out of reach. The rest are outliers: most fall short, on things that the map lacks, and some
/// pass the wall or are lost. What a [`Reading`] says of itself comes before the model.
///
/// ```
/// # use fewray_sensor::{Reading, SensorModel};
/// let model = SensorModel::new().with_range_max(4.0)?;
/// let (two, nothing) = (Reading::new(0.0, 2.0)?, Reading::no_return(0.0)?);
/// assert!(model.likelihood(&two, 2.02) > model.likelihood(&two, 3.0));
/// assert!(model.likelihood(&two, 3.0) > model.likelihood(&two, 1.0));
/// assert!(model.likelihood(&nothing, 5.0) > model.likelihood(&nothing, 3.0));
/// # Ok::<(), fewray_sensor::LocateError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SensorModel {
    range_max: Option<f64>,
    cone: f64,
    noise: f64,
    noise_growth: f64,
    outliers: f64,
}

/// How likely an outlier is to end beyond the wall, beside one that ends as far away before it.
const PASSING: f64 = 0.2;
/// The share of the outliers that give no return.
const LOST: f64 = 0.5;
/// How far an outlier usually gets, in deviations of the noise at no range: 4 m by default.
const OUTLIER_RANGE: f64 = 100.0;

impl SensorModel {
    /// Rays of unknown reach, with noise of 0.04 + 0.005 × range, of which 10% are outliers.
    pub fn new() -> Self {
        Self { range_max: None, cone: 0.0, noise: 0.04, noise_growth: 0.005, outliers: 0.1 }
    }

    /// Sets how far the sensors reach. Without it, no return is no evidence.
    ///
    /// # Errors
    /// Unless the reach is positive and finite.
    pub fn with_range_max(self, range_max: f64) -> Result<Self, LocateError> {
        if !is_positive(range_max) {
            return Err(LocateError::Range(range_max));
        }
        Ok(Self { range_max: Some(range_max), ..self })
    }

    /// Sets the whole width of the sensors' cones, in radians: see [`Reading::with_cone`].
    ///
    /// # Errors
    /// Unless the width is at least 0 and less than π.
    pub fn with_cone(self, cone: f64) -> Result<Self, LocateError> {
        Ok(Self { cone: checked_cone(cone)?, ..self })
    }

    /// Sets a reading's standard deviation to `noise + growth × range`, the map's errors included.
    ///
    /// # Errors
    /// Unless `noise` is positive, `growth` is at least 0, and both are finite.
    pub fn with_noise(self, noise: f64, growth: f64) -> Result<Self, LocateError> {
        if !is_positive(noise) {
            return Err(LocateError::Noise(noise));
        }
        if !(growth == 0.0 || is_positive(growth)) {
            return Err(LocateError::Noise(growth));
        }
        Ok(Self { noise, noise_growth: growth, ..self })
    }

    /// Sets the share of readings that have nothing to do with the map's distance.
    ///
    /// # Errors
    /// Unless the share is above 0 and below 1.
    pub fn with_outliers(self, share: f64) -> Result<Self, LocateError> {
        if !(share > 0.0 && share < 1.0) {
            return Err(LocateError::Outliers(share));
        }
        Ok(Self { outliers: share, ..self })
    }

    /// The reach of readings that have none of their own, if it is known.
    pub fn range_max(&self) -> Option<f64> {
        self.range_max
    }

    /// The cone of readings that have none of their own.
    pub fn cone(&self) -> f64 {
        self.cone
    }

    /// The standard deviation at no range.
    pub fn noise(&self) -> f64 {
        self.noise
    }

    /// What the standard deviation gains for each unit of range.
    pub fn noise_growth(&self) -> f64 {
        self.noise_growth
    }

    /// The share of outliers.
    pub fn outliers(&self) -> f64 {
        self.outliers
    }

    /// A reading's reach: its own, or else the model's.
    pub fn range_max_of(&self, reading: &Reading) -> Option<f64> {
        reading.range_max().or(self.range_max)
    }

    /// The whole width of a reading's cone: its own, or else the model's.
    pub fn cone_of(&self, reading: &Reading) -> f64 {
        reading.cone().unwrap_or(self.cone)
    }

    /// How far a beam got: its range, or its reach if it had no return; infinite if that is
    /// unknown.
    fn length_of(&self, reading: &Reading) -> f64 {
        reading.range().min(self.range_max_of(reading).unwrap_or(f64::INFINITY))
    }

    /// Whether a reading is no return, or is at or beyond its reach, as some sensors say that.
    pub fn met_nothing(&self, reading: &Reading) -> bool {
        reading.range() >= self.range_max_of(reading).unwrap_or(f64::INFINITY)
    }

    /// A reading's standard deviation: half its own error bound, or else the model's noise at its
    /// range. No return has the noise at its reach.
    pub fn deviation_of(&self, reading: &Reading) -> f64 {
        let length = Some(self.length_of(reading)).filter(|length| length.is_finite());
        let modelled = self.noise + self.noise_growth * length.unwrap_or(0.0);
        reading.error().map_or(modelled, |bound| bound / 2.0)
    }

    /// The density of a reading, or the probability of no return, if the nearest wall in its cone
    /// is at `distance`, which may be infinite. It is never 0, and is 1 for no return from a sensor
    /// of unknown reach.
    pub fn likelihood(&self, reading: &Reading, distance: f64) -> f64 {
        let (length, deviation) = (self.length_of(reading), self.deviation_of(reading));
        if length.is_infinite() {
            return 1.0;
        }
        let Odds { hit, short, passed, .. } = odds(self, reading);
        let excess = (distance - length) / deviation;
        // Within 0.01 of the normal distribution function.
        let wall_is_beyond = 1.0 / (1.0 + (-1.702 * excess).exp());
        let outlier = passed + (short - passed) * wall_is_beyond;
        outlier + hit / (deviation * TAU.sqrt()) * (-0.5 * excess * excess).exp()
    }
}

impl Default for SensorModel {
    fn default() -> Self {
        Self::new()
    }
}

/// The terms of a reading's likelihood.
#[derive(Clone, Copy, Debug)]
pub struct Odds {
    /// The weight of the Gaussian about the wall; 0 for no return.
    pub hit: f64,
    /// The likelihood if the wall is well beyond the beam's end.
    pub short: f64,
    /// The likelihood if the wall is well before it.
    pub passed: f64,
    /// The likelihood if nothing is known of the walls.
    pub anywhere: f64,
}

/// The terms of [`SensorModel::likelihood`], for those who know the distance only roughly.
pub fn odds(model: &SensorModel, reading: &Reading) -> Odds {
    let (outliers, usual) = (model.outliers, OUTLIER_RANGE * model.noise);
    // An outlier gets further than r with the probability usual / (usual + r). The long tail keeps
    // one far reading from outweighing all the others.
    let further = (usual / (usual + model.length_of(reading))).max(f64::MIN_POSITIVE);
    if model.met_nothing(reading) {
        let short = 1.0 - outliers * (1.0 - LOST) * (1.0 - further);
        return Odds { hit: 0.0, short, passed: outliers * LOST, anywhere: further };
    }
    let density = (outliers * further * further / usual).max(f64::MIN_POSITIVE);
    Odds {
        hit: 1.0 - outliers,
        short: density,
        passed: density * PASSING,
        anywhere: density / outliers,
    }
}
