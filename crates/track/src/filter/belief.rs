//! All that is believed of the pose, and its update.
//!
//! Beside the particles, one number holds the chance that the robot is anywhere else. It is 1 at a
//! start with no prior, and gains a little at every update, since a robot may be carried off. It
//! grows when the particles explain the readings worse than chance does, and once it matters it is
//! turned into particles. So starting and recovering are one thing.

use fewray_cancel::Cancellation;

use super::beam::{Beam, thoroughness};
use super::children::Children;
use super::cloud::Cloud;
use super::particle::Particle;
use super::places::places;
use super::prior;
use super::random::Random;
use super::seeds::Seeds;
use super::sift::{Sieve, Sifted};
use super::tie::Tie;
use crate::error::TrackError;
use crate::estimate::{Estimate, Status};
use crate::field::table::Field;
use crate::novelty::News;
use crate::options::Options;
use crate::shift::Shift;

/// The chance that the robot was carried off: at any update, and at one whose readings changed
/// while the wheels stood still.
const CARRIED: f64 = 0.0003;
const CARRIED_IF_UPSET: f64 = 0.05;
/// How much better than by chance a return is foreseen from the readings before it, at a wrong
/// place too. The particles must beat that.
const FORESIGHT: f32 = 2.5;
/// The chance of elsewhere from which the map is searched, and that a search misses the place.
const DOUBT: f64 = 0.05;
const MISSED: f64 = 0.05;
/// If so few particles hold the weight, as after a slip, the update is made again with more draws.
const FEW: f64 = 12.0;
const SECOND_TRY: f32 = 2.0;
/// The share of the usual draws that is enough where there are no rivals to weigh.
const AT_EASE: f32 = 0.2;
const MAX_HYPOTHESES: usize = 8;

#[derive(Clone)]
pub(crate) struct Belief {
    cloud: Cloud,
    /// What the weights of the particles lack of 1.
    elsewhere: f64,
    estimate: Estimate,
    /// There has been a start or a localized step, so the robot can be lost.
    has_trusted: bool,
    tie: Tie,
    last_turn: f64,
    random: Random,
}

impl Belief {
    pub(crate) fn new(field: &Field, options: &Options) -> Result<Self, TrackError> {
        let random = Random(options.seed());
        let cloud = Cloud::new(prior::draw(options.start().0, field, random.at(0))?);
        let has_trusted = !cloud.particles.is_empty();
        let estimate = Estimate { status: Status::Searching, hypotheses: Vec::new() };
        let elsewhere = if has_trusted { 0.0 } else { 1.0 };
        Ok(Self {
            cloud,
            elsewhere,
            estimate,
            has_trusted,
            tie: Tie::default(),
            last_turn: 0.0,
            random: random.at(1),
        }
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
        let carried = if news.is_upset { CARRIED_IF_UPSET } else { CARRIED * novelty };
        let mut elsewhere = self.elsewhere + carried * (1.0 - self.elsewhere);

        let mut followed = Sifted::default();
        if !self.cloud.particles.is_empty() && shift.step.length() < f64::from(field.diameter()) {
            let follow = |effort: f32, random: Random| {
                let effort = effort * thoroughness(&beams) * self.tie.effort();
                let children = Children::new(
                    &self.cloud,
                    effort,
                    shift,
                    self.last_turn,
                    options.motion(),
                    random.at(0),
                );
                sieve.sift(&children, random.at(1))
            };
            let is_localized = self.estimate.status == Status::Localized;
            followed = follow(if is_localized { AT_EASE } else { 1.0 }, random.at(0))?;
            if followed.effective_count() < FEW {
                followed = follow(SECOND_TRY, random.at(1))?;
            }
            followed.scale *= 1.0 - carried;
        }
        let followed_mass = followed.mass();
        if followed_mass == 0.0 {
            elsewhere = 1.0;
        }

        let returns: f32 =
            beams.iter().filter(|beam| beam.has_return()).map(|beam| beam.power).sum();
        let chance = f64::from(FORESIGHT.powf(returns));
        let (mut found, doubt) =
            (Sifted::default(), 1.0 / (1.0 + followed_mass / (elsewhere * chance)));
        if doubt > DOUBT && !beams.is_empty() {
            found = sieve.sift(
                &Seeds::new(field, &beams, doubt.sqrt() as f32, random.at(2)),
                random.at(3),
            )?;
            found.scale *= elsewhere * (1.0 - MISSED);
            elsewhere *= MISSED;
        }

        elsewhere *= chance;
        let total = followed_mass + found.mass() + elsewhere;
        let next = Self {
            cloud: Cloud::new(joined([followed, found], total)),
            elsewhere: elsewhere / total,
            estimate: self.estimate.clone(),
            has_trusted: self.has_trusted,
            tie: self.tie,
            last_turn: shift.turn,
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
        // Rounding must not take the sum past 1.
        let sum: f64 = self.estimate.hypotheses.iter().map(|place| place.weight).sum();
        self.estimate.hypotheses.iter_mut().for_each(|place| place.weight /= (sum + 1e-9).max(1.0));
        let particles = self.cloud.particles.iter();
        let trusted: f32 =
            particles.filter(|particle| particle.is_trusted).map(|particle| particle.weight).sum();
        self.estimate.status = if self.tie.is_broken(&places) {
            self.has_trusted = true;
            self.cloud.particles.iter_mut().for_each(|particle| particle.is_trusted = true);
            Status::Localized
        } else if self.has_trusted && trusted < 0.5 {
            Status::Lost
        } else {
            Status::Searching
        };
        self.elsewhere *= f64::from(self.tie.level(&mut self.cloud, &places, novelty));
        self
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
