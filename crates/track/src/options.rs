//! The settings of a drive.

use fewray_sensor::SensorModel;

use crate::motion::MotionModel;
use crate::start::Start;

/// The settings of a tracker. Lengths are in metres, and by default no start is assumed.
///
/// ```
/// # use fewray_track::{Options, Pose, SensorModel, Start};
/// let sonars = SensorModel::new().with_range_max(4.0)?.with_cone(27_f64.to_radians())?;
/// let dock = Start::near(Pose::new(1.0, 2.0, 0.0), 0.3, 0.2)?;
/// let options = Options::new().with_sensor(sonars).with_start(dock);
/// assert_eq!(options.sensor().range_max(), Some(4.0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Options {
    start: Start,
    sensor: SensorModel,
    motion: MotionModel,
    seed: u64,
}

impl Options {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Says where the robot is at its first step.
    #[must_use]
    pub fn with_start(self, start: Start) -> Self {
        Self { start, ..self }
    }

    /// Describes the range sensors.
    #[must_use]
    pub fn with_sensor(self, sensor: SensorModel) -> Self {
        Self { sensor, ..self }
    }

    /// Describes the odometry.
    #[must_use]
    pub fn with_motion(self, motion: MotionModel) -> Self {
        Self { motion, ..self }
    }

    /// Seeds the random draws. The same seed and steps give the same estimates.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Where the robot is at its first step.
    pub fn start(&self) -> &Start {
        &self.start
    }

    /// The model of the range sensors.
    pub fn sensor(&self) -> &SensorModel {
        &self.sensor
    }

    /// The model of the odometry.
    pub fn motion(&self) -> &MotionModel {
        &self.motion
    }

    /// The seed of the random draws.
    pub fn seed(&self) -> u64 {
        self.seed
    }
}
