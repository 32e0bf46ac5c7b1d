//! Weighted particles, gathered in small boxes of poses.

use std::f32::consts::{PI, TAU};
use std::ops::Range;

use super::particle::Particle;

/// A bin's side in metres, and the number of bins in a turn.
const SIDE: f32 = 0.5;
const HEADINGS: f32 = 24.0;
/// A particle of less weight is dropped.
const NEGLIGIBLE: f32 = 1e-14;
/// The draws of an update: at least, for the root of the number of bins, and for each bin.
const DRAWS: [f32; 3] = [4000.0, 900.0, 20.0];
const MAX_DRAWS: f32 = 1_400_000.0;

#[derive(Clone, Default)]
pub(super) struct Cloud {
    /// In the order of their bins.
    pub particles: Vec<Particle>,
    pub bins: Vec<Bin>,
}

#[derive(Clone)]
pub(super) struct Bin {
    pub members: Range<u32>,
    pub weight: f32,
    pub mean: [f32; 3],
}

impl Cloud {
    pub(super) fn new(mut particles: Vec<Particle>) -> Self {
        particles.retain(|particle| particle.weight > NEGLIGIBLE);
        let mut order: Vec<(u32, u32)> = particles.iter().map(key).zip(0..).collect();
        radsort::sort_by_key(&mut order, |&(key, _)| key);
        let particles: Vec<Particle> =
            order.iter().map(|&(_, index)| particles[index as usize]).collect();

        let mut end = 0;
        let bin = |run: &[(u32, u32)]| {
            let start = end;
            end += run.len();
            let (mut weight, mut sums) = (0.0, [0.0; 3]);
            for particle in &particles[start..end] {
                let own = f64::from(particle.weight);
                weight += own;
                sums = [0, 1, 2].map(|axis| sums[axis] + own * f64::from(particle.pose[axis]));
            }
            let mean = sums.map(|sum| (sum / weight) as f32);
            Bin { members: start as u32..end as u32, weight: weight as f32, mean }
        };
        let bins = order.chunk_by(|a, b| a.0 == b.0).map(bin).collect();
        Self { particles, bins }
    }

    pub(super) fn members(&self, bin: &Bin) -> &[Particle] {
        &self.particles[bin.members.start as usize..bin.members.end as usize]
    }

    pub(super) fn scale_bin(&mut self, bin: usize, factor: f32) {
        let Bin { members, weight, .. } = &mut self.bins[bin];
        *weight *= factor;
        for particle in &mut self.particles[members.start as usize..members.end as usize] {
            particle.weight *= factor;
        }
    }

    /// Each particle's share of the next draws, and how many those should be: `effort` times
    /// the usual number.
    ///
    /// A bin's share is the root of its weight. So a place with a ten-thousandth of the weight still
    /// has a hundredth of the draws, and can win when the readings turn its way.
    pub(super) fn shares(&self, effort: f32) -> (Vec<f32>, usize) {
        let mut shares = Vec::with_capacity(self.particles.len());
        let mut roots = 0.0;
        for bin in &self.bins {
            let root = bin.weight.sqrt();
            shares.extend(self.members(bin).iter().map(|particle| particle.weight / root));
            roots += root;
        }
        // The square of the roots is the number of bins, if they weigh the same.
        let count = DRAWS[0] + DRAWS[1] * roots + DRAWS[2] * roots * roots;
        (shares, (effort * count).min(MAX_DRAWS) as usize)
    }
}

/// Rows first, as the cells are, so that neighbours in the order look at the same memory.
fn key(particle: &Particle) -> u32 {
    let [x, y, heading] = particle.pose;
    let [x, y] = [x, y].map(|at| (at / SIDE) as i32 as u32 % (1 << 13));
    (y << 18) | (x << 5) | ((heading + PI) * (HEADINGS / TAU)) as u32
}
