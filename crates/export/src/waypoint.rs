//! One step of a trajectory.

use std::io::{self, Write};

use fewray_read::Step;
use fewray_track::{Estimate, Pose, Status};

use crate::stream::Object;

/// A step of a drive, without its readings, and the estimate after it.
#[derive(Clone, Debug, PartialEq)]
pub struct Waypoint {
    drive: String,
    scan: String,
    time: Option<f64>,
    odometry: Pose,
    estimate: Estimate,
}

impl Waypoint {
    /// Joins a step and what the tracker answered to it.
    pub fn new(step: &Step, estimate: Estimate) -> Self {
        let (drive, scan) = (step.drive().to_owned(), step.scan().to_owned());
        Self { drive, scan, time: step.time(), odometry: step.odometry(), estimate }
    }

    /// The name of its drive.
    pub fn drive(&self) -> &str {
        &self.drive
    }

    /// Its own name.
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

    /// What was known of the pose after the step.
    pub fn estimate(&self) -> &Estimate {
        &self.estimate
    }

    pub(crate) fn trusted_pose(&self) -> Option<Pose> {
        self.estimate.pose().filter(|_| self.estimate.status() == Status::Localized)
    }

    /// The members that JSON and GeoJSON share.
    pub(crate) fn names(&self, entry: &mut Object<impl Write>) -> io::Result<()> {
        entry.member("drive", &self.drive)?;
        entry.member("scan", &self.scan)?;
        self.time.map_or(Ok(()), |time| entry.member("time", time))?;
        entry.member("status", self.estimate.status().to_string())
    }
}

/// The stretches of one drive over which the robot is localized throughout, or nowhere.
pub(crate) fn stretches(waypoints: &[Waypoint]) -> impl Iterator<Item = &[Waypoint]> {
    let is_trusted = |waypoint: &Waypoint| waypoint.trusted_pose().is_some();
    waypoints.chunk_by(move |a, b| a.drive == b.drive && is_trusted(a) == is_trusted(b))
}
