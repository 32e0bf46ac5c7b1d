//! All that is believed of the pose, and its update.
//!
//! Beside the particles, one number holds the chance that the robot is anywhere else. It is 1 at a
//! start with no prior, and gains a little at every update, since a robot may be carried off. It
//! grows when the particles explain the readings worse than chance does, and once it matters it is
//! turned into particles. So starting and recovering are one thing.

use fewray_cancel::Cancellation;

use super::beam::Beam;
use super::children::Children;
use super::cloud::Cloud;
use super::particle::Particle;
use super::places::{Place, places};
use super::prior;
use super::random::Random;
use super::seeds::Seeds;
use super::sift::{Sieve, Sifted};
use crate::error::TrackError;
use crate::estimate::{Estimate, Status};
use crate::field::table::Field;
use crate::novelty::News;
use crate::options::Options;
use crate::shift::Shift;

const MAX_HYPOTHESES: usize = 8;

#[derive(Clone)]
pub(crate) struct Belief {
    cloud: Cloud,
    /// What the weights of the particles lack of 1.
    elsewhere: f64,
    estimate: Estimate,
    /// There has been a start or a localized step, so the robot can be lost.
    has_trusted: bool,
    random: Random,
}

impl Belief {
    pub(crate) fn new(field: &Field, options: &Options) -> Result<Self, TrackError> {
        let random = Random(options.seed());
        let cloud = Cloud::new(prior::draw(options.start().0, field, random.at(0))?);
        let has_trusted = !cloud.particles.is_empty();
        let estimate = Estimate { status: Status::Searching, hypotheses: Vec::new() };
        let elsewhere = if has_trusted { 0.0 } else { 1.0 };
        Ok(Self { cloud, elsewhere, estimate, has_trusted, random: random.at(1) }
            .summed_up(field, 0.0))
    }

    pub(crate) fn estimate(&self) -> &Estimate {
        &self.estimate
    }

    pub(crate) fn updated(
        &self,
        field: &Field,
        options: &Options,
        shift: Shift,
        news: &News,
        cancellation: &Cancellation,
    ) -> Result<Self, TrackError> {
        let beams = Beam::all(&news.readings, options.sensor(), field);
        let (sieve, random) = (Sieve { field, beams: &beams, cancellation }, self.random);
        let novelty = news.readings.iter().map(|&(_, novelty)| novelty).fold(0.0, f64::max);
        let carried =
            if news.is_upset { f64::from(0.05_f32) } else { f64::from(0.0003_f32) * novelty };
        let mut elsewhere = self.elsewhere + carried * (1.0 - self.elsewhere);

        let mut followed = Sifted::default();
        if !self.cloud.particles.is_empty() && shift.step.length() < f64::from(field.diameter()) {
            followed = sieve.sift(
                &Children::new(&self.cloud, shift, options.motion(), random.at(0)),
                random.at(1),
            )?;
            followed.scale *= 1.0 - carried;
        }
        let followed_mass = followed.mass();
        if followed_mass == 0.0 {
            elsewhere = 1.0;
        }

        let (mut found, doubt) = (Sifted::default(), elsewhere / (elsewhere + followed_mass));
        if doubt > f64::from(0.05_f32) && !beams.is_empty() {
            found = sieve.sift(
                &Seeds::new(field, &beams, doubt.sqrt() as f32, random.at(2)),
                random.at(3),
            )?;
            // A search may miss the place.
            let missed = f64::from(0.05_f32);
            found.scale *= elsewhere * (1.0 - missed);
            elsewhere *= missed;
        }

        let total = followed_mass + found.mass() + elsewhere;
        let next = Self {
            cloud: Cloud::new(joined([followed, found], total)),
            elsewhere: elsewhere / total,
            estimate: self.estimate.clone(),
            has_trusted: self.has_trusted,
            random: random.at(4),
        };
        Ok(next.summed_up(field, shift.novelty() as f32))
    }

    /// Makes the estimate from the cloud.
    fn summed_up(mut self, field: &Field, novelty: f32) -> Self {
        let places = places(&self.cloud);
        let listed = places.iter().take(MAX_HYPOTHESES);
        self.estimate.hypotheses =
            listed.map(|place| place.hypothesis(&self.cloud, field)).collect();
        let particles = self.cloud.particles.iter();
        let trusted: f32 =
            particles.filter(|particle| particle.is_trusted).map(|particle| particle.weight).sum();
        self.estimate.status = if places.first().is_some_and(|best| best.weight >= 0.95_f32) {
            self.has_trusted = true;
            self.cloud.particles.iter_mut().for_each(|particle| particle.is_trusted = true);
            Status::Localized
        } else if self.has_trusted && trusted < 0.5 {
            Status::Lost
        } else {
            Status::Searching
        };
        self.level(&places, novelty);
        self
    }

    /// Draws the weights of close rivals a little together. They are estimates, and their errors
    /// would add up until one of two perfect twins had won by chance.
    fn level(&mut self, places: &[Place], novelty: f32) {
        let Some(best) = places.first() else { return };
        let mut gained = 0.0;
        for rival in places.iter().filter(|rival| rival.is_apart_from(best)) {
            let ratio = rival.weight / best.weight;
            if ratio > 0.01_f32 {
                let factor = ratio.powf(-0.1_f32 * novelty);
                rival.bins.iter().for_each(|&bin| self.cloud.scale_bin(bin, factor));
                gained += rival.weight * (factor - 1.0);
            }
        }
        if gained > 0.0 {
            (0..self.cloud.bins.len())
                .for_each(|bin| self.cloud.scale_bin(bin, (1.0 + gained).recip()));
            self.elsewhere /= f64::from(1.0 + gained);
        }
    }
}

/// The particles with their weights as shares of `total`.
fn joined(parts: [Sifted; 2], total: f64) -> Vec<Particle> {
    let [mut all, more] = parts.map(|Sifted { mut particles, scale }| {
        for particle in &mut particles {
            particle.weight = (f64::from(particle.weight) * (scale / total)) as f32;
        }
        particles
    });
    all.extend(more);
    all
}
