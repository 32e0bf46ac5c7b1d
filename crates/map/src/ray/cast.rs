//! The first edge along a ray. Each sign is tried in `f64` first, and settled exactly if in doubt.

use std::cell::LazyCell;
use std::cmp::Ordering::{self, Equal, Greater, Less};

use fewray_exact::VertexId;
use fewray_exact::internal::{Approx, Exact, Field, Grid, Span, filtered_sign};

use crate::boundary::Boundary;
use crate::bvh::RoughRay;
use crate::{EdgeId, Map};

/// Why there is no reading at a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MeasureError {
    /// The point is on an edge or a vertex.
    #[error("the point is on a wall: a reading is taken strictly inside the map")]
    OnBoundary,
    /// The point is in a hole, or outside every room.
    #[error("the point is outside the map or inside an obstacle")]
    Outside,
}

/// What a ray meets.
struct Cast {
    /// The first edge past the origin.
    first: Option<Crossing>,
    /// Whether an edge meets the ray at its origin.
    starts_on_edge: bool,
}

/// An edge that meets a ray in one point.
#[derive(Clone, Copy)]
pub(super) struct Crossing {
    pub(super) edge: EdgeId,
    /// Whether the ray comes from the edge's free side.
    from_free_space: bool,
    /// Set where the point is one of the edge's ends.
    pub(super) edge_end: Option<EdgeEnd>,
    /// Encloses [`Caster::exact_parameter`].
    pub(super) parameter: Approx,
}

/// An edge seen from the end that is on the ray.
#[derive(Clone, Copy)]
pub(super) struct EdgeEnd {
    pub(super) span: Span,
    /// The side of the ray that it leads to: `Greater` is left.
    side: Ordering,
}

/// A ray, ready to be cast in one map. `M` makes its exact form, when a sign is first in doubt.
pub(super) struct Caster<'a, M> {
    map: &'a Map,
    boundary: &'a Boundary,
    approx: Ray<'a, Approx>,
    exact: LazyCell<Ray<'a, Exact>, M>,
}

impl<'a, M: FnOnce() -> Ray<'a, Exact>> Caster<'a, M> {
    /// `approx` encloses the ray that `exact` makes. Its direction is as a [`RoughRay`]'s.
    pub(super) fn new(map: &'a Map, approx: Ray<'a, Approx>, exact: M) -> Self {
        Self { map, boundary: map.boundary(), approx, exact: LazyCell::new(exact) }
    }

    /// A point off the boundary is inside if its ray reaches the first edge from the free side.
    pub(super) fn first_from_inside(&self) -> Result<Crossing, MeasureError> {
        match self.cast() {
            Cast { starts_on_edge: true, .. } => Err(MeasureError::OnBoundary),
            Cast { first: Some(crossing), .. } if crossing.from_free_space => Ok(crossing),
            Cast { .. } => Err(MeasureError::Outside),
        }
    }

    fn cast(&self) -> Cast {
        let mut cast = Cast { first: None, starts_on_edge: false };
        self.map.bvh().walk(self.approx.rough(), |edge| {
            self.meet(edge, &mut cast);
            cast.first.map_or(f64::INFINITY, |first| first.parameter.upper())
        });
        cast
    }

    /// The t at which the ray's `origin + t · direction` is on the crossing's edge.
    pub(super) fn exact_parameter(&self, crossing: &Crossing) -> Exact {
        self.exact.parameter(self.boundary.span(crossing.edge))
    }

    fn meet(&self, edge: EdgeId, cast: &mut Cast) {
        let span = self.boundary.span(edge);
        let (from, to) = (self.side(span.from), self.side(span.to));
        if (from, to) == (Equal, Equal) {
            // An edge along the ray is never hit first: another leaves the line at its near end.
            cast.starts_on_edge |= self.ahead(span.from) != self.ahead(span.to);
        }
        if from == to {
            return;
        }
        let from_free_space = from < to;
        let origin_side = filtered_sign(self.approx.height(span), || self.exact.height(span));
        if origin_side.is_eq() {
            cast.starts_on_edge = true;
        } else if origin_side.is_gt() == from_free_space {
            let edge_end = match (from, to) {
                (Equal, side) => Some(EdgeEnd { span, side }),
                (side, Equal) => Some(EdgeEnd { span: span.reversed(), side }),
                _ => None,
            };
            let crossing = Crossing {
                edge,
                from_free_space,
                edge_end,
                parameter: self.approx.parameter(span),
            };
            if cast.first.is_none_or(|first| self.precedes(&crossing, &first)) {
                cast.first = Some(crossing);
            }
        }
    }

    /// Of the edges at one vertex, the first is the one that bounds the wedge through which the ray
    /// arrives: on the ray's left if there is one.
    fn precedes(&self, a: &Crossing, b: &Crossing) -> bool {
        let order = match a.edge_end.zip(b.edge_end) {
            Some((a, b)) if a.span.from == b.span.from => match (a.side, b.side) {
                (Greater, Greater) => self.boundary.grid().cross_sign(a.span, b.span),
                (Less, Less) => self.boundary.grid().cross_sign(b.span, a.span),
                _ => b.side.cmp(&a.side),
            },
            _ => filtered_sign(a.parameter - b.parameter, || {
                self.exact_parameter(a) - self.exact_parameter(b)
            }),
        };
        order.is_lt()
    }

    fn side(&self, vertex: VertexId) -> Ordering {
        filtered_sign(self.approx.aside(vertex), || self.exact.aside(vertex))
    }

    fn ahead(&self, vertex: VertexId) -> Ordering {
        filtered_sign(self.approx.ahead(vertex), || self.exact.ahead(vertex))
    }
}

/// A ray in grid units, in either arithmetic.
pub(super) struct Ray<'a, F> {
    pub(super) grid: &'a Grid,
    pub(super) origin: [F; 2],
    pub(super) direction: [F; 2],
}

impl Ray<'_, Approx> {
    pub(super) fn rough(&self) -> RoughRay {
        RoughRay {
            origin: self.origin.map(Approx::value),
            direction: self.direction.map(Approx::value),
            slack: self.origin[0].error() + self.origin[1].error(),
        }
    }
}

impl<F: Field> Ray<'_, F> {
    fn offset(&self, vertex: VertexId) -> [F; 2] {
        let ([x, y], [origin_x, origin_y]) = (self.grid.point::<F>(vertex), self.origin.clone());
        [x - origin_x, y - origin_y]
    }

    /// Positive for a vertex left of the ray's line.
    fn aside(&self, vertex: VertexId) -> F {
        cross(self.direction.clone(), self.offset(vertex))
    }

    /// Positive for a vertex ahead of the origin.
    fn ahead(&self, vertex: VertexId) -> F {
        let ([x, y], [dx, dy]) = (self.offset(vertex), self.direction.clone());
        x * dx + y * dy
    }

    /// Positive if the origin is left of the edge.
    fn height(&self, edge: Span) -> F {
        cross(self.offset(edge.from), self.grid.vector(edge))
    }

    /// Where the ray meets the line of an edge that is not parallel to it.
    fn parameter(&self, edge: Span) -> F {
        self.height(edge) / cross(self.direction.clone(), self.grid.vector(edge))
    }
}

fn cross<F: Field>([ax, ay]: [F; 2], [bx, by]: [F; 2]) -> F {
    ax * by - ay * bx
}
