//! One guess at the pose, and at the ways of the odometry.

use std::f32::consts::{FRAC_PI_2, TAU};

use super::random::Random;

/// The standard deviations of `drift` and `lag` among robots.
const DRIFT: f32 = 0.02;
const LAG: f32 = 0.06;

#[derive(Clone, Copy, Debug)]
pub(super) struct Particle {
    /// x, y and heading, in the field's frame.
    pub pose: [f32; 3],
    pub weight: f32,
    /// The turn that odometry misses for each metre ahead, as from unequal wheels.
    pub drift: f32,
    /// The share of a change in the rate of turning that odometry misses, as when it is not read
    /// at the same time as the beams.
    pub lag: f32,
    /// The variances of odometry's position and heading, as multiples of the model's.
    pub roughness: [f32; 2],
    /// It descends from a given start, or from the particles of a localized step.
    pub is_trusted: bool,
}

impl Particle {
    /// A particle that has learnt nothing of the odometry.
    pub(super) fn new(pose: [f32; 3], weight: f32, random: Random) -> Self {
        let drift = DRIFT * random.bell()[0];
        Self {
            pose,
            weight,
            drift,
            lag: LAG * random.bell()[1],
            roughness: [1.0; 2],
            is_trusted: false,
        }
    }
}

/// The same angle from −π to π, for one of up to a few million.
#[inline]
pub(super) fn wrapped(angle: f32) -> f32 {
    // Adding this leaves no bits for a fraction.
    const ROUNDER: f32 = 12_582_912.0;
    angle - TAU * ((angle * (1.0 / TAU) + ROUNDER) - ROUNDER)
}

/// The cosine and sine to within 2 × 10⁻⁴, with no call and no branch.
#[inline]
pub(super) fn direction(angle: f32) -> [f32; 2] {
    let sine = |x: f32| x * (0.999_696_8 + x * x * (-0.165_673_1 + x * x * 0.007_514_377));
    let angle = wrapped(angle);
    let from_pole = FRAC_PI_2 - angle.abs();
    [sine(from_pole), sine(FRAC_PI_2 - from_pole.abs()) * 1.0_f32.copysign(angle)]
}

/// A vector of the robot's frame in the field's, for a robot that faces along `facing`.
#[inline]
pub(super) fn turned([x, y]: [f32; 2], [cos, sin]: [f32; 2]) -> [f32; 2] {
    [x * cos - y * sin, x * sin + y * cos]
}

/// A point of the robot's frame in the field's.
#[inline]
pub(super) fn placed(point: [f32; 2], [x, y]: [f32; 2], facing: [f32; 2]) -> [f32; 2] {
    let offset = turned(point, facing);
    [x + offset[0], y + offset[1]]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_direction_is_the_cosine_and_the_sine() {
        for angle in (-2000..2000).map(|step| step as f32 * 0.01) {
            let [cos, sin] = direction(angle);
            assert!((cos - angle.cos()).hypot(sin - angle.sin()) < 2e-4, "{angle}");
        }
    }
}
