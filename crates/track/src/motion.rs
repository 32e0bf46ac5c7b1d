//! How far odometry is trusted.

use crate::error::{TrackError, deviation};

/// The errors of odometry, as standard deviations after one unit of travel or one radian of
/// turning. Their squares grow in proportion to the motion, so the rate of the steps does not
/// matter. The defaults suit a wheeled robot on a map in metres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MotionModel {
    position: [f64; 2],
    heading: [f64; 2],
}

impl MotionModel {
    /// The defaults.
    pub fn new() -> Self {
        Self { position: [0.055, 0.05], heading: [0.055, 0.08] }
    }

    /// Sets the error of each coordinate from travel and from turning.
    ///
    /// # Errors
    /// Unless both are finite and at least 0.
    pub fn with_position_noise(self, travel: f64, turn: f64) -> Result<Self, TrackError> {
        Ok(Self { position: [deviation(travel)?, deviation(turn)?], ..self })
    }

    /// Sets the error of the heading from travel and from turning.
    ///
    /// # Errors
    /// Unless both are finite and at least 0.
    pub fn with_heading_noise(self, travel: f64, turn: f64) -> Result<Self, TrackError> {
        Ok(Self { heading: [deviation(travel)?, deviation(turn)?], ..self })
    }

    /// The error of each coordinate from travel and from turning.
    pub fn position_noise(&self) -> [f64; 2] {
        self.position
    }

    /// The error of the heading from travel and from turning.
    pub fn heading_noise(&self) -> [f64; 2] {
        self.heading
    }
}

impl Default for MotionModel {
    fn default() -> Self {
        Self::new()
    }
}
