//! One scan in the index's units, with everything that the stages of its search share.

use std::cell::Cell;
use std::f64::consts::FRAC_1_SQRT_2;

use fewray_plane::Pose;
use fewray_plane::internal::Vec2;
use fewray_sensor::Reading;
use itertools::Itertools;

use super::box_tree::BoxTree;
use super::scaled_reading::ScaledReading;
use crate::index::map_index::MapIndex;
use crate::index::range_table::RangeTable;
use crate::index::segments::SegmentId;
use crate::options::Options;
use crate::work::Work;

/// A pose has three degrees of freedom.
pub(super) const FEWEST_MATCHES: usize = 3;

/// A pose's position, and the unit vector of its heading.
#[inline]
pub(super) fn position_and_facing(pose: Pose) -> (Vec2, Vec2) {
    (pose.position().into(), Vec2::at_angle(pose.heading()))
}

pub(super) struct Problem<'a> {
    pub index: &'a MapIndex,
    /// The index's table, unless the errors are so large that its squares are needlessly small.
    pub table: Option<&'a RangeTable>,
    pub readings: Vec<ScaledReading>,
    last_barriers: Vec<Cell<Option<SegmentId>>>,
    pub options: &'a Options,
    pub tree: BoxTree,
    pub work: &'a Work,
}

impl<'a> Problem<'a> {
    /// At least one reading must be a distance.
    pub(super) fn new(
        index: &'a MapIndex,
        readings: &[Reading],
        options: &'a Options,
        work: &'a Work,
    ) -> Self {
        let scaled =
            readings.iter().map(|reading| ScaledReading::new(&index.frame, reading, options));
        // A long beam is the likelier to meet a wall on its way, and so to rule a box out.
        let readings = scaled.sorted_by(|a, b| b.reach.total_cmp(&a.reach)).collect_vec();
        let errors =
            readings.iter().map(|reading| reading.error).sorted_by(f64::total_cmp).collect_vec();

        let (middle, size) = (readings.len() / 2, index.frame.size);
        let distances = readings.iter().filter(|reading| !reading.is_no_return).collect_vec();
        let typical = distances[distances.len() / 2];
        let reach = typical.reach.max(typical.arm);
        let table = index.table.as_ref().filter(|table| errors[middle] <= 2.0 * table.side);
        let (errors, side) = ([errors[middle], errors[0]], table.map(|table| table.side));
        let mut tree = BoxTree::new(size.x.max(size.y), reach, errors, side);
        if options.best().is_some() {
            // Those who ask for the best pose want it soon, and care less for its bounds.
            tree.bounds_depth = tree.bounds_depth.saturating_sub(2).max(tree.cluster_depth);
        }
        let last_barriers =
            vec![Cell::new(None); readings.len() * (tree.last_depth() as usize + 1)];
        Self { index, table, readings, last_barriers, options, tree, work }
    }

    /// The same with at most `most` readings, evenly spaced by bearing.
    pub(super) fn thinned(&self, most: usize) -> Self {
        let step = self.readings.len().div_ceil(most);
        let around =
            self.readings.iter().enumerate().sorted_by(|a, b| a.1.bearing.total_cmp(&b.1.bearing));
        let kept = around.step_by(step).sorted_by_key(|&(place, _)| place);
        let readings = kept.map(|(_, reading)| *reading).collect();
        Self {
            readings,
            last_barriers: self.last_barriers.clone(),
            tree: self.tree.clone(),
            ..*self
        }
    }

    /// For each reading, a wall of the barrier that stopped it in the last box of this depth. The
    /// next box is usually a neighbour, and stopped by the same.
    pub(super) fn last_barriers(&self, depth: u32) -> &[Cell<Option<SegmentId>>] {
        &self.last_barriers[depth as usize * self.readings.len()..]
    }

    pub(super) fn can_stand_at(&self, position: Vec2) -> bool {
        self.index.is_in_map(position, self.work)
            && !self.index.is_outside(position, 0.0, self.work)
    }

    /// How far the wall that a reading met can be, in a box at this depth, from the beam's end at
    /// the box's centre.
    pub(super) fn end_shift(&self, reading: &ScaledReading, depth: u32) -> f64 {
        self.radius(depth) + self.tree.level(depth).half_angle * reading.reach + reading.sway
    }

    /// How far a position in a box at this depth can be from its centre.
    pub(super) fn radius(&self, depth: u32) -> f64 {
        self.tree.level(depth).side * FRAC_1_SQRT_2 + self.index.frame.slack
    }
}
