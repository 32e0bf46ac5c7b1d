//! The motion between two odometry poses.

use std::f64::consts::{PI, TAU};

use fewray_plane::Pose;
use fewray_plane::internal::Vec2;

/// The travel, in metres, and the turn, in radians, after which a beam sees something new.
const NEW_VIEW: [f64; 2] = [0.3, 0.25];

/// A motion, in the frame of the robot before it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Shift {
    pub step: Vec2,
    pub turn: f64,
}

impl Shift {
    pub(crate) fn between(from: Pose, to: Pose) -> Self {
        let step = Vec2::from(to.position()) - from.position().into();
        let turn = wrapped(wrapped(to.heading()) - wrapped(from.heading()));
        Self { step: step.seen_along(Vec2::at_angle(from.heading())), turn }
    }

    /// How much the view has changed, from 0 for no motion to 1 for an unrelated one.
    pub(crate) fn novelty(&self) -> f64 {
        (self.step.length() / NEW_VIEW[0] + self.turn.abs() / NEW_VIEW[1]).min(1.0)
    }

    /// The standard deviation that gathers over this motion, from those of a metre and a radian.
    pub(crate) fn deviation(&self, noise: [f64; 2]) -> f64 {
        // Any more says as little, and could overflow.
        let [travel, turn] = noise.map(|noise| noise.min(100.0));
        (travel * travel * self.step.length() + turn * turn * self.turn.abs()).sqrt()
    }
}

/// The same angle from −π to π.
pub(crate) fn wrapped(angle: f64) -> f64 {
    if angle.abs() <= PI { angle } else { (angle + PI).rem_euclid(TAU) - PI }
}

/// The covariance of a vector after a linear map, symmetric to the last bit.
pub(crate) fn transformed(covariance: [[f64; 3]; 3], by: [[f64; 3]; 3]) -> [[f64; 3]; 3] {
    let entry = |i: usize, j: usize| {
        (0..9).map(|k| by[i][k / 3] * covariance[k / 3][k % 3] * by[j][k % 3]).sum()
    };
    [0, 1, 2].map(|i| [0, 1, 2].map(|j| entry(i.min(j), i.max(j))))
}
