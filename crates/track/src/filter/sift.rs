//! From many cheap draws to fewer weighted particles.
//!
//! Every draw gets a glance. The promising ones are picked, often more than once, moved a little
//! and weighed in full. Each weight is divided by the chance of its pick, so the glance decides
//! only where the work goes, and the weights stay unbiased.

use fewray_cancel::Cancellation;
use rayon::prelude::*;

use super::beam::Beam;
use super::glance::Glance;
use super::likelihood::weigh;
use super::particle::{Particle, wrapped};
use super::poses::Poses;
use super::random::Random;
use crate::error::TrackError;
use crate::field::march::{Ray, march};
use crate::field::table::{BATCH, Field};

const DRAWS_PER_PICK: usize = 4;
/// The power of a glance that a draw is picked by. Below 1, it spares some that look poor.
const GREED: f32 = 0.8;
/// The logarithm of the odds of a step through a wall, which may be a speck or an open door.
const THROUGH_WALL: f32 = -1.0;
/// Fewer batches are done sooner than another thread wakes.
const BATCHES_PER_THREAD: usize = 32;

/// Draws from a distribution of poses. The same number always gives the same draw.
pub(super) trait Source: Sync {
    fn count(&self) -> usize;

    /// The standard deviations, in metres and radians, of the part of the noise that a draw lacks.
    fn blur(&self) -> [f32; 2];

    fn pose(&self, draw: usize) -> [f32; 3];

    /// The particle at that pose, and the position that it came from.
    fn particle(&self, draw: usize) -> (Particle, [f32; 2]);
}

pub(super) struct Sieve<'a> {
    pub field: &'a Field,
    pub beams: &'a [Beam],
    pub cancellation: &'a Cancellation,
}

/// Particles whose weights are to be multiplied by `scale`.
#[derive(Default)]
pub(super) struct Sifted {
    pub particles: Vec<Particle>,
    pub scale: f64,
}

impl Sifted {
    /// The number of particles of equal weight that would be as good.
    pub(super) fn effective_count(&self) -> f64 {
        let weights = || self.particles.iter().map(|particle| f64::from(particle.weight));
        weights().sum::<f64>().powi(2) / weights().map(|weight| weight * weight).sum::<f64>()
    }

    pub(super) fn mass(&self) -> f64 {
        self.scale * self.particles.iter().map(|particle| f64::from(particle.weight)).sum::<f64>()
    }
}

impl Sieve<'_> {
    pub(super) fn sift(&self, source: &impl Source, random: Random) -> Result<Sifted, TrackError> {
        let (glance, blur) = (Glance::new(self.field, self.beams, source.blur()), source.blur());
        let mut promise = vec![0.0; source.count()];
        self.in_batches(&mut promise, |first, promise| {
            let poses = Poses::new((first..first + promise.len()).map(|draw| source.pose(draw)));
            promise.copy_from_slice(&glance.at(self.field, &poses)[..promise.len()]);
        })?;
        let best =
            promise.iter().fold(f32::MIN, |best, &next| if next > best { next } else { best });
        promise.iter_mut().for_each(|promise| *promise = rough_exp(GREED * (*promise - best)));
        let (picks, gap) = random.at(0).pick(&promise, source.count().div_ceil(DRAWS_PER_PICK));

        let mut particles = vec![Particle::new([0.0; 3], 0.0, random); picks.len()];
        let random = random.at(1);
        self.in_batches(&mut particles, |first, particles| {
            let mut ways = [Ray::default(); BATCH];
            for ((pick, particle), way) in (first..).zip(&mut *particles).zip(&mut ways) {
                let (drawn, from) = source.particle(picks[pick] as usize);
                let ([x, y, heading], noise) = (drawn.pose, random.at(pick).bell());
                let pose = [
                    x + blur[0] * noise[0],
                    y + blur[0] * noise[1],
                    wrapped(heading + blur[1] * noise[2]),
                ];
                *particle = Particle { pose, ..drawn };
                *way = Ray::between(from, [x, y]);
            }
            let come = march(self.field, &ways[..particles.len()], 0.0);
            let poses = Poses::new(particles.iter().map(|particle| particle.pose));
            let scores = weigh(self.field, self.beams, &poses);
            for (i, particle) in particles.iter_mut().enumerate() {
                let score = scores[i] + if come[i] < ways[i].length { THROUGH_WALL } else { 0.0 };
                particle.weight *=
                    (score - best).min(60.0).exp() / promise[picks[first + i] as usize];
            }
        })?;
        Ok(Sifted { particles, scale: gap * f64::from(best).exp() })
    }

    /// Calls `work` with each batch and the index of its first item.
    fn in_batches<T: Send>(
        &self,
        items: &mut [T],
        work: impl Fn(usize, &mut [T]) + Sync,
    ) -> Result<(), TrackError> {
        let batches = items.par_chunks_mut(BATCH).with_min_len(BATCHES_PER_THREAD);
        batches.enumerate().try_for_each(|(number, batch)| {
            if self.cancellation.is_cancelled() {
                return Err(TrackError::Cancelled);
            }
            work(number * BATCH, batch);
            Ok(())
        })
    }
}

/// eˣ to within 7% for x ≤ 0, but at least e⁻²⁰: the bits of a float are nearly its logarithm.
#[inline]
fn rough_exp(x: f32) -> f32 {
    let exponent = if x > -20.0 { x } else { -20.0 } * std::f32::consts::LOG2_E;
    // From 256 to 512, the fraction of an `f32` holds 8 whole bits and 15 more.
    f32::from_bits(((exponent + 383.0).to_bits() & 0x7f_ffff) << 8)
}
