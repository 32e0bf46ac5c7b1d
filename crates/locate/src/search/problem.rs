//! One scan in the plan's units, with everything that the stages of its search share.

use std::f64::consts::FRAC_1_SQRT_2;

use fewray_plane::internal::Vec2;

use super::Work;
use super::lattice::Lattice;
use crate::plan::{Plan, Table};
use crate::{Options, Reading};

/// The score stops growing at this many error bounds, by the three-sigma rule.
const CUTOFF: f64 = 3.0;

/// A reading in the plan's units and the robot's frame.
#[derive(Clone, Copy, Debug)]
pub(super) struct Probe {
    pub sensor: Vec2,
    pub direction: Vec2,
    /// From −π to π.
    pub bearing: f64,
    pub range: f64,
    /// The error bound, rounded up.
    pub error: f64,
    /// The residual from which the reading costs a whole 1.
    pub cutoff: f64,
    /// The sensor's distance from the robot's origin.
    pub arm: f64,
    /// Where the beam ends, and how far that is from the robot's origin.
    pub end: Vec2,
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
        let sensor = Vec2::from(reading.sensor().map(|place| place.clamp(-far, far) / unit));

        let direction = Vec2::at_angle(reading.bearing());
        let end = sensor + direction * range;
        let (arm, reach) = (sensor.length(), end.length());
        let bearing = direction.y.atan2(direction.x);
        Self { sensor, direction, bearing, range, error, cutoff: CUTOFF * error, arm, end, reach }
    }

    /// How much of the `sway` of the beam's end in a box the ranking allows for. The ends of
    /// all beams cannot move their own best way at once, so it does without half a cutoff.
    pub(super) fn doubt(&self, sway: f64) -> f64 {
        (sway - self.cutoff / 2.0).max(0.0)
    }
}

/// What a residual adds to the score: its square, scaled to reach 1 at the cutoff, and no more.
#[inline]
pub(super) fn cost(residual: f64, cutoff: f64) -> f64 {
    (residual / cutoff).powi(2).min(1.0)
}

pub(super) struct Problem<'a> {
    pub plan: &'a Plan,
    /// The plan's table, unless the errors are so large that its squares are needlessly small.
    pub table: Option<&'a Table>,
    pub probes: Vec<Probe>,
    pub lattice: Lattice,
    pub work: Work,
}

impl<'a> Problem<'a> {
    /// There must be at least one reading.
    pub(super) fn new(plan: &'a Plan, readings: &[Reading], options: &Options) -> Self {
        let mut probes: Vec<Probe> =
            readings.iter().map(|reading| Probe::new(plan, reading, options.error())).collect();
        // A long beam is the likelier to meet a wall on its way, and so to rule a box out.
        probes.sort_by(|a, b| b.reach.total_cmp(&a.reach));
        let mut errors: Vec<f64> = probes.iter().map(|probe| probe.error).collect();
        errors.sort_by(f64::total_cmp);

        let (middle, size) = (probes.len() / 2, plan.frame.size);
        let reach = probes[middle].reach.max(probes[middle].arm);
        let table = plan.table.as_ref().filter(|table| errors[middle] <= 2.0 * table.side);
        let (errors, side) = ([errors[middle], errors[0]], table.map(|table| table.side));
        let mut lattice = Lattice::new(size.x.max(size.y), reach, errors, side);
        if options.best().is_some() {
            // Those who ask for the best pose want it soon, and care less for its bounds.
            lattice.bounds_depth =
                lattice.bounds_depth.saturating_sub(2).max(lattice.cluster_depth);
        }
        Self { plan, table, probes, lattice, work: Work::default() }
    }

    /// How far the end of a beam can be, in a box at this depth, from where it is at the centre.
    pub(super) fn sway(&self, probe: &Probe, depth: u32) -> f64 {
        self.radius(depth) + self.lattice.level(depth).half_angle * probe.reach
    }

    /// How far a position in a box at this depth can be from its centre.
    pub(super) fn radius(&self, depth: u32) -> f64 {
        self.lattice.level(depth).side * FRAC_1_SQRT_2 + self.plan.frame.slack
    }
}
