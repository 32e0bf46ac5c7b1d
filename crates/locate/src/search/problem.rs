//! One scan in the plan's units, with everything that the stages of its search share.

use std::f64::consts::FRAC_1_SQRT_2;

use super::Work;
use super::lattice::Lattice;
use crate::Reading;
use crate::plan::Plan;
use crate::vector::Vector;

/// The score stops growing at this many error bounds. Tukey's biweight is usually cut off at
/// 4.685 σ, and an error bound is taken for 2 σ.
const CUTOFF: f64 = 4.685 / 2.0;

/// A reading in the plan's units and the robot's frame.
#[derive(Clone, Copy, Debug)]
pub(super) struct Probe {
    pub sensor: Vector,
    pub direction: Vector,
    pub range: f64,
    /// The error bound, rounded up.
    pub error: f64,
    /// The residual from which the reading costs a whole 1.
    pub cutoff: f64,
    /// The sensor's distance from the robot's origin.
    pub arm: f64,
    /// Where the beam ends, and how far that is from the robot's origin.
    pub end: Vector,
    pub reach: f64,
}

impl Probe {
    pub(super) fn new(plan: &Plan, reading: &Reading, default_error: f64) -> Self {
        let (unit, diagonal) = (plan.frame.unit, plan.frame.size.length());
        let error = reading.error().unwrap_or(default_error);
        let (mut range, mut error) = (reading.range(), error * (1.0 + 4.0 * f64::EPSILON));
        // Lengths far beyond the map are cut down, so that they cannot swamp the slack for
        // rounding. The distances within the map that match stay the same.
        let far = 4.0 * diagonal * unit;
        if range > far {
            (range, error) = (far, (far - (range - error)).max(diagonal * unit));
        }
        let (range, error) = (range / unit, error.min(far) / unit + plan.frame.slack);
        let sensor = Vector::from(reading.sensor().map(|place| place.clamp(-far, far) / unit));

        let direction = Vector::at_angle(reading.bearing());
        let end = sensor + direction * range;
        let (arm, reach) = (sensor.length(), end.length());
        Self { sensor, direction, range, error, cutoff: CUTOFF * error, arm, end, reach }
    }
}

/// Tukey's biweight: what a residual adds to the score, from 0 up to 1 at the cutoff.
#[inline]
pub(super) fn cost(residual: f64, cutoff: f64) -> f64 {
    1.0 - closeness(residual, cutoff).powi(3)
}

#[inline]
pub(super) fn closeness(residual: f64, cutoff: f64) -> f64 {
    (1.0 - (residual / cutoff).powi(2)).max(0.0)
}

pub(super) struct Problem<'a> {
    pub plan: &'a Plan,
    pub probes: Vec<Probe>,
    pub lattice: Lattice,
    pub work: Work,
}

impl<'a> Problem<'a> {
    /// There must be at least one reading.
    pub(super) fn new(plan: &'a Plan, readings: &[Reading], default_error: f64) -> Self {
        let mut probes: Vec<Probe> =
            readings.iter().map(|reading| Probe::new(plan, reading, default_error)).collect();
        // A short beam sweeps less of the map, so it is the likelier to rule a box out.
        probes.sort_by(|a, b| a.reach.total_cmp(&b.reach));
        let mut errors: Vec<f64> = probes.iter().map(|probe| probe.error).collect();
        errors.sort_by(f64::total_cmp);

        let (middle, size) = (probes.len() / 2, plan.frame.size);
        let reach = probes[middle].reach.max(probes[middle].arm);
        let lattice = Lattice::new(size.x.max(size.y), reach, errors[middle], errors[0]);
        Self { plan, probes, lattice, work: Work::default() }
    }

    /// How far a position in a box at this depth can be from its centre.
    pub(super) fn radius(&self, depth: u32) -> f64 {
        self.lattice.level(depth).side * FRAC_1_SQRT_2 + self.plan.frame.slack
    }
}
