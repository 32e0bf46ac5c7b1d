//! One scan in the index's units, with everything that the stages of its search share.

use std::f64::consts::FRAC_1_SQRT_2;

use fewray_plane::Pose;
use fewray_plane::internal::Vec2;
use fewray_sensor::Reading;
use itertools::Itertools;

use super::box_tree::BoxTree;
use crate::index::map_index::MapIndex;
use crate::index::range_table::RangeTable;
use crate::options::Options;
use crate::work::Work;

/// A pose has three degrees of freedom.
pub(super) const FEWEST_MATCHES: usize = 3;
/// The score stops growing at this many error bounds, by the three-sigma rule.
const CUTOFF: f64 = 3.0;

/// A reading in the index's units and the robot's frame.
#[derive(Clone, Copy, Debug)]
pub(super) struct ScaledReading {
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

impl ScaledReading {
    pub(super) fn new(index: &MapIndex, reading: &Reading, default_error: f64) -> Self {
        let (unit, diagonal) = (index.frame.unit, index.frame.size.length());
        let error = reading.error().unwrap_or(default_error);
        let (mut range, mut error) = (reading.range(), error * (1.0 + 4.0 * f64::EPSILON));
        // Lengths far beyond the map are cut down, so that they cannot swamp the slack for
        // rounding. The distances within the map that match stay the same.
        let far = 4.0 * diagonal * unit;
        if range > far {
            (range, error) = (far, (far - (range - error)).max(diagonal * unit));
        }
        let (range, error) = (range / unit, error.min(far) / unit + index.frame.slack);
        let sensor = Vec2::from(reading.sensor().map(|place| place.clamp(-far, far) / unit));

        let direction = Vec2::at_angle(reading.bearing());
        let end = sensor + direction * range;
        let (arm, reach) = (sensor.length(), end.length());
        let bearing = direction.y.atan2(direction.x);
        Self { sensor, direction, bearing, range, error, cutoff: CUTOFF * error, arm, end, reach }
    }

    /// How much of its end's shift in a box an estimate of the score allows for. The ends of
    /// all beams cannot move their own best way at once, so it does without half a cutoff.
    pub(super) fn likely_shift(&self, end_shift: f64) -> f64 {
        (end_shift - self.cutoff / 2.0).max(0.0)
    }
}

/// A pose's position, and the unit vector of its heading.
#[inline]
pub(super) fn position_and_facing(pose: Pose) -> (Vec2, Vec2) {
    (pose.position().into(), Vec2::at_angle(pose.heading()))
}

/// What a residual adds to the score: its square, scaled to reach 1 at the cutoff, and no more.
#[inline]
pub(super) fn cost(residual: f64, cutoff: f64) -> f64 {
    (residual / cutoff).powi(2).min(1.0)
}

pub(super) struct Problem<'a> {
    pub index: &'a MapIndex,
    /// The index's table, unless the errors are so large that its squares are needlessly small.
    pub table: Option<&'a RangeTable>,
    pub readings: Vec<ScaledReading>,
    pub tree: BoxTree,
    pub work: &'a Work,
}

impl<'a> Problem<'a> {
    /// There must be at least one reading.
    pub(super) fn new(
        index: &'a MapIndex,
        readings: &[Reading],
        options: &Options,
        work: &'a Work,
    ) -> Self {
        let scaled =
            readings.iter().map(|reading| ScaledReading::new(index, reading, options.error()));
        // A long beam is the likelier to meet a wall on its way, and so to rule a box out.
        let readings = scaled.sorted_by(|a, b| b.reach.total_cmp(&a.reach)).collect_vec();
        let errors =
            readings.iter().map(|reading| reading.error).sorted_by(f64::total_cmp).collect_vec();

        let (middle, size) = (readings.len() / 2, index.frame.size);
        let reach = readings[middle].reach.max(readings[middle].arm);
        let table = index.table.as_ref().filter(|table| errors[middle] <= 2.0 * table.side);
        let (errors, side) = ([errors[middle], errors[0]], table.map(|table| table.side));
        let mut tree = BoxTree::new(size.x.max(size.y), reach, errors, side);
        if options.best().is_some() {
            // Those who ask for the best pose want it soon, and care less for its bounds.
            tree.bounds_depth = tree.bounds_depth.saturating_sub(2).max(tree.cluster_depth);
        }
        Self { index, table, readings, tree, work }
    }

    /// How far the end of a beam can be, in a box at this depth, from where it is at the centre.
    pub(super) fn end_shift(&self, reading: &ScaledReading, depth: u32) -> f64 {
        self.radius(depth) + self.tree.level(depth).half_angle * reading.reach
    }

    /// How far a position in a box at this depth can be from its centre.
    pub(super) fn radius(&self, depth: u32) -> f64 {
        self.tree.level(depth).side * FRAC_1_SQRT_2 + self.index.frame.slack
    }
}
