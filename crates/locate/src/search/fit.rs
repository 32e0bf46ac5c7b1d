//! Scoring one pose, and improving it by reweighted Gauss–Newton steps.

use fewray_plane::Pose;
use fewray_plane::internal::Vec2;

use super::problem::{Problem, ScaledReading, cost, position_and_facing};
use crate::index::ray;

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

/// `None` if the sensor is outside the map, or the residual is above `most`.
pub(super) fn residual(
    problem: &Problem,
    reading: &ScaledReading,
    position: Vec2,
    facing: Vec2,
    most: f64,
) -> Option<Residual> {
    let (arm, direction) = (reading.sensor.turned(facing), reading.direction.turned(facing));
    let ranges = [0.0, reading.range + most];
    let hit = ray::cast(problem.index, position + arm, direction, ranges, problem.work);
    let hit = hit.filter(|hit| hit.from_inside)?;
    let normal = ray::normal(problem.index, hit);
    let slope = normal * -normal.dot(direction).recip();
    let gradient = [slope.x, slope.y, (arm + direction * hit.range).cross(slope)];
    Some(Residual { value: hit.range - reading.range, gradient })
}

pub(super) fn evaluate(problem: &Problem, pose: Pose) -> Fit {
    linearize(problem, pose, 0.0).0
}

/// Scores a pose with no cutoff below `least_cutoff`.
fn linearize(problem: &Problem, pose: Pose, least_cutoff: f64) -> (Fit, NormalEquations) {
    let count = problem.readings.len();
    let mut equations = NormalEquations::default();
    let (position, facing) = position_and_facing(pose);
    if ray::is_outside(problem.index, position, 0.0, problem.work) {
        return (Fit { pose, misses: count, score: count as f64 }, equations);
    }
    let mut fit = Fit { pose, misses: 0, score: 0.0 };
    for reading in &problem.readings {
        let cutoff = reading.cutoff.max(least_cutoff);
        let residual = residual(problem, reading, position, facing, cutoff);
        let size = residual.as_ref().map_or(f64::INFINITY, |residual| residual.value.abs());
        fit.misses += usize::from(size > reading.error);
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
pub(super) fn refine(problem: &Problem, mut pose: Pose, distance: f64) -> Fit {
    let narrowest =
        problem.readings.iter().map(|reading| reading.cutoff).fold(f64::INFINITY, f64::min);
    let mut cutoff = 4.0 * distance;
    while cutoff > 2.0 * narrowest {
        pose = descend(problem, pose, cutoff, |_| true).pose;
        cutoff /= 4.0;
    }
    descend(problem, pose, 0.0, |_| true)
}

/// Lowers the score by steps to poses that are `allowed`.
pub(super) fn descend(
    problem: &Problem,
    pose: Pose,
    least_cutoff: f64,
    allowed: impl Fn(&Fit) -> bool,
) -> Fit {
    let (mut fit, mut equations) = linearize(problem, pose, least_cutoff);
    for _ in 0..MOST_STEPS {
        let Some(step) = equations.step() else { break };
        let Fit { pose, score, .. } = fit;
        let mut trials = [1.0, 0.5, 0.125].into_iter().map(|share| {
            let moved = std::array::from_fn(|axis| pose.to_array()[axis] + step[axis] * share);
            linearize(problem, moved.into(), least_cutoff)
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
