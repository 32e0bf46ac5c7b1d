//! A curve of poses as a rational function, for numerical work.

use fewray_exact::internal::{Approx, Grid};
use fewray_map::VertexId;
use fewray_plane::Pose;
use fewray_plane::internal::Vec2;

use crate::curve::Curve;
use crate::trace::Motion;

/// The sensor's way along a curve: `middle + (s·linear + s²·quadratic) / (1 + s²·turn²)`, for s from
/// −1 to 1. Positions are relative to the map's corner, so that a far origin costs no precision.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Course {
    /// The position at the middle heading.
    pub(crate) middle: Vec2,
    /// The velocity there.
    pub(crate) linear: Vec2,
    /// Half the acceleration there.
    pub(crate) quadratic: Vec2,
    /// The tangent of a quarter of the whole turn, which is at most half a circle.
    pub(crate) turn: f64,
    /// The sum of the readings.
    pub(crate) chord: f64,
    middle_heading: f64,
    corner: Vec2,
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
            Motion::Lean { floor: Vec2 { x, y } } if turn != 0.0 => {
                chart.rod.length * (sin * x / y - cos)
            }
            _ => 0.0,
        };
        let bend = 2.0 * turn * turn;
        let tip = from.along.midpoint(to.along) + even * bend / weight;
        let tip_speed = (to.along - from.along) / 2.0 * weight;

        let grid = chart.boundary.grid();
        let in_map = |x, y| Vec2::new(x, y).turned(chart.axis);
        Self {
            middle: from_corner(grid, chart.span.from) + in_map(tip + reach * cos, reach * sin),
            linear: in_map(tip_speed - 2.0 * turn * reach * sin, 2.0 * turn * reach * cos),
            quadratic: in_map(-bend * (even + reach * cos), -bend * reach * sin),
            turn,
            chord: chart.rod.length,
            middle_heading: chart.base_heading + angle,
            corner: grid.frame().origin_f64().into(),
        }
    }

    /// The position at `s`, relative to the map's corner.
    #[inline]
    pub(crate) fn at(&self, s: f64) -> Vec2 {
        self.middle + (self.linear + self.quadratic * s) * (s / self.weight(s))
    }

    /// The heading at `s`.
    pub(crate) fn heading(&self, s: f64) -> f64 {
        self.middle_heading + 2.0 * (s * self.turn).atan()
    }

    /// The pose at `s`, in the map's coordinates.
    pub(crate) fn pose(&self, s: f64) -> Pose {
        let Vec2 { x, y } = self.corner + self.at(s);
        Pose::new(x, y, self.heading(s))
    }

    pub(crate) fn speed(&self, s: f64) -> f64 {
        let weight = self.weight(s);
        (self.linear * (2.0 - weight) + self.quadratic * (2.0 * s)).hypot() / (weight * weight)
    }

    #[inline]
    fn weight(&self, s: f64) -> f64 {
        1.0 + (s * self.turn).powi(2)
    }
}

/// A vertex relative to the map's corner, in map units.
pub(crate) fn from_corner(grid: &Grid, vertex: VertexId) -> Vec2 {
    grid.point::<Approx>(vertex).map(|steps| steps.value() * grid.frame().unit_f64()).into()
}
