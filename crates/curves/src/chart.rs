//! Coordinates for the segments of one length that end on one edge.

use fewray_exact::internal::{Approx, Span};
use fewray_map::internal::Boundary;
use fewray_map::{EdgeId, Rational, VertexId};
use fewray_plane::Pose;
use fewray_plane::internal::Vec2;
use fewray_rtd::internal::QueryLength;

/// The segment that a query slides along the walls: the beam, or the chord of a pair.
#[derive(Clone, Debug)]
pub(crate) struct Rod {
    pub(crate) exact: QueryLength,
    /// In map units.
    pub(crate) length: f64,
    /// How far the sensor is from the rod's tip.
    pub(crate) reach: f64,
}

impl Rod {
    pub(crate) fn new(exact: QueryLength, length: &Rational, reach: &Rational) -> Self {
        Self { exact, length: length.to_f64(), reach: reach.to_f64() }
    }
}

/// A rod with its tip on the ceiling.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ChartPoint {
    /// The tip's distance from the start of the ceiling.
    pub(crate) along: f64,
    /// The angle from the ceiling to the rod, 0 to π. It is the heading less a constant.
    pub(crate) angle: f64,
    /// Its cosine and sine, each accurate even when it is tiny.
    pub(crate) back: Vec2,
}

impl ChartPoint {
    pub(crate) fn new(along: f64, Vec2 { x: cos, y: sin }: Vec2) -> Self {
        Self { along, angle: sin.abs().atan2(cos), back: Vec2::new(cos, sin.abs()) }
    }

    /// The point of the rod at a distance from its tip.
    pub(crate) fn behind_tip(self, distance: f64) -> Vec2 {
        Vec2::new(self.along + distance * self.back.x, distance * self.back.y)
    }
}

/// The frame of a ceiling: x runs along it from its start, and y into free space.
///
/// Everything enters it through exact cross and dot products, so neither a far origin nor nearly
/// parallel edges cost precision.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Chart<'a> {
    pub(crate) boundary: &'a Boundary,
    pub(crate) rod: &'a Rod,
    pub(crate) ceiling: EdgeId,
    pub(crate) span: Span,
    /// The ceiling's length in map units.
    pub(crate) width: f64,
    /// Turns a product with the ceiling into map units.
    scale: f64,
    origin: Vec2,
    pub(crate) axis: Vec2,
    /// The heading at angle 0.
    pub(crate) base_heading: f64,
}

impl<'a> Chart<'a> {
    pub(crate) fn new(boundary: &'a Boundary, ceiling: EdgeId, rod: &'a Rod) -> Self {
        let (grid, span) = (boundary.grid(), boundary.span(ceiling));
        let vector = Vec2::from(grid.vector::<Approx>(span).map(Approx::value));
        let (steps, unit) = (vector.length(), grid.frame().unit_f64());

        Self {
            boundary,
            rod,
            ceiling,
            span,
            width: steps * unit,
            scale: unit / steps,
            origin: boundary.position(span.from).into(),
            axis: vector / steps,
            base_heading: boundary.backward_heading(ceiling),
        }
    }

    /// A vector in this frame, times the ceiling's length.
    fn products(&self, span: Span) -> Vec2 {
        let grid = self.boundary.grid();
        [grid.dot::<Approx>(self.span, span), grid.cross(self.span, span)].map(Approx::value).into()
    }

    /// A unit vector in this frame.
    pub(crate) fn direction(&self, span: Span) -> Vec2 {
        self.products(span).normalized()
    }

    /// A vertex in this frame.
    pub(crate) fn place(&self, vertex: VertexId) -> Vec2 {
        match vertex {
            _ if vertex == self.span.from => Vec2::default(),
            _ if vertex == self.span.to => Vec2::new(self.width, 0.0),
            _ => self.products(Span::new(self.span.from, vertex)) * self.scale,
        }
    }

    /// A vertex's distance from the line of `edge`, positive on its free side.
    pub(crate) fn height_over(&self, edge: Span, vertex: VertexId) -> f64 {
        let grid = self.boundary.grid();
        let area = grid.cross::<Approx>(edge, Span::new(edge.from, vertex)).value();
        area / grid.dot::<Approx>(edge, edge).value().sqrt() * grid.frame().unit_f64()
    }

    /// A point of this frame, in the map's.
    pub(crate) fn to_map(self, point: Vec2) -> [f64; 2] {
        (self.origin + point.turned(self.axis)).into()
    }

    /// A point of the map, in this frame.
    pub(crate) fn to_chart(self, point: [f64; 2]) -> Vec2 {
        (Vec2::from(point) - self.origin).seen_along(self.axis)
    }

    /// The sensor on a rod.
    pub(crate) fn pose(&self, point: ChartPoint) -> Pose {
        let [x, y] = self.to_map(point.behind_tip(self.rod.reach));
        Pose::new(x, y, self.base_heading + point.angle)
    }
}
