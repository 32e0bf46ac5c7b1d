//! Scoring one pose, and improving it by reweighted Gauss–Newton steps.

use fewray_plane::Pose;

use super::least_squares::NormalEquations;
use super::node::Node;
use super::problem::{Problem, position_and_facing};
use super::residual::residual;
use super::scaled_reading::cost;

const MOST_STEPS: usize = 12;
/// A step that gains less score than this is the last.
const LEAST_GAIN: f64 = 1e-4;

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

pub(super) fn evaluate(problem: &Problem, pose: Pose) -> Fit {
    linearize(problem, pose, 0.0).0
}

/// `None` if a pose within a node fits. Else how many readings were still to be tried when that
/// showed: the fewer, the nearer it is to fitting.
pub(super) fn untried_on_failing(
    problem: &Problem,
    pose: Pose,
    node: &Node,
    outliers: usize,
) -> Option<usize> {
    let (place, count) = (position_and_facing(pose), problem.readings.len());
    if !problem.can_stand_at(place.0) {
        return Some(count);
    }
    let mut untried = count;
    let fits = node.clone().sift(&problem.readings, outliers, |_, reading| {
        untried -= 1;
        residual(problem, reading, place, reading.cutoff)
            .is_none_or(|it| it.value.abs() > reading.error)
    });
    fits.is_none().then_some(untried)
}

/// Scores a pose with no cutoff below `least_cutoff`.
fn linearize(problem: &Problem, pose: Pose, least_cutoff: f64) -> (Fit, NormalEquations) {
    let count = problem.readings.len();
    let mut equations = NormalEquations::default();
    let (position, facing) = position_and_facing(pose);
    if !problem.can_stand_at(position) {
        return (Fit { pose, misses: count, score: count as f64 }, equations);
    }
    let mut fit = Fit { pose, misses: 0, score: 0.0 };
    for reading in &problem.readings {
        let cutoff = reading.cutoff.max(least_cutoff);
        let residual = residual(problem, reading, (position, facing), cutoff);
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
