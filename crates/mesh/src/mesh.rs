//! The triangles with their coordinates, and the predicates of every query.

use std::cmp::Ordering;

use fewray_exact::VertexId;
use fewray_exact::internal::{Exact, Field, Grid, Span, Vector, sign_of};
use fewray_map::Map;
use fewray_map::internal::{Boundary, CornerId, boundary};

use crate::build::tables::triangulate;
use crate::triangles::Triangles;

/// With u = 2⁻⁵³ and M the extent, a site within 2M of the origin is rounded by at most 12uM. So a
/// difference of at most M is off by less than 20uM. That leaves a length within 32uM, and a cross
/// product within 84uM². This is 128u.
const DOUBT: f64 = 64.0 * f64::EPSILON;

pub(crate) struct Mesh {
    pub(crate) map: Map,
    pub(crate) triangles: Triangles,
    /// Each corner in grid units, rounded.
    points: Vec<[f64; 2]>,
    /// The longer side of the bounding box, in grid units.
    pub(crate) extent: f64,
    area_doubt: f64,
}

/// A corner, or any other point in grid units.
#[derive(Clone, Copy)]
pub(crate) struct Site<'a> {
    pub(crate) rounded: [f64; 2],
    pub(crate) source: Source<'a>,
}

#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    Corner(CornerId),
    Point(&'a Vector),
}

impl Mesh {
    pub(crate) fn new(map: &Map) -> Self {
        let boundary = boundary(map);
        let point = |edge| boundary.grid().coordinates(boundary.start(edge));
        let points: Vec<_> = map.edge_ids().map(point).collect();
        let extent = points.as_flattened().iter().copied().fold(0.0, f64::max);
        let area_doubt = DOUBT * extent * extent;
        Self { map: map.clone(), triangles: triangulate(map), points, extent, area_doubt }
    }

    #[inline]
    pub(crate) fn boundary(&self) -> &Boundary {
        boundary(&self.map)
    }

    #[inline]
    pub(crate) fn grid(&self) -> &Grid {
        self.boundary().grid()
    }

    #[inline]
    pub(crate) fn vertex(&self, corner: CornerId) -> VertexId {
        self.boundary().vertex(corner)
    }

    #[inline(always)]
    pub(crate) fn site(&self, corner: CornerId) -> Site<'static> {
        Site { rounded: self.points[corner.index()], source: Source::Corner(corner) }
    }

    /// A bound on the error of a distance between rounded sites.
    #[inline]
    pub(crate) fn length_doubt(&self) -> f64 {
        DOUBT * self.extent
    }

    /// `Greater` if `c` is left of the line from `a` to `b`.
    #[inline(always)]
    pub(crate) fn turn(&self, a: Site<'_>, b: Site<'_>, c: Site<'_>) -> Ordering {
        let area = cross(a.rounded_step(b), a.rounded_step(c));
        if area > self.area_doubt {
            Ordering::Greater
        } else if area < -self.area_doubt {
            Ordering::Less
        } else {
            self.close_turn(a.source, b.source, c.source)
        }
    }

    #[cold]
    fn close_turn(&self, a: Source<'_>, b: Source<'_>, c: Source<'_>) -> Ordering {
        if let [Source::Corner(a), Source::Corner(b), Source::Corner(c)] = [a, b, c] {
            let [a, b, c] = [a, b, c].map(|corner| self.vertex(corner));
            return self.grid().cross_sign(Span::new(a, b), Span::new(a, c));
        }
        sign_of!(F => cross(self.between::<F>(a, b), self.between::<F>(a, c)))
    }

    /// The vector from one site to another.
    #[inline]
    pub(crate) fn step<F: Field>(&self, from: Site<'_>, to: Site<'_>) -> [F; 2] {
        self.between(from.source, to.source)
    }

    pub(crate) fn squared_distance(&self, from: Site<'_>, to: Site<'_>) -> Exact {
        square(self.step(from, to))
    }

    #[inline]
    fn between<F: Field>(&self, from: Source<'_>, to: Source<'_>) -> [F; 2] {
        if let (Source::Corner(from), Source::Corner(to)) = (from, to) {
            return self.grid().vector(Span::new(self.vertex(from), self.vertex(to)));
        }
        let position = |source| match source {
            Source::Corner(corner) => self.grid().point::<F>(self.vertex(corner)),
            Source::Point(point) => point.components(),
        };
        let ([from_x, from_y], [x, y]) = (position(from), position(to));
        [x - from_x, y - from_y]
    }
}

impl Site<'_> {
    #[inline]
    pub(crate) fn is(self, corner: CornerId) -> bool {
        matches!(self.source, Source::Corner(own) if own == corner)
    }

    #[inline(always)]
    pub(crate) fn rounded_step(self, to: Site<'_>) -> [f64; 2] {
        [to.rounded[0] - self.rounded[0], to.rounded[1] - self.rounded[1]]
    }

    #[inline]
    pub(crate) fn rounded_distance(self, to: Site<'_>) -> f64 {
        square(self.rounded_step(to)).sqrt()
    }
}

#[inline(always)]
pub(crate) fn cross<F: Field>([ax, ay]: [F; 2], [bx, by]: [F; 2]) -> F {
    ax * by - ay * bx
}

#[inline(always)]
pub(crate) fn dot<F: Field>([ax, ay]: [F; 2], [bx, by]: [F; 2]) -> F {
    ax * bx + ay * by
}

#[inline(always)]
pub(crate) fn square<F: Field>([x, y]: [F; 2]) -> F {
    x.squared() + y.squared()
}
