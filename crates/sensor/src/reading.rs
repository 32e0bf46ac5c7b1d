//! What the robot measured.

use crate::error::{LocateError, is_positive};

/// One distance, read along one beam.
///
/// The robot's frame has x forward and y to the left; bearings are radians counter-clockwise from
/// its x axis. Lengths are in the map's units.
///
/// ```
/// # use fewray_sensor::Reading;
/// // A sensor 20 cm behind the robot's centre, facing backwards, good to 3 cm.
/// let rear = Reading::new(std::f64::consts::PI, 1.42)?.with_sensor(-0.2, 0.0)?.with_error(0.03)?;
/// assert_eq!(rear.sensor(), [-0.2, 0.0]);
/// assert!(Reading::new(0.0, f64::INFINITY).is_err());
/// # Ok::<(), fewray_sensor::LocateError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reading {
    bearing: f64,
    range: f64,
    sensor: [f64; 2],
    error: Option<f64>,
}

impl Reading {
    /// A reading from the robot's origin.
    ///
    /// # Errors
    /// Unless the bearing is finite, and the range positive and finite.
    pub fn new(bearing: f64, range: f64) -> Result<Self, LocateError> {
        if !bearing.is_finite() {
            return Err(LocateError::Bearing(bearing));
        }
        if !is_positive(range) {
            return Err(LocateError::Range(range));
        }
        Ok(Self { bearing, range, sensor: [0.0; 2], error: None })
    }

    /// Places the sensor in the robot's frame: its mounting, or the motion since the first reading.
    ///
    /// # Errors
    /// If a coordinate is NaN or infinite.
    pub fn with_sensor(self, x: f64, y: f64) -> Result<Self, LocateError> {
        match [x, y].into_iter().find(|coordinate| !coordinate.is_finite()) {
            Some(coordinate) => Err(LocateError::Sensor(coordinate)),
            None => Ok(Self { sensor: [x, y], ..self }),
        }
    }

    /// Gives this reading an error bound of its own, in place of the search's.
    ///
    /// # Errors
    /// Unless the bound is positive and finite.
    pub fn with_error(self, error: f64) -> Result<Self, LocateError> {
        if !is_positive(error) {
            return Err(LocateError::ErrorBound(error));
        }
        Ok(Self { error: Some(error), ..self })
    }

    /// The beam's direction in the robot's frame, in radians.
    pub fn bearing(&self) -> f64 {
        self.bearing
    }

    /// The distance that was read.
    pub fn range(&self) -> f64 {
        self.range
    }

    /// The sensor's position in the robot's frame.
    pub fn sensor(&self) -> [f64; 2] {
        self.sensor
    }

    /// The reading's own error bound, if it has one.
    pub fn error(&self) -> Option<f64> {
        self.error
    }
}

/// The readings that belong to one unknown pose, under a name.
#[derive(Clone, Debug, PartialEq)]
pub struct Scan {
    name: String,
    readings: Vec<Reading>,
}

impl Scan {
    /// A scan of any number of readings, none included.
    pub fn new(name: impl Into<String>, readings: Vec<Reading>) -> Self {
        Self { name: name.into(), readings }
    }

    /// The name by which an answer refers to the scan.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The readings, in the order given.
    pub fn readings(&self) -> &[Reading] {
        &self.readings
    }
}
