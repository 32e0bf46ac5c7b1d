//! Scoring one pose, and improving it by reweighted Gauss–Newton steps.

use fewray_plane::internal::Vec2;

use super::lattice::Pose;
use super::problem::{Probe, Problem, cost};

const MOST_STEPS: usize = 12;
/// A step that gains less score than this is the last.
const LEAST_GAIN: f64 = 1e-4;
/// Keeps a step short along directions that the readings leave free, as in a corridor.
const DAMPING: f64 = 1e-4;

#[derive(Clone, Copy, Debug)]
pub(super) struct Fit {
    pub pose: Pose,
    pub misses: usize,
    pub score: f64,
}

impl Fit {
    /// Orders poses that fit before those that do not, and then by score.
    pub(super) fn rank(&self, outliers: usize) -> (bool, u64) {
        // The bits of floats that are not negative are in the order of their values.
        (self.misses > outliers, self.score.to_bits())
    }
}

/// The map's distance less the reading, and its derivatives by x, y and heading.
pub(super) struct Residual {
    pub value: f64,
    gradient: [f64; 3],
}

/// The least-squares problem for the next step.
#[derive(Default)]
struct NormalEquations {
    matrix: [[f64; 3]; 3],
    right: [f64; 3],
}

impl NormalEquations {
    fn add(&mut self, Residual { value, gradient }: Residual, weight: f64) {
        for (row, slope) in gradient.into_iter().enumerate() {
            self.right[row] -= weight * slope * value;
            for (entry, other) in self.matrix[row].iter_mut().zip(gradient) {
                *entry += weight * slope * other;
            }
        }
    }

    /// Solves by Cramer's rule.
    fn step(&self) -> Option<[f64; 3]> {
        let mut matrix = self.matrix;
        let shift = DAMPING * (matrix[0][0] + matrix[1][1]);
        matrix[0][0] += shift;
        matrix[1][1] += shift;
        matrix[2][2] += DAMPING * (matrix[2][2] + shift);
        let step = [0, 1, 2].map(|unknown| {
            let mut replaced = matrix;
            replaced[unknown] = self.right;
            determinant(replaced) / determinant(matrix)
        });
        step.iter().all(|part| part.is_finite()).then_some(step)
    }
}

fn determinant([a, b, c]: [[f64; 3]; 3]) -> f64 {
    a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0])
        + a[2] * (b[0] * c[1] - b[1] * c[0])
}

impl Problem<'_> {
    /// `None` if the sensor is outside the map, or the residual is above `most`.
    pub(super) fn residual(&self, probe: &Probe, pose: Pose, most: f64) -> Option<Residual> {
        self.residual_facing(probe, pose.position, Vec2::at_angle(pose.heading), most)
    }

    fn residual_facing(
        &self,
        probe: &Probe,
        position: Vec2,
        facing: Vec2,
        most: f64,
    ) -> Option<Residual> {
        let (arm, direction) = (probe.sensor.turned(facing), probe.direction.turned(facing));
        let hit = self.plan.cast(position + arm, direction, [0.0, probe.range + most], &self.work);
        let hit = hit.filter(|hit| hit.from_inside)?;
        let normal = self.plan.normal(hit);
        let slope = normal * -normal.dot(direction).recip();
        let gradient = [slope.x, slope.y, (arm + direction * hit.range).cross(slope)];
        Some(Residual { value: hit.range - probe.range, gradient })
    }

    pub(super) fn fit(&self, pose: Pose) -> Fit {
        self.linearize(pose, 0.0).0
    }

    /// Scores a pose with no cutoff below `least_cutoff`.
    fn linearize(&self, pose: Pose, least_cutoff: f64) -> (Fit, NormalEquations) {
        let count = self.probes.len();
        let mut equations = NormalEquations::default();
        if self.plan.is_outside(pose.position, 0.0, &self.work) {
            return (Fit { pose, misses: count, score: count as f64 }, equations);
        }
        let mut fit = Fit { pose, misses: 0, score: 0.0 };
        let facing = Vec2::at_angle(pose.heading);
        for probe in &self.probes {
            let cutoff = probe.cutoff.max(least_cutoff);
            let residual = self.residual_facing(probe, pose.position, facing, cutoff);
            let size = residual.as_ref().map_or(f64::INFINITY, |residual| residual.value.abs());
            fit.misses += usize::from(size > probe.error);
            fit.score += cost(size, cutoff);
            if let Some(residual) = residual.filter(|_| size < cutoff) {
                equations.add(residual, cutoff.powi(-2));
            }
        }
        (fit, equations)
    }

    /// The locally best pose near one that may be as much as `distance` from it.
    ///
    /// The score is flat beyond the cutoff, so wider cutoffs lead the way from afar.
    pub(super) fn refine(&self, mut pose: Pose, distance: f64) -> Fit {
        let narrowest = self.probes.iter().map(|probe| probe.cutoff).fold(f64::INFINITY, f64::min);
        let mut cutoff = 4.0 * distance;
        while cutoff > 2.0 * narrowest {
            pose = self.descend(pose, cutoff, |_| true).pose;
            cutoff /= 4.0;
        }
        self.descend(pose, 0.0, |_| true)
    }

    /// Lowers the score by steps to poses that are `allowed`.
    pub(super) fn descend(
        &self,
        pose: Pose,
        least_cutoff: f64,
        allowed: impl Fn(&Fit) -> bool,
    ) -> Fit {
        let (mut fit, mut equations) = self.linearize(pose, least_cutoff);
        for _ in 0..MOST_STEPS {
            let Some([x, y, turn]) = equations.step() else { break };
            let Fit { pose, score, .. } = fit;
            let mut trials = [1.0, 0.5, 0.125].into_iter().map(|share| {
                let position = pose.position + Vec2::new(x, y) * share;
                self.linearize(
                    Pose { position, heading: pose.heading + turn * share },
                    least_cutoff,
                )
            });
            match trials.find(|(trial, _)| trial.score < score && allowed(trial)) {
                Some(better) => (fit, equations) = better,
                None => break,
            }
            if score - fit.score < LEAST_GAIN {
                break;
            }
        }
        fit
    }
}
