//! Where to sample a cluster: close round its best pose, more widely, and all over its boxes.

use std::f64::consts::{PI, TAU};

use fewray_plane::Pose;

use super::cluster::Cluster;
use super::least_squares::{Matrix, NormalEquations, axes_of_inverse, combine};
use super::problem::{Problem, position_and_facing};
use super::residual::residual;

/// Of two logistic distributions, in deviations of the linearised readings.
const SCALES: [f64; 2] = [0.7, 2.0];
const KINDS: usize = SCALES.len() + 1;
/// Multiples of these fill a cube of four dimensions evenly: the powers of 1/g, where g⁵ = g + 1.
const STRIDES: [f64; 4] = [0.856_674_883_9, 0.733_891_856_6, 0.628_706_721_0, 0.538_597_257_2];
/// Keeps the linearised readings definite in spite of rounding.
const DAMPING: f64 = 1e-12;

/// A distribution of offsets from the best pose.
pub(super) struct Proposal<'a> {
    problem: &'a Problem<'a>,
    cluster: &'a Cluster,
    pose: Pose,
    /// Independent offsets of one deviation by the linearised readings. Each ends at the diagonal.
    pub axes: Matrix,
}

impl<'a> Proposal<'a> {
    /// Each reading counts for `share` of one. What they leave free is held by the `extent`.
    pub(super) fn new(
        problem: &'a Problem<'a>,
        cluster: &'a Cluster,
        (pose, extent): (Pose, [f64; 3]),
        share: f64,
    ) -> Self {
        let (mut equations, place) = (NormalEquations::default(), position_and_facing(pose));
        for reading in &problem.readings {
            let found = residual(problem, reading, place, reading.cutoff);
            if let Some(found) = found.filter(|it| it.value.abs() <= reading.error) {
                equations.add(found, share * (reading.error / 2.0).powi(-2));
            }
        }
        let mut bare = Matrix::default();
        for (axis, extent) in extent.into_iter().enumerate() {
            bare[axis][axis] = extent / 3f64.sqrt();
            let entry = &mut equations.matrix[axis][axis];
            *entry += DAMPING * *entry + bare[axis][axis].powi(-2);
        }
        Self { problem, cluster, pose, axes: axes_of_inverse(equations.matrix).unwrap_or(bare) }
    }

    /// Of the box that the axes span.
    pub(super) fn volume(&self) -> f64 {
        (0..3).map(|axis| self.axes[axis][axis]).product()
    }

    pub(super) fn sample(&self, index: usize) -> [f64; 3] {
        let [u, v, w, pick] = STRIDES.map(|stride| (0.5 + stride * (index + 1) as f64).fract());
        if let Some(scale) = SCALES.get(index % KINDS) {
            return combine(
                &self.axes,
                [u, v, w].map(|share| scale * (share / (1.0 - share)).ln()),
            );
        }
        let (tree, boxes) = (&self.problem.tree, self.cluster.boxes());
        let id = boxes[(pick * boxes.len() as f64) as usize];
        let (level, centre) = (tree.level(id.depth), tree.centre(id));
        let turn = centre.heading() + (w - 0.5) * level.angle() - self.pose.heading();
        [
            centre.x() + (u - 0.5) * level.side - self.pose.x(),
            centre.y() + (v - 0.5) * level.side - self.pose.y(),
            (turn + PI).rem_euclid(TAU) - PI,
        ]
    }

    /// At an offset that is within the cluster.
    pub(super) fn density(&self, offset: [f64; 3]) -> f64 {
        let mut factors = [0.0; 3];
        for axis in [2, 1, 0] {
            factors[axis] =
                (offset[axis] - combine(&self.axes, factors)[axis]) / self.axes[axis][axis];
        }
        let logistic = |scale: &f64| {
            let along = |factor: &f64| (factor / scale / 2.0).cosh().powi(-2) / (4.0 * scale);
            factors.iter().map(along).product::<f64>() / self.volume()
        };
        let level = self.problem.tree.level(self.cluster.depth());
        let volume = level.side * level.side * level.angle() * self.cluster.boxes().len() as f64;
        (SCALES.iter().map(logistic).sum::<f64>() + volume.recip()) / KINDS as f64
    }
}
