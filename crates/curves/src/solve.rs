//! From the name of an end to its place in the chart. This is rounding only: it decides nothing.

use fewray_exact::internal::{Approx, Exact, Field, Span};
use fewray_map::{EdgeId, VertexId};
use fewray_plane::internal::Vec2;
use fewray_rtd::internal::{Branch, Spoke};

use crate::chart::{Chart, ChartPoint};
use crate::end::End;

/// Below this a difference of two numbers near 1 has lost ten bits, and is taken exactly instead.
const CANCELLATION: f64 = 1.0 / 1024.0;

impl Chart<'_> {
    pub(crate) fn solve(&self, end: End) -> ChartPoint {
        let (along, back) = match end {
            End::Root { vertex, floor, branch } => {
                let back = self.root(Spoke { vertex, ceiling: self.ceiling, floor }, branch);
                (self.tip_through(vertex, back), back)
            }
            End::Through { vertex, heading } => {
                let back = self.back_along(heading);
                (self.tip_through(vertex, back), back)
            }
            End::From { floor, heading } => {
                let back = self.back_along(heading);
                // Any span will do for a heading along the ceiling, so take its own.
                (self.tip_from(floor, if back.y == 0.0 { self.span } else { heading }, back), back)
            }
        };
        ChartPoint::new(self.on_ceiling(along), back)
    }

    /// Against a heading. Where three vertices are in line the methods name it by different pairs,
    /// which must not show in the last digit.
    fn back_along(&self, heading: Span) -> Vec2 {
        let (grid, back) = (self.boundary.grid(), heading.reversed());
        match grid.cross_sign(self.span, back).is_eq() {
            true => Vec2::new(f64::from(grid.dot_sign(self.span, back) as i8), 0.0),
            false => Vec2::from(grid.turn_to(self.span, back)).normalized(),
        }
    }

    /// Undoes what rounding has pushed past an end of the ceiling.
    pub(crate) fn on_ceiling(&self, along: f64) -> f64 {
        if along < 0.0 {
            0.0
        } else if along > self.width {
            self.width
        } else {
            along
        }
    }

    fn tip_through(&self, vertex: VertexId, Vec2 { x: cos, y: sin }: Vec2) -> f64 {
        let Vec2 { x, y } = self.place(vertex);
        if y == 0.0 { x } else { x - y * cos / sin.abs() }
    }

    fn tip_from(&self, floor: EdgeId, heading: Span, Vec2 { x: cos, y: sin }: Vec2) -> f64 {
        let floor = self.boundary.span(floor);
        let Vec2 { x: floor_x, y: floor_y } = self.direction(floor);
        // The heights over the floor of the ceiling's start, and of a rod that starts on the floor.
        let start = self.height_over(floor, self.span.from);
        let rod = self.rod.length * (cos * floor_y - sin * floor_x);
        if floor_y.abs() > CANCELLATION || start <= 0.0 {
            return (start - rod) / floor_y;
        }
        let shortfall =
            Approx::refined(self.shortfall(floor, heading), || self.shortfall(floor, heading));
        start * shortfall.value() / (1.0 + rod / start) / floor_y
    }

    /// 1 − (the rod's height over the floor / that of the ceiling's start)².
    fn shortfall<F: Field>(&self, floor: Span, heading: Span) -> F {
        let grid = self.boundary.grid();
        let ratio = grid.cross::<F>(heading, floor)
            / grid.cross(floor, Span::new(floor.from, self.span.from));
        F::from_word(1)
            - ratio.squared() * self.rod.exact.close_square() / grid.dot(heading, heading)
    }

    /// The direction from the ceiling in which a spoke is as long as the rod.
    fn root(&self, spoke: Spoke, branch: Branch) -> Vec2 {
        let side = if branch == Branch::Rising { 1.0 } else { -1.0 };
        let from_ceiling = |vertex| Vec2::new(0.0, 1.0).turned(self.tilt(self.span, vertex, side));
        let towards = |floor| self.direction(floor).turned(Vec2::new(0.0, -1.0));
        let from_floor = |floor| towards(floor).turned(self.tilt(floor, spoke.vertex, side));
        match spoke.distant_edges(self.boundary) {
            [_, None] => from_ceiling(spoke.vertex),
            [None, Some(floor)] => from_floor(floor),
            [_, Some(floor)] if self.boundary.grid().cross_sign(floor, self.span).is_eq() => {
                from_ceiling(floor.from)
            }
            [_, Some(floor)] => {
                // Each term alone reaches the length beyond the root. Start from the nearer.
                let (a, b) = (from_ceiling(spoke.vertex), from_floor(floor));
                let start = if a.cross(b) * side < 0.0 { b } else { a };
                let heights = [self.span, floor]
                    .map(|edge| self.height_over(edge, spoke.vertex) / self.rod.length);
                descend(start, heights, towards(floor), side)
            }
        }
    }

    /// The cosine and sine of the angle by which a rod from `vertex` to `edge` leaves the normal.
    fn tilt(&self, edge: Span, vertex: VertexId, side: f64) -> Vec2 {
        let cos = (self.height_over(edge, vertex) / self.rod.length).min(1.0);
        let mut sin_squared = 1.0 - cos * cos;
        if sin_squared < CANCELLATION {
            let grid = self.boundary.grid();
            let area = grid.cross::<Exact>(edge, Span::new(edge.from, vertex));
            let cos_squared =
                area.squared() / (grid.dot::<Exact>(edge, edge) * self.rod.exact.close_square());
            sin_squared = (Exact::from(1) - cos_squared).to_approx().value();
        }
        Vec2::new(cos, side * sin_squared.max(0.0).sqrt())
    }
}

/// Turns `back` until the chord through a vertex at these heights, in rods, over the ceiling and
/// the floor is one rod long. The reciprocal of the length is concave, so Newton's method on it
/// approaches the root from outside without passing it.
fn descend(mut back: Vec2, [ahead, behind]: [f64; 2], to_floor: Vec2, side: f64) -> Vec2 {
    let length_and_slope = |back @ Vec2 { x: cos, y: sin }: Vec2| {
        let (facing, turning) = (back.dot(to_floor), back.cross(to_floor));
        let (near, far) = (ahead / sin, behind / facing);
        (near + far, -near * cos / sin - far * turning / facing)
    };
    let (mut length, mut slope) = length_and_slope(back);
    // A double root gains only a bit a step.
    for _ in 0..100 {
        if !(length > 1.0 && slope * side > 0.0) {
            break;
        }
        let next = back.turned(Vec2::new(1.0, (1.0 - length) * length / slope)).normalized();
        let (next_length, next_slope) = length_and_slope(next);
        if !(0.0..length).contains(&next_length) {
            break;
        }
        (back, length, slope) = (next, next_length, next_slope);
    }
    back
}
