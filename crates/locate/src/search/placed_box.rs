//! A box of poses laid out in the map, and what the walls say of one reading in all of it.

use fewray_plane::internal::Vec2;

use super::box_tree::{BoxId, Level};
use super::problem::{Problem, position_and_facing};
use super::scaled_reading::ScaledReading;
use crate::index::barrier::{self, Barrier};
use crate::index::tube::Tube;
use crate::index::wedge::Wedge;

pub(super) struct PlacedBox<'a> {
    pub problem: &'a Problem<'a>,
    level: &'a Level,
    pub position: Vec2,
    facing: Vec2,
    pub radius: f64,
}

impl<'a> PlacedBox<'a> {
    pub(super) fn new(problem: &'a Problem<'a>, id: BoxId) -> Self {
        let (position, facing) = position_and_facing(problem.tree.centre(id));
        let (level, radius) = (problem.tree.level(id.depth), problem.radius(id.depth));
        Self { problem, level, position, facing, radius }
    }

    pub(super) fn is_outside(&self) -> bool {
        self.problem.index.is_outside(self.position, self.radius, self.problem.work)
    }

    /// No wall is nearer than this to the end of the central beam.
    #[inline]
    pub(super) fn clearance_of_end(&self, reading: &ScaledReading) -> f64 {
        self.problem
            .index
            .walls
            .field
            .clearance(self.position + reading.end.turned(self.facing))
            .abs()
    }

    /// Whether the reading misses because its sensor is outside, or no wall is where it ends.
    #[inline]
    pub(super) fn meets_no_wall(&self, reading: &ScaledReading) -> bool {
        let tube = self.tube(reading);
        match reading.ends_on_axis() {
            true => {
                self.is_sensor_outside(&tube, reading)
                    || tube.ends_in_the_open(reading.range, reading.error)
            }
            false => self.gap(&tube, reading, [reading.error; 2]) >= reading.error,
        }
    }

    /// Whether a wall in the reading's cone is too near.
    pub(super) fn has_wall_in_cone(&self, reading: &ScaledReading) -> bool {
        self.shortfall_in_cone(&self.tube(reading), reading) >= reading.error
    }

    /// A lower bound on the residual, of at most the cutoff.
    pub(super) fn least_residual(&self, reading: &ScaledReading) -> f64 {
        let (tube, ScaledReading { range, cutoff, .. }) = (self.tube(reading), *reading);
        let least = self.gap(&tube, reading, [f64::MIN_POSITIVE, cutoff]);
        let least = least.max(self.shortfall_in_cone(&tube, reading));
        if least >= cutoff {
            return cutoff;
        }
        match barrier::find(&tube, [range - cutoff, range - least]) {
            Some(Barrier { range: longest, .. }) => (range - longest).clamp(least, cutoff),
            None => least,
        }
    }

    /// How far the range is from any wall that may give it; at most the `window`. No effort goes
    /// into a gap below `negligible`.
    fn gap(&self, tube: &Tube, reading: &ScaledReading, [negligible, window]: [f64; 2]) -> f64 {
        // This wedge holds the cones of all poses, unless it is too wide to be convex.
        let (edge, radius) = (reading.edge.turned(self.turn()), self.sensor_radius(reading));
        if self.is_sensor_outside(tube, reading) {
            window
        } else if reading.ends_on_axis() {
            tube.gap_to_walls(reading.range, [negligible, window])
        } else if reading.is_no_return || edge.x <= 0.0 {
            0.0
        } else {
            let farthest = reading.range + radius;
            let ranges @ [enough, _] = [farthest + negligible, farthest + 2.0 * window];
            let nearest = nearest(tube, edge, radius, ranges);
            if nearest < enough { 0.0 } else { (nearest - farthest).min(window) }
        }
    }

    /// How much nearer than the range a wall is that lies within the cones of all poses.
    fn shortfall_in_cone(&self, tube: &Tube, reading: &ScaledReading) -> f64 {
        let (edge, radius) = (reading.edge.seen_along(self.turn()), self.sensor_radius(reading));
        let until = reading.range - radius;
        if edge.y > 0.0 && until > 0.0 {
            until - nearest(tube, edge, -radius, [until - reading.cutoff, until])
        } else {
            0.0
        }
    }

    fn is_sensor_outside(&self, tube: &Tube, reading: &ScaledReading) -> bool {
        reading.arm > 0.0
            && tube.index.is_outside(tube.origin, self.sensor_radius(reading), tube.work)
    }

    /// The unit vector at the most that a heading differs from the centre's.
    fn turn(&self) -> Vec2 {
        Vec2::new(1.0, self.level.spread) / self.level.stretch
    }

    /// How far a sensor can be from where it is at the centre.
    fn sensor_radius(&self, reading: &ScaledReading) -> f64 {
        self.radius + self.level.half_angle * reading.arm
    }

    /// The beams along the reading's bearing.
    #[inline]
    pub(super) fn tube(&self, reading: &ScaledReading) -> Tube<'a> {
        let (Problem { index, work, .. }, level) = (self.problem, self.level);
        let direction = reading.direction.turned(self.facing);
        let shift = level.side / 2.0 * (direction.x.abs() + direction.y.abs());
        Tube {
            index,
            work,
            origin: self.position + reading.sensor.turned(self.facing),
            direction,
            play: shift + level.half_angle * reading.arm + index.frame.slack,
            spread: level.spread,
            stretch: level.stretch,
        }
    }
}

/// The distance to the nearest wall in a wedge about a tube's central beam, or some distance
/// below the first of `ranges`; at most the second.
fn nearest(tube: &Tube, edge: Vec2, margin: f64, ranges: [f64; 2]) -> f64 {
    let wedge = Wedge { origin: tube.origin, direction: tube.direction, edge, margin };
    wedge.nearest(tube.index, ranges, tube.work).map_or(ranges[1], |hit| hit.range)
}
