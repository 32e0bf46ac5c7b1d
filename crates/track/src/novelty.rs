//! Which readings tell something new.
//!
//! A reading's error is mostly the map's, or that of a thing in the way, so it is the same again
//! until the beam has moved. Each sensor's reading counts by how far the robot has come since that
//! sensor last counted.

use fewray_plane::Pose;
use fewray_plane::internal::Vec2;
use fewray_sensor::{Reading, SensorModel};

use crate::shift::{Shift, wrapped};

/// More readings of one step add time, and next to no knowledge.
const MAX_READINGS: usize = 32;
/// A reading of less novelty waits, so that a fast sensor costs no more than a slow one.
pub(crate) const LEAST_NOVELTY: f64 = 0.4;
/// Beams whose mountings differ by less, in radians and in metres, count as one sensor.
const SAME_SENSOR: f64 = 0.1;
const MAX_REMEMBERED: usize = 256;

/// The readings that counted lately, each with the odometry at the time.
#[derive(Clone, Default)]
pub(crate) struct Memory(Vec<(Reading, Pose)>);

/// What a step adds.
pub(crate) struct News {
    /// Each with how much it counts, up to 1.
    pub readings: Vec<(Reading, f64)>,
    /// Most readings changed though the wheels stood still, as when a robot is carried.
    pub is_upset: bool,
}

impl Memory {
    pub(crate) fn news(&self, odometry: Pose, readings: &[Reading], model: &SensorModel) -> News {
        let says_something =
            |reading: &&Reading| !reading.is_no_return() || model.range_max_of(reading).is_some();
        let usable: Vec<&Reading> = readings.iter().filter(says_something).collect();
        let count = usable.len().min(MAX_READINGS);
        let thinned = (0..count).map(|k| *usable[(2 * k + 1) * usable.len() / (2 * count)]);

        let shifts: Vec<Shift> =
            self.0.iter().map(|&(_, then)| Shift::between(then, odometry)).collect();
        let mut changed = 0;
        let judge = |reading: Reading| {
            let earlier = || {
                let all = self.0.iter().map(|(old, _)| old).zip(&shifts);
                all.filter(|(old, _)| is_same_sensor(old, &reading))
            };
            let novelty = earlier().map(|(_, shift)| shift.novelty()).fold(1.0, f64::min);
            let is_repeat = |(old, shift)| could_repeat(old, &reading, shift, model);
            changed += usize::from(novelty < LEAST_NOVELTY && !earlier().any(is_repeat));
            (reading, novelty)
        };
        let mut readings: Vec<_> = thinned.map(judge).collect();
        let is_upset = changed >= 2 && 2 * changed > count;
        if is_upset {
            readings.iter_mut().for_each(|(_, novelty)| *novelty = 1.0);
        }
        readings.retain(|&(_, novelty)| novelty >= LEAST_NOVELTY);
        News { readings, is_upset }
    }

    pub(crate) fn remember(&mut self, odometry: Pose, news: &News) {
        // What was read from this very spot stays, so that its return is no news.
        self.0.retain(|(old, then)| {
            Shift::between(*then, odometry).novelty() < LEAST_NOVELTY
                || !news.readings.iter().any(|(new, _)| is_same_sensor(old, new))
        });
        self.0.extend(news.readings.iter().map(|&(reading, _)| (reading, odometry)));
        self.0.drain(..self.0.len().saturating_sub(MAX_REMEMBERED));
    }
}

fn is_same_sensor(a: &Reading, b: &Reading) -> bool {
    wrapped(a.bearing() - b.bearing()).abs() < SAME_SENSOR
        && (Vec2::from(a.sensor()) - b.sensor().into()).length() < SAME_SENSOR
}

/// Whether noise and a small motion explain the difference between two readings.
fn could_repeat(old: &Reading, new: &Reading, shift: &Shift, model: &SensorModel) -> bool {
    let reach = model.range_max_of(new).unwrap_or(f64::MAX);
    let [before, now] = [old, new].map(|reading| reading.range().min(reach));
    let swing = wrapped(new.bearing() + shift.turn - old.bearing()).abs() * before.min(now);
    // A wall at a slant moves along the beam faster than the beam moves across it.
    (now - before).abs() < 4.0 * model.deviation_of(new) + 3.0 * (shift.step.length() + swing)
}
