//! What a step tells of the robot's pose.

use std::fmt;

use fewray_plane::Pose;
use fewray_plane::internal::Vec2;

use crate::motion::MotionModel;
use crate::shift::{Shift, transformed, wrapped};

/// How far the best hypothesis can be trusted. `Display` gives its name in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// More than one place explains the readings, or too little has been read to tell.
    Searching,
    /// One place explains the readings far better than all others together.
    Localized,
    /// The place that was trusted no longer explains the readings, and no other is trusted yet.
    Lost,
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Searching => "searching",
            Self::Localized => "localized",
            Self::Lost => "lost",
        })
    }
}

/// A place where the robot may be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hypothesis {
    pub(crate) pose: Pose,
    pub(crate) weight: f64,
    pub(crate) covariance: [[f64; 3]; 3],
}

impl Hypothesis {
    /// The mean pose in the map's frame, with its heading from −π to π.
    pub fn pose(&self) -> Pose {
        self.pose
    }

    /// The probability that the robot is here.
    pub fn weight(&self) -> f64 {
        self.weight
    }

    /// The covariance of x, y and heading, if the robot is here. It is positive definite.
    pub fn covariance(&self) -> [[f64; 3]; 3] {
        self.covariance
    }

    fn after(&self, shift: Shift, motion: &MotionModel) -> Self {
        let [x, y, heading] = self.pose.to_array();
        let step = shift.step.turned(Vec2::at_angle(heading));
        let lever = [[1.0, 0.0, -step.y], [0.0, 1.0, step.x], [0.0, 0.0, 1.0]];
        let mut covariance = transformed(self.covariance, lever);
        let noises = [motion.position_noise(), motion.position_noise(), motion.heading_noise()];
        for (axis, noise) in noises.into_iter().enumerate() {
            covariance[axis][axis] += shift.deviation(noise).powi(2);
        }
        let pose = Pose::new(x + step.x, y + step.y, wrapped(heading + shift.turn));
        Self { pose, covariance, ..*self }
    }
}

/// What is known of the robot's pose after a step.
#[derive(Clone, Debug, PartialEq)]
pub struct Estimate {
    pub(crate) status: Status,
    pub(crate) hypotheses: Vec<Hypothesis>,
}

impl Estimate {
    /// How far the pose can be trusted.
    pub fn status(&self) -> Status {
        self.status
    }

    /// The best hypothesis's pose. There is none while nothing favours any place.
    pub fn pose(&self) -> Option<Pose> {
        self.hypotheses.first().map(Hypothesis::pose)
    }

    /// The best hypothesis's covariance, which says nothing of its rivals.
    pub fn covariance(&self) -> Option<[[f64; 3]; 3]> {
        self.hypotheses.first().map(Hypothesis::covariance)
    }

    /// The likeliest places, best first. What their weights lack of 1 is spread over the rest of
    /// the map.
    pub fn hypotheses(&self) -> &[Hypothesis] {
        &self.hypotheses
    }

    /// The estimate after a short motion, by odometry alone.
    pub(crate) fn after(&self, shift: Shift, motion: &MotionModel) -> Self {
        let hypotheses = self.hypotheses.iter().map(|place| place.after(shift, motion)).collect();
        Self { hypotheses, ..*self }
    }
}
