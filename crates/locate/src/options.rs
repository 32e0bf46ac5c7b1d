//! How far the readings are trusted, and how much is asked for.

use fewray_sensor::internal::is_positive;
use fewray_sensor::{LocateError, Reading, SensorModel};

/// The settings of a search. The defaults suit a map in metres.
///
/// ```
/// # use fewray_locate::Options;
/// let options = Options::new().with_error(0.05)?.with_outliers(2).with_best(3)?;
/// assert_eq!((options.error(), options.outliers(), options.best()), (0.05, Some(2), Some(3)));
/// # Ok::<(), fewray_locate::LocateError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Options {
    error: f64,
    /// Its noise is half of `error`.
    sensor: SensorModel,
    outliers: Option<usize>,
    best: Option<usize>,
    max_work: u64,
}

impl Options {
    /// The default error bound: one cell of the usual 5 cm occupancy map, and as much again for a
    /// cheap sensor.
    pub const DEFAULT_ERROR: f64 = 0.1;

    /// The default work limit, which is some seconds' worth.
    pub const DEFAULT_MAX_WORK: u64 = 400_000_000;

    /// The defaults.
    pub fn new() -> Self {
        let (error, max_work) = (Self::DEFAULT_ERROR, Self::DEFAULT_MAX_WORK);
        let sensor = SensorModel::new().with_noise(error / 2.0, 0.0).unwrap_or_default();
        Self { error, sensor, outliers: None, best: None, max_work }
    }

    /// Sets how far a reading may be from the map's distance, unless it has a bound of its own.
    ///
    /// # Errors
    /// Unless the bound is positive and finite.
    pub fn with_error(self, error: f64) -> Result<Self, LocateError> {
        if !is_positive(error) {
            return Err(LocateError::ErrorBound(error));
        }
        let noise = (error / 2.0).max(f64::MIN_POSITIVE);
        Ok(Self {
            error,
            sensor: self.sensor.with_noise(noise, self.sensor.noise_growth())?,
            ..self
        })
    }

    /// Sets the model of the sensors, which decides which poses fit. By default they are rays of
    /// unknown reach whose noise does not grow.
    ///
    /// A reading's error bound is twice its [deviation](SensorModel::deviation_of), so this also
    /// sets [`error`](Self::error). If the model has a reach, a beam that met nothing is a reading
    /// like any other, and matches where no wall is nearer than its reach less its error bound.
    /// Without one, such beams are left out. The model's share of outliers bears only on the
    /// candidates' weights and covariances.
    ///
    /// ```
    /// # use fewray_locate::{Options, SensorModel};
    /// let sonar = SensorModel::new().with_range_max(4.0)?.with_cone(27f64.to_radians())?;
    /// assert_eq!(Options::new().with_sensor(sonar.with_noise(0.02, 0.01)?).error(), 0.04);
    /// # Ok::<(), fewray_locate::LocateError>(())
    /// ```
    #[must_use]
    pub fn with_sensor(self, sensor: SensorModel) -> Self {
        Self { error: (2.0 * sensor.noise()).min(f64::MAX), sensor, ..self }
    }

    /// Sets how many readings may be wrong by any amount.
    ///
    /// By default a quarter of them may, or as many as the best pose misses if that is more; but
    /// more than half of the readings, and at least three, must match.
    #[must_use]
    pub fn with_outliers(self, outliers: usize) -> Self {
        Self { outliers: Some(outliers), ..self }
    }

    /// Asks for the `count` best candidates only. That is faster, and gives up the guarantee: the
    /// ranking is approximate, so of two poses with close scores either may come first.
    ///
    /// # Errors
    /// If the count is 0.
    pub fn with_best(self, count: usize) -> Result<Self, LocateError> {
        if count == 0 {
            return Err(LocateError::NoCandidates);
        }
        Ok(Self { best: Some(count), ..self })
    }

    /// Limits the work for one scan, counted in looks at a wall or at a cell of the map's index.
    ///
    /// It is a count and not a time, so that an answer does not depend on the machine.
    #[must_use]
    pub fn with_max_work(self, max_work: u64) -> Self {
        Self { max_work, ..self }
    }

    /// The model of the sensors.
    pub fn sensor(&self) -> &SensorModel {
        &self.sensor
    }

    /// The error bound, at no range, of readings that have none of their own.
    pub fn error(&self) -> f64 {
        self.error
    }

    /// The number of outliers, if it was set.
    pub fn outliers(&self) -> Option<usize> {
        self.outliers
    }

    /// The number of candidates asked for, if not all.
    pub fn best(&self) -> Option<usize> {
        self.best
    }

    /// The limit on the work for one scan.
    pub fn max_work(&self) -> u64 {
        self.max_work
    }

    /// Whether a reading says that no wall is within reach. It may say nothing at all instead.
    pub(crate) fn met_nothing(&self, reading: &Reading) -> bool {
        self.sensor.range_max().is_some() && self.sensor.met_nothing(reading)
    }

    /// How far a beam got; infinite if it says nothing.
    pub(crate) fn length_of(&self, reading: &Reading) -> f64 {
        let reach = self.sensor.range_max_of(reading).filter(|_| self.met_nothing(reading));
        reach.unwrap_or(reading.range())
    }

    pub(crate) fn bound_of(&self, reading: &Reading) -> f64 {
        let grown = self.error + 2.0 * self.sensor.noise_growth() * self.length_of(reading);
        reading.error().unwrap_or(grown)
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}
