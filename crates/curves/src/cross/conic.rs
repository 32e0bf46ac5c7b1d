//! The equation of a curve, in a form that keeps its precision between nearly parallel walls.
//!
//! Let a and b be the sensor's heights over the two edges, each over its reading, and γ the angle
//! between the edges. Then a is the sine of the beam's angle to the first edge, and a cos γ − b is
//! that angle's cosine times sin γ. So (a cos γ − b)² = (1 − a²) sin² γ.

use fewray_exact::internal::{Approx, Grid, Span};
use fewray_map::internal::Boundary;
use fewray_plane::internal::Vec2;

use super::polynomial::{Polynomial, Roots, sign_changes};
use crate::course::{Course, from_corner};
use crate::curve::Curve;

/// Below this sine of γ, the two sides of the ellipse are one line to `f64`.
const PARALLEL: f64 = 16.0 * f64::EPSILON;

/// An ellipse, or a line between parallel edges.
#[derive(Clone, Copy, Debug)]
pub(super) struct Conic {
    heights: [Height; 2],
    cos: f64,
    sin: f64,
}

impl Conic {
    pub(super) fn new(boundary: &Boundary, curve: &Curve<'_>, readings: [f64; 2]) -> Self {
        let grid = boundary.grid();
        let [ahead, behind] = [curve.ahead(), curve.behind()].map(|edge| boundary.span(edge));
        let (dot, cross) = (grid.dot::<Approx>(ahead, behind), grid.cross::<Approx>(ahead, behind));
        let size = dot.value().hypot(cross.value());
        Self {
            heights: [
                Height::new(grid, ahead, readings[0]),
                Height::new(grid, behind, readings[1]),
            ],
            cos: -dot.value() / size,
            sin: cross.value() / size,
        }
    }

    /// False only if the conic is further than `radius` from `place`.
    pub(super) fn may_pass(&self, place: Vec2, radius: f64) -> bool {
        let [a, b] = self.heights.map(|height| height.at(place));
        let [a_slack, b_slack] = self.heights.map(|height| radius * height.steepness);
        let (lean, lean_slack) = ((a * self.cos - b).abs(), a_slack + b_slack);
        let allowed = |a: f64| self.sin.abs() * (1.0 - a * a).max(0.0).sqrt();
        a.abs() - a_slack <= 1.0
            && lean - lean_slack <= allowed((a.abs() - a_slack).max(0.0))
            && lean + lean_slack >= allowed(a.abs() + a_slack)
    }

    /// Where a course may meet the conic: the roots of the third, the second and the first
    /// derivative of the equation along it, which find where it only touches, then the crossings.
    pub(super) fn candidates(&self, course: &Course) -> [Roots; 4] {
        let weight = Polynomial::quadratic([1.0, 0.0, course.turn * course.turn]);
        let [a, b] = self.heights.map(|height| {
            let rise =
                [0.0, height.gradient.dot(course.linear), height.gradient.dot(course.quadratic)];
            weight * height.at(course.middle) + Polynomial::quadratic(rise)
        });
        let (lean, sin_squared) = (a * self.cos - b, self.sin * self.sin);
        let is_line = self.sin.abs() <= PARALLEL;
        let expanded =
            if is_line { lean } else { lean * lean - (weight * weight - a * a) * sin_squared };
        // Unexpanded, the equation tells apart the two sides of a thin ellipse.
        let excess = |s: f64| match is_line {
            true => lean.at(s),
            false => lean.at(s).powi(2) - (weight.at(s).powi(2) - a.at(s).powi(2)) * sin_squared,
        };
        let [third, second, first] = expanded.derivative_roots();
        let crossings = sign_changes(excess, &first);
        [third, second, first, crossings]
    }
}

/// The distance from an edge's line, over a reading.
#[derive(Clone, Copy, Debug)]
struct Height {
    start: Vec2,
    gradient: Vec2,
    steepness: f64,
}

impl Height {
    fn new(grid: &Grid, edge: Span, reading: f64) -> Self {
        let [x, y] = grid.vector::<Approx>(edge).map(Approx::value);
        let gradient = Vec2::new(-y, x) / x.hypot(y) / reading;
        Self { start: from_corner(grid, edge.from), gradient, steepness: 1.0 / reading }
    }

    fn at(&self, place: Vec2) -> f64 {
        self.gradient.dot(place - self.start)
    }
}
