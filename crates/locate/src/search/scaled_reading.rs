//! A reading in the index's units, with the sensor model applied.

use fewray_plane::internal::Vec2;
use fewray_sensor::Reading;

use crate::index::frame::Frame;
use crate::options::Options;

/// The score stops growing at this many error bounds, by the three-sigma rule.
const CUTOFF: f64 = 3.0;

/// A reading in the index's units and the robot's frame.
#[derive(Clone, Copy, Debug)]
pub(super) struct ScaledReading {
    pub given: Reading,
    pub sensor: Vec2,
    pub direction: Vec2,
    /// From −π to π.
    pub bearing: f64,
    /// The angle from the bearing to each edge of its cone, and the unit vector at that angle.
    pub half_cone: f64,
    pub edge: Vec2,
    /// For no return, the sensor's reach.
    pub range: f64,
    pub is_no_return: bool,
    /// The error bound, rounded up.
    pub error: f64,
    /// The residual from which the reading costs a whole 1.
    pub cutoff: f64,
    /// The sensor's distance from the robot's origin.
    pub arm: f64,
    /// Where the beam ends, and how far that is from the robot's origin.
    pub end: Vec2,
    pub reach: f64,
    /// How far from `end` the wall may be for an exact reading.
    pub sway: f64,
}

impl ScaledReading {
    pub(super) fn new(frame: &Frame, given: &Reading, options: &Options) -> Self {
        let (unit, diagonal) = (frame.unit, frame.size.length());
        let mut range = options.length_of(given);
        let mut error = options.bound_of(given) * (1.0 + 4.0 * f64::EPSILON);
        // Lengths far beyond the map are cut down, so that they cannot swamp the slack for
        // rounding. The distances within the map that match stay the same.
        let far = 4.0 * diagonal * unit;
        if range > far {
            (range, error) = (far, (far - (range - error)).max(diagonal * unit));
        }
        let (range, error) = (range / unit, error.min(far) / unit + frame.slack);
        let sensor = Vec2::from(given.sensor().map(|place| place.clamp(-far, far) / unit));

        let direction = Vec2::at_angle(given.bearing());
        let end = sensor + direction * range;
        let (half_cone, is_no_return) =
            (options.sensor().cone_of(given) / 2.0, options.met_nothing(given));
        Self {
            given: *given,
            sensor,
            direction,
            bearing: direction.y.atan2(direction.x),
            half_cone,
            edge: Vec2::at_angle(half_cone),
            range,
            is_no_return,
            error,
            cutoff: CUTOFF * error,
            arm: sensor.length(),
            end,
            reach: end.length(),
            sway: if is_no_return { f64::INFINITY } else { half_cone * range },
        }
    }

    /// Whether the ray along the bearing meets a wall at the range, and not only none before it.
    pub(super) fn ends_on_axis(&self) -> bool {
        self.sway == 0.0
    }

    /// The least distance that matches.
    pub(super) fn least(&self) -> f64 {
        self.range - self.error
    }

    /// The map's distance less the reading. No return is right for any distance beyond the reach.
    pub(super) fn excess_of(&self, distance: f64) -> f64 {
        let excess = distance - self.range;
        if self.is_no_return { excess.min(0.0) } else { excess }
    }

    /// How much of its end's shift in a box an estimate of the score allows for. The ends of
    /// all beams cannot move their own best way at once, so it does without half a cutoff.
    pub(super) fn likely_shift(&self, end_shift: f64) -> f64 {
        (end_shift - self.cutoff / 2.0).max(0.0)
    }
}

/// What a residual adds to the score: its square, scaled to reach 1 at the cutoff, and no more.
#[inline]
pub(super) fn cost(residual: f64, cutoff: f64) -> f64 {
    (residual / cutoff).powi(2).min(1.0)
}
