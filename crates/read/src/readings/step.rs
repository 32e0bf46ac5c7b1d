//! What a robot knew at one moment of a drive.

use fewray_plane::Pose;
use fewray_sensor::Reading;

/// The pose that odometry gave, and what was read there.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    drive: String,
    scan: String,
    time: Option<f64>,
    odometry: Pose,
    pub(crate) readings: Vec<Reading>,
}

impl Step {
    /// A step named `scan`, in the drive named `drive`.
    pub fn new(
        drive: impl Into<String>,
        scan: impl Into<String>,
        odometry: Pose,
        readings: Vec<Reading>,
    ) -> Self {
        Self { drive: drive.into(), scan: scan.into(), time: None, odometry, readings }
    }

    /// Gives it a time in seconds.
    #[must_use]
    pub fn with_time(self, time: f64) -> Self {
        Self { time: Some(time), ..self }
    }

    /// The name of its drive. Where that changes, nothing is known of the robot any more.
    pub fn drive(&self) -> &str {
        &self.drive
    }

    /// Its own name. Steps that have none are numbered from 1.
    pub fn scan(&self) -> &str {
        &self.scan
    }

    /// Its time in seconds, if it has one.
    pub fn time(&self) -> Option<f64> {
        self.time
    }

    /// The pose that odometry gave, in a frame of its own.
    pub fn odometry(&self) -> Pose {
        self.odometry
    }

    /// The readings in the robot's frame, those with no return among them.
    pub fn readings(&self) -> &[Reading] {
        &self.readings
    }
}
