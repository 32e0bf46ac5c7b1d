//! How likely a cluster is, and how the robot's pose is spread in it, by the sensor model.
//!
//! Both are integrals of the likelihood over the cluster. The linearised readings alone would take
//! each facet of a ragged wall at its word, so they only say where to sample.

use std::f64::consts::{PI, TAU};

use fewray_plane::Pose;
use itertools::Itertools;

use super::cluster::Cluster;
use super::least_squares::{Matrix, add_square};
use super::problem::{Problem, position_and_facing};
use super::proposal::Proposal;
use super::residual::residual;

/// Neighbouring beams of a dense scan share the map's errors, so a scan counts for at most this
/// many readings.
const MOST_INDEPENDENT: f64 = 32.0;
const SAMPLES: usize = 120;
/// The linearised covariance counts for this many samples, which keeps the result definite.
const PRIOR_SAMPLES: f64 = 3.0;

/// In the index's frame.
#[derive(Clone, Copy, Debug)]
pub(super) struct Posterior {
    /// Up to a term that is the same for all clusters of a scan.
    pub log_mass: f64,
    /// The mean square of the true pose's offset from the best one.
    pub covariance: Matrix,
}

/// For a cluster whose poses that fit are within `extent` of its best `pose`, on each axis. Unless
/// it `may_sample`, it is that of the linearised readings.
pub(super) fn of_cluster(
    problem: &Problem,
    cluster: &Cluster,
    (pose, extent): (Pose, [f64; 3]),
    may_sample: bool,
) -> Posterior {
    let share = (MOST_INDEPENDENT / problem.readings.len() as f64).min(1.0);
    let peak = share * log_likelihood(problem, pose);
    let proposal = Proposal::new(problem, cluster, (pose, extent), share);
    let mut covariance = Matrix::default();
    proposal.axes.iter().for_each(|&axis| add_square(&mut covariance, axis, 1.0));

    let weighed = |offset: [f64; 3]| {
        let sample = Pose::from([0, 1, 2].map(|axis| pose.to_array()[axis] + offset[axis]));
        let counts = offset[2].abs() <= PI
            && cluster.contains(&problem.tree, sample)
            && problem.can_stand_at(sample.position().into());
        counts.then(|| {
            (offset, share * log_likelihood(problem, sample) - proposal.density(offset).ln())
        })
    };
    let count = if may_sample { SAMPLES } else { 0 };
    let samples = (0..count).map(|index| proposal.sample(index)).filter_map(weighed).collect_vec();
    let top = samples.iter().map(|&(_, log)| log).fold(f64::NEG_INFINITY, f64::max);
    if !top.is_finite() {
        return Posterior { log_mass: peak + (TAU.powf(1.5) * proposal.volume()).ln(), covariance };
    }
    let weights = samples.iter().map(|(_, log)| (log - top).exp()).collect_vec();
    let total: f64 = weights.iter().sum();
    let effective = total * total / weights.iter().map(|weight| weight * weight).sum::<f64>();
    let trust = effective / (effective + PRIOR_SAMPLES);
    covariance.as_flattened_mut().iter_mut().for_each(|entry| *entry *= 1.0 - trust);
    for (&(offset, _), weight) in samples.iter().zip(weights) {
        add_square(&mut covariance, offset, trust * weight / total);
    }
    Posterior { log_mass: top + (total / SAMPLES as f64).ln(), covariance }
}

fn log_likelihood(problem: &Problem, pose: Pose) -> f64 {
    let (place, options) = (position_and_facing(pose), problem.options);
    let likelihoods = problem.readings.iter().map(|reading| {
        let distance = match residual(problem, reading, place, reading.cutoff) {
            None => 0.0,
            Some(residual) if reading.is_no_return && residual.value == 0.0 => f64::INFINITY,
            Some(residual) => {
                options.length_of(&reading.given) + residual.value * problem.index.frame.unit
            }
        };
        options.sensor().likelihood(&reading.given, distance)
    });
    // Lengths at the ends of `f64` can make it anything.
    likelihoods.map(|it| if it.is_normal() { it.ln() } else { f64::MIN_POSITIVE.ln() }).sum()
}

/// The shares of the whole that these posteriors have.
pub(super) fn weights(
    posteriors: impl Iterator<Item = Posterior> + Clone,
) -> impl Iterator<Item = f64> {
    let top = posteriors.clone().map(|it| it.log_mass).fold(f64::NEG_INFINITY, f64::max);
    let masses = posteriors.map(move |it| (it.log_mass - top).exp());
    let total: f64 = masses.clone().sum();
    masses.map(move |mass| mass / total)
}
