//! The length of a trapezoid's side while the heading crosses one sector.

use std::cmp::Ordering;

use fewray_map::{EdgeId, Point, Rational, VertexId};

use super::plan::{Plan, Spot, radians};
use super::{TIE, quotient};
use crate::plane::{self, point, ratio};

#[derive(Clone, Copy, Debug)]
pub(super) struct Wall {
    pub(super) vertex: VertexId,
    /// For the ceiling and the floor: the vertex's height over it, and its leftward vector.
    terms: [(i64, Spot); 2],
    scale: i64,
    /// The heading and the length at the sector's beginning, at the minimum and at its end.
    pub(super) marks: [(f64, f64); 3],
}

impl Wall {
    pub(super) fn new(
        plan: &Plan,
        vertex: VertexId,
        [ceiling, floor]: [EdgeId; 2],
        [begin, end]: [f64; 2],
    ) -> Self {
        let terms = [
            (plan.height(ceiling, vertex), plan.vector(ceiling)),
            (plan.height(floor, vertex), plan.vector(floor).map(|part| -part)),
        ];
        let wall = Self { vertex, terms, scale: plan.scale, marks: [(0.0, 0.0); 3] };
        let least = match [begin, end].map(|heading| wall.slope(heading)) {
            [first, _] if first > -TIE => begin,
            [_, last] if last < TIE => end,
            _ => bisect([begin, end], |heading| wall.slope(heading) > 0.0),
        };
        Self { marks: [begin, least, end].map(|heading| (heading, wall.length(heading))), ..wall }
    }

    pub(super) fn length(&self, heading: f64) -> f64 {
        self.sum(heading, |across, _| 1.0 / across)
    }

    pub(super) fn slope(&self, heading: f64) -> f64 {
        self.sum(heading, |across, along| along / (across * across))
    }

    fn sum(&self, heading: f64, term: impl Fn(f64, f64) -> f64) -> f64 {
        let (sin, cos) = heading.sin_cos();
        let terms = self.distant_terms().map(|(height, edge)| {
            let [x, y] = edge.map(|part| part as f64);
            height as f64 * term(cos * y - sin * x, cos * x + sin * y)
        });
        terms.sum::<f64>() / self.scale as f64
    }

    fn distant_terms(&self) -> impl Iterator<Item = (i64, Spot)> {
        self.terms.into_iter().filter(|&(height, _)| height != 0)
    }

    /// The headings inside the sector where the length passes `d` or turns.
    pub(super) fn cuts(&self, d: f64) -> impl Iterator<Item = f64> {
        let roots = self.marks.array_windows().filter_map(move |&[(from, first), (to, last)]| {
            let passes = first.min(last) + TIE < d && d < first.max(last) - TIE;
            passes.then(|| bisect([from, to], |at| (self.length(at) > d) == (last > d)))
        });
        roots.chain([self.marks[1].0])
    }

    /// How the length compares with `d` at `event` turned by `tilt` times 10⁻³⁶, exactly.
    pub(super) fn cmp_tilted(&self, event: Spot, tilt: i64, d: &Rational) -> Ordering {
        let excess = self.length(radians(event)) - d.to_f64();
        if excess.abs() > TIE {
            return excess.total_cmp(&0.0);
        }
        let turn = ratio(tilt, 10_i64.pow(18)) * ratio(1, 10_i64.pow(18));
        let beam: Point =
            plane::advance(&point(event[0], event[1]), &point(-event[1], event[0]), &turn);
        self.square_along(&beam).cmp(&(d * d))
    }

    /// The square of the length along `beam`, exactly.
    pub(super) fn square_along(&self, beam: &Point) -> Rational {
        let steps = self.distant_terms().fold(Rational::from(0), |sum, (height, [x, y])| {
            sum + quotient(&ratio(height, self.scale), &plane::cross(beam, &point(x, y)))
        });
        &steps * &steps * plane::dot(beam, beam)
    }
}

/// Where `is_past` begins to hold.
fn bisect([mut low, mut high]: [f64; 2], is_past: impl Fn(f64) -> bool) -> f64 {
    while high - low > 2e-15 {
        let middle = (low + high) / 2.0;
        *(if is_past(middle) { &mut high } else { &mut low }) = middle;
    }
    (low + high) / 2.0
}
