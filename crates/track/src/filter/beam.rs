//! A reading made ready for many poses.

use fewray_plane::internal::Vec2;
use fewray_sensor::internal::odds;
use fewray_sensor::{Reading, SensorModel};

use crate::field::table::Field;

/// A cone is followed as rays that are at most this far apart, in radians, unless it is very wide.
const RAY_GAP: f64 = 0.08;
const MAX_RAYS: f64 = 16.0;
/// The correlation of the readings of one step, which share the errors of the map and whatever
/// stands round the robot. No number of them counts for more than its inverse.
const CORRELATION: f64 = 0.08;
/// A narrower cone is a ray.
const NARROW: f64 = 0.03;

/// Its likelihoods are the sensor model's, over that of the reading at an unknown pose.
pub(super) struct Beam {
    /// The sensor's position in the robot's frame.
    pub origin: [f32; 2],
    /// Unit vectors in the robot's frame: one, or those that fill a cone.
    pub rays: Vec<[f32; 2]>,
    /// Half the angle between the rays of a cone; 0 for a ray.
    pub spread: f32,
    /// The range, or the reach if there was no return.
    pub length: f32,
    pub deviation: f32,
    pub hit: f32,
    pub short: f32,
    pub passed: f32,
    /// The exponent of its likelihood: below 1 for what it shares with other readings.
    pub power: f32,
}

impl Beam {
    /// The beams of one step, from readings with their novelties.
    pub(super) fn all(news: &[(Reading, f64)], model: &SensorModel, field: &Field) -> Vec<Self> {
        let shared = 1.0 + CORRELATION * (news.len() as f64 - 1.0);
        news.iter()
            .map(|(reading, novelty)| Self::new(reading, novelty / shared, model, field))
            .collect()
    }

    fn new(reading: &Reading, power: f64, model: &SensorModel, field: &Field) -> Self {
        let cone = Some(model.cone_of(reading)).filter(|&cone| cone >= NARROW).unwrap_or(0.0);
        let count = (cone / RAY_GAP).ceil().clamp(1.0, MAX_RAYS);
        let ray =
            |k| Vec2::at_angle(reading.bearing() + cone * ((f64::from(k) + 0.5) / count - 0.5));
        // Beyond the map all lengths are alike, and `f32` must hold them.
        let bound = 2.0 * f64::from(field.diameter());
        let bounded = |length: f64| length.clamp(-bound, bound) as f32;
        let (odds, reach) = (odds(model, reading), model.range_max_of(reading));
        let relative = |term: f64| (term / odds.anywhere).min(1e6) as f32;
        Self {
            origin: reading.sensor().map(bounded),
            rays: (0..count as u32).map(|k| ray(k).to_array().map(bounded)).collect(),
            spread: (cone / count / 2.0) as f32,
            length: bounded(reading.range().min(reach.unwrap_or(f64::INFINITY))),
            deviation: bounded(model.deviation_of(reading)).hypot(0.4 * field.cell),
            hit: relative(odds.hit),
            short: relative(odds.short).max(1e-9),
            passed: relative(odds.passed).max(1e-9),
            power: power as f32,
        }
    }

    pub(super) fn has_return(&self) -> bool {
        self.hit > 0.0
    }

    /// Where each ray ends, in the robot's frame.
    pub(super) fn ends(&self) -> impl Iterator<Item = [f32; 2]> {
        self.rays.iter().map(|ray| [0, 1].map(|axis| self.origin[axis] + ray[axis] * self.length))
    }

    /// The likelihood of a hit that misses the wall by `miss`.
    #[inline]
    pub(super) fn bell(&self, miss: f32, deviation: f32) -> f32 {
        let excess = miss / deviation;
        if excess.abs() > 5.0 {
            0.0
        } else {
            self.hit * 0.398_942_3 / deviation * (-0.5 * excess * excess).exp()
        }
    }
}

/// How many times the usual draws a step deserves. Fewer returns leave more poses, and cost less.
pub(super) fn thoroughness(beams: &[Beam]) -> f32 {
    (3.5 / beams.iter().filter(|beam| beam.has_return()).count().max(1) as f32).max(1.0)
}
