//! A curve of poses as a rational function, for numerical work.

use fewray_exact::internal::{Approx, Grid};
use fewray_map::VertexId;
use fewray_plane::Pose;

use crate::chart::{normalized, turned};
use crate::curve::Curve;
use crate::trace::Motion;

/// The sensor's way along a curve: `middle + (s·linear + s²·quadratic) / (1 + s²·turn²)`, for s from
/// −1 to 1. Positions are relative to the map's corner, so that a far origin costs no precision.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Course {
    /// The position at the middle heading.
    pub(crate) middle: [f64; 2],
    /// The velocity there.
    pub(crate) linear: [f64; 2],
    /// Half the acceleration there.
    pub(crate) quadratic: [f64; 2],
    /// The tangent of a quarter of the whole turn, which is at most half a circle.
    pub(crate) turn: f64,
    /// The sum of the readings.
    pub(crate) chord: f64,
    middle_heading: f64,
    corner: [f64; 2],
}

impl Course {
    /// The course of a curve, in the curve's direction.
    pub(crate) fn new(curve: &Curve<'_>) -> Self {
        let trace = curve.trace();
        let (chart, [from, to]) = (trace.chart, trace.ends);
        let (angle, half_turn) = (from.angle.midpoint(to.angle), (to.angle - from.angle) / 2.0);
        let ((sin, cos), turn) = (angle.sin_cos(), (half_turn / 2.0).tan());
        let (reach, weight) = (chart.rod.reach, 1.0 + turn * turn);
        // The tip is a sinusoid of the angle: this is the part of it that is even about the middle.
        let even = match trace.motion {
            Motion::Lean { floor: [x, y] } if turn != 0.0 => chart.rod.length * (sin * x / y - cos),
            _ => 0.0,
        };
        let bend = 2.0 * turn * turn;
        let tip = from.along.midpoint(to.along) + even * bend / weight;
        let tip_speed = (to.along - from.along) / 2.0 * weight;

        let grid = chart.boundary.grid();
        let axis = normalized(grid.vector::<Approx>(chart.span).map(Approx::value));
        let (start, [x, y]) =
            (from_corner(grid, chart.span.from), turned([tip + reach * cos, reach * sin], axis));
        Self {
            middle: [start[0] + x, start[1] + y],
            linear: turned([tip_speed - 2.0 * turn * reach * sin, 2.0 * turn * reach * cos], axis),
            quadratic: turned([-bend * (even + reach * cos), -bend * reach * sin], axis),
            turn,
            chord: chart.rod.length,
            middle_heading: chart.base_heading + angle,
            corner: grid.frame().origin_f64(),
        }
    }

    /// The position at `s`, relative to the map's corner.
    #[inline]
    pub(crate) fn at(&self, s: f64) -> [f64; 2] {
        let share = s / self.weight(s);
        [0, 1]
            .map(|axis| self.middle[axis] + share * (self.linear[axis] + s * self.quadratic[axis]))
    }

    /// The heading at `s`.
    pub(crate) fn heading(&self, s: f64) -> f64 {
        self.middle_heading + 2.0 * (s * self.turn).atan()
    }

    /// The pose at `s`, in the map's coordinates.
    pub(crate) fn pose(&self, s: f64) -> Pose {
        let [x, y] = self.at(s);
        Pose::new(self.corner[0] + x, self.corner[1] + y, self.heading(s))
    }

    pub(crate) fn speed(&self, s: f64) -> f64 {
        let weight = self.weight(s);
        let [x, y] =
            [0, 1].map(|axis| self.linear[axis] * (2.0 - weight) + 2.0 * s * self.quadratic[axis]);
        x.hypot(y) / (weight * weight)
    }

    #[inline]
    fn weight(&self, s: f64) -> f64 {
        1.0 + (s * self.turn).powi(2)
    }
}

/// A vertex relative to the map's corner, in map units.
pub(crate) fn from_corner(grid: &Grid, vertex: VertexId) -> [f64; 2] {
    grid.point::<Approx>(vertex).map(|steps| steps.value() * grid.frame().unit_f64())
}
