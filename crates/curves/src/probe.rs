//! Exact tests of one rational pose against the features of a map.

use std::cmp::Ordering;

use fewray_exact::internal::{Bearing, Exact, Field, Span, Vector, is_sum, sign_of};
use fewray_map::internal::Boundary;
use fewray_map::{Direction, EdgeId, Length, Point, VertexId};
use fewray_rtd::internal::{QueryLength, sign_over};

use crate::end::End;

/// A sensor with a beam of known length.
pub(crate) struct Probe<'a> {
    boundary: &'a Boundary,
    position: Vector,
    pub(crate) beam: Vector,
    reach: &'a QueryLength,
}

impl<'a> Probe<'a> {
    pub(crate) fn new(
        boundary: &'a Boundary,
        position: &Point,
        heading: &Direction,
        reach: &'a QueryLength,
    ) -> Self {
        let position = Vector::new(boundary.grid().frame().point_to_grid(position));
        let beam = Vector::new([heading.dx(), heading.dy()].map(Exact::from));
        Self { boundary, position, beam, reach }
    }

    /// Whether the beam ends on the line of `edge`, coming from its free side or running along it.
    pub(crate) fn ends_on_line(&self, edge: EdgeId) -> bool {
        let (grid, edge) = (self.boundary.grid(), self.boundary.span(edge));
        let excess = sign_over!(self.reach, F => self.height::<F>(edge).squared() * self.beam.square(grid),
            self.beam.cross::<F>(grid, edge).squared());
        excess.is_eq() && self.faces(edge)
    }

    /// Whether the beam would end on the line of `edge` if it were as long as `chord` less `part`.
    pub(crate) fn rest_ends_on_line(&self, edge: EdgeId, chord: &Length, part: &Exact) -> bool {
        let (grid, edge) = (self.boundary.grid(), self.boundary.span(edge));
        if self.beam.cross_sign(grid, edge).is_eq() {
            return sign_of!(F => self.height::<F>(edge)).is_eq();
        }
        let steps = self.height::<Exact>(edge) / self.beam.cross(grid, edge);
        self.faces(edge) && is_sum(chord, part, &(steps.squared() * self.beam.square(grid)))
    }

    fn faces(&self, edge: Span) -> bool {
        self.beam.cross_sign(self.boundary.grid(), edge).is_ge()
            && sign_of!(F => self.height::<F>(edge)).is_ge()
    }

    /// How far along the ceiling the beam ends, compared with a parallel one through `vertex`.
    pub(crate) fn cmp_through(&self, ceiling: EdgeId, vertex: VertexId) -> Ordering {
        let (grid, ceiling) = (self.boundary.grid(), self.boundary.span(ceiling));
        if self.beam.cross_sign(grid, ceiling).is_ne() {
            return sign_of!(F => {
                let ([dx, dy], [x, y]) = (self.beam.components::<F>(), self.offset_from::<F>(vertex));
                dx * y - dy * x
            });
        }
        // The beam runs along the ceiling, and the other one ends at the vertex.
        let vertex_is_behind = sign_of!(F => {
            let ([dx, dy], [x, y]) = (self.beam.components::<F>(), self.offset_from::<F>(vertex));
            dx * x + dy * y
        });
        let overshoot = if vertex_is_behind.is_ge() {
            Ordering::Greater
        } else {
            sign_over!(self.reach, F => {
                let [x, y] = self.offset_from::<F>(vertex);
                x.squared() + y.squared()
            })
            .reverse()
        };
        if self.beam.dot_sign(grid, ceiling).is_gt() { overshoot } else { overshoot.reverse() }
    }

    /// How far along the ceiling the beam ends, compared with a parallel one that starts on `floor`.
    pub(crate) fn cmp_from(&self, ceiling: EdgeId, floor: EdgeId) -> Ordering {
        let floor = self.boundary.span(floor);
        let above = sign_of!(F => self.height::<F>(floor));
        let widening = self.boundary.grid().cross_sign(floor, self.boundary.span(ceiling));
        if widening.is_gt() { above } else { above.reverse() }
    }

    /// Whether the beam, at the heading of both ends, lies between them.
    pub(crate) fn is_between(&self, ceiling: EdgeId, ends: [End; 2]) -> bool {
        let [first, second] = ends.map(|end| match end {
            End::Root { vertex, .. } | End::Through { vertex, .. } => {
                self.cmp_through(ceiling, vertex)
            }
            End::From { floor, .. } => self.cmp_from(ceiling, floor),
        });
        first.is_eq() || first != second
    }

    fn offset_from<F: Field>(&self, vertex: VertexId) -> [F; 2] {
        let ([x, y], [from_x, from_y]) =
            (self.position.components::<F>(), self.boundary.grid().point(vertex));
        [x - from_x, y - from_y]
    }

    /// The sensor's distance from the line of `edge` on its free side, times the edge's length.
    fn height<F: Field>(&self, edge: Span) -> F {
        let ([dx, dy], [x, y]) =
            (self.boundary.grid().vector::<F>(edge), self.offset_from(edge.from));
        dx * y - dy * x
    }
}
