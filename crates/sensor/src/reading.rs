//! What the robot measured.

use crate::error::{LocateError, checked_cone, is_positive};

/// What one beam gave: a distance, or [no return](Self::no_return).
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
    range_max: Option<f64>,
    cone: Option<f64>,
}

impl Reading {
    /// A reading from the robot's origin.
    ///
    /// # Errors
    /// Unless the bearing is finite, and the range positive and finite.
    pub fn new(bearing: f64, range: f64) -> Result<Self, LocateError> {
        let beam = Self::no_return(bearing)?;
        if !is_positive(range) {
            return Err(LocateError::Range(range));
        }
        Ok(Self { range, ..beam })
    }

    /// A beam from the robot's origin that met nothing within the sensor's reach.
    ///
    /// # Errors
    /// Unless the bearing is finite.
    pub fn no_return(bearing: f64) -> Result<Self, LocateError> {
        if !bearing.is_finite() {
            return Err(LocateError::Bearing(bearing));
        }
        let (range, sensor) = (f64::INFINITY, [0.0; 2]);
        Ok(Self { bearing, range, sensor, error: None, range_max: None, cone: None })
    }

    /// Says how far this sensor reaches, which is what no return tells of the map.
    ///
    /// # Errors
    /// Unless the reach is positive and finite.
    pub fn with_range_max(self, range_max: f64) -> Result<Self, LocateError> {
        if !is_positive(range_max) {
            return Err(LocateError::Range(range_max));
        }
        Ok(Self { range_max: Some(range_max), ..self })
    }

    /// Makes this the distance to the nearest wall within a cone about the bearing, as a sonar
    /// gives it. The angle is the cone's whole width in radians; 0 is a ray.
    ///
    /// # Errors
    /// Unless the width is at least 0 and less than π.
    pub fn with_cone(self, cone: f64) -> Result<Self, LocateError> {
        Ok(Self { cone: Some(checked_cone(cone)?), ..self })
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

    /// Whether the beam met nothing.
    pub fn is_no_return(&self) -> bool {
        self.range.is_infinite()
    }

    /// How far the sensor reaches, if that is known.
    pub fn range_max(&self) -> Option<f64> {
        self.range_max
    }

    /// The whole width of the sensor's cone in radians, if that is known.
    pub fn cone(&self) -> Option<f64> {
        self.cone
    }

    /// The distance that was read; infinite for no return.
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
