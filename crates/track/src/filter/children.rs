//! Draws from where the particles get to by a motion.

use super::cloud::Cloud;
use super::particle::{Particle, direction, placed};
use super::random::Random;
use super::sift::Source;
use crate::motion::MotionModel;
use crate::shift::Shift;

/// Now and then a wheel slips: how often, and the noise of other steps and of those.
const SLIPS: f32 = 0.1;
const SLIP: [f32; 2] = [0.85, 2.4];
/// How fast a particle learns the odometry's ways: about the share that a metre's motion replaces.
const ROUGHNESS_GAIN: f32 = 0.15;
const DRIFT_GAIN: f32 = 0.1;
const LAG_GAIN: f32 = 0.2;
/// The least and the greatest roughness.
const ROUGHNESS: [f32; 2] = [0.2, 10.0];
/// The share of the noise in position and heading that is added to the picked draws.
const BLUR: [f32; 2] = [0.28, 0.13];
/// The least noise of an update, in metres and radians, which keeps copies of a particle apart.
const LEAST_BLUR: [f32; 2] = [0.01, 0.004];

pub(super) struct Children<'a> {
    particles: &'a [Particle],
    parents: Vec<u32>,
    /// The weight of each child of a particle.
    weights: Vec<f32>,
    step: [f32; 2],
    turn: f32,
    /// How much more the robot turned than in the motion before.
    quickening: f32,
    /// The model's standard deviations for this motion, in metres and radians.
    deviations: [f32; 2],
    /// How much of what a particle has learnt this motion replaces.
    learning: f32,
    random: Random,
}

impl<'a> Children<'a> {
    pub(super) fn new(
        cloud: &'a Cloud,
        effort: f32,
        shift: Shift,
        last_turn: f64,
        motion: &MotionModel,
        random: Random,
    ) -> Self {
        let (mut weights, count) = cloud.shares(effort);
        let (parents, gap) = random.at(0).pick(&weights, count);
        for (share, particle) in weights.iter_mut().zip(&cloud.particles) {
            *share = particle.weight / *share * gap as f32;
        }
        let noises = [motion.position_noise(), motion.heading_noise()];
        Self {
            particles: &cloud.particles,
            parents,
            weights,
            step: shift.step.to_array().map(|part| part as f32),
            turn: shift.turn as f32,
            quickening: (shift.turn - last_turn).clamp(-1.0, 1.0) as f32,
            deviations: noises.map(|noise| shift.deviation(noise) as f32),
            learning: ROUGHNESS_GAIN * (shift.step.length() + shift.turn.abs()).min(1.0) as f32,
            random: random.at(1),
        }
    }

    /// The parent, the child's pose, and the errors that odometry made in x, y and heading.
    #[inline]
    fn draw(&self, draw: usize) -> (&Particle, [f32; 3], [f32; 3]) {
        let (parent, random) = (&self.particles[self.parents[draw] as usize], self.random.at(draw));
        let slip = SLIP[usize::from(random.uniform()[0] < SLIPS)];
        let [position, heading] =
            [0, 1].map(|i| slip * self.deviations[i] * parent.roughness[i].sqrt());
        let noise = random.bell();
        let errors = [position * noise[0], position * noise[1], heading * noise[2]];
        let swerve = errors[2] + parent.drift * self.step[0] + parent.lag * self.quickening;
        let [x, y, heading] = parent.pose;
        let step = [self.step[0] + errors[0], self.step[1] + errors[1]];
        let [x, y] = placed(step, [x, y], direction(heading + 0.5 * swerve));
        (parent, [x, y, heading + self.turn + swerve], errors)
    }
}

impl Source for Children<'_> {
    fn count(&self) -> usize {
        self.parents.len()
    }

    fn blur(&self) -> [f32; 2] {
        [0, 1].map(|i| (BLUR[i] * self.deviations[i]).max(LEAST_BLUR[i]))
    }

    #[inline]
    fn pose(&self, draw: usize) -> [f32; 3] {
        self.draw(draw).1
    }

    /// A child takes its errors for typical, so the particles that last have learnt the odometry's.
    #[inline]
    fn particle(&self, draw: usize) -> (Particle, [f32; 2]) {
        let (parent, pose, [x, y, heading]) = self.draw(draw);
        let squares = [0.5 * (x * x + y * y), heading * heading];
        let roughness = [0, 1].map(|i| {
            let seen = squares[i] / (self.deviations[i].powi(2) + f32::MIN_POSITIVE);
            (parent.roughness[i] + self.learning * (seen - parent.roughness[i]))
                .clamp(ROUGHNESS[0], ROUGHNESS[1])
        });
        let ahead = self.step[0] / self.step[0].powi(2).max(self.step[0].abs()).max(0.05);
        let drift = (parent.drift + DRIFT_GAIN * heading * ahead).clamp(-0.2, 0.2);
        let lag = (parent.lag + LAG_GAIN * heading * self.quickening).clamp(-0.4, 0.4);
        let weight = self.weights[self.parents[draw] as usize];
        // The path of a long step may have gone round a corner.
        let is_short = self.step[0].powi(2) + self.step[1].powi(2) < 4.0;
        let [x, y, _] = if is_short { parent.pose } else { pose };
        (Particle { pose, weight, drift, lag, roughness, ..*parent }, [x, y])
    }
}
