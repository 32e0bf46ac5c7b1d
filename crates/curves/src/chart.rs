//! Coordinates for the segments of one length that end on one edge.

use fewray_exact::internal::{Approx, Span};
use fewray_map::internal::Boundary;
use fewray_map::{EdgeId, Rational, VertexId};
use fewray_plane::Pose;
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
    pub(crate) back: [f64; 2],
}

impl ChartPoint {
    pub(crate) fn new(along: f64, [cos, sin]: [f64; 2]) -> Self {
        Self { along, angle: sin.abs().atan2(cos), back: [cos, sin.abs()] }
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
    origin: [f64; 2],
    axis: [f64; 2],
    /// The heading at angle 0.
    pub(crate) base_heading: f64,
}

impl<'a> Chart<'a> {
    pub(crate) fn new(boundary: &'a Boundary, ceiling: EdgeId, rod: &'a Rod) -> Self {
        let (grid, span) = (boundary.grid(), boundary.span(ceiling));
        let [dx, dy] = grid.vector::<Approx>(span).map(Approx::value);
        let (steps, unit) = ((dx * dx + dy * dy).sqrt(), grid.frame().unit_f64());

        Self {
            boundary,
            rod,
            ceiling,
            span,
            width: steps * unit,
            scale: unit / steps,
            origin: boundary.position(span.from),
            axis: [dx / steps, dy / steps],
            base_heading: boundary.backward_heading(ceiling),
        }
    }

    /// A vector in this frame, in map units.
    pub(crate) fn vector(&self, span: Span) -> [f64; 2] {
        let grid = self.boundary.grid();
        [grid.dot::<Approx>(self.span, span), grid.cross(self.span, span)]
            .map(|p| p.value() * self.scale)
    }

    /// A unit vector in this frame.
    pub(crate) fn direction(&self, span: Span) -> [f64; 2] {
        let grid = self.boundary.grid();
        normalized(
            [grid.dot::<Approx>(self.span, span), grid.cross(self.span, span)].map(Approx::value),
        )
    }

    /// A vertex in this frame.
    pub(crate) fn place(&self, vertex: VertexId) -> [f64; 2] {
        match vertex {
            _ if vertex == self.span.from => [0.0, 0.0],
            _ if vertex == self.span.to => [self.width, 0.0],
            _ => self.vector(Span::new(self.span.from, vertex)),
        }
    }

    /// A vertex's distance from the line of `edge`, positive on its free side.
    pub(crate) fn height_over(&self, edge: Span, vertex: VertexId) -> f64 {
        let grid = self.boundary.grid();
        let area = grid.cross::<Approx>(edge, Span::new(edge.from, vertex)).value();
        area / grid.dot::<Approx>(edge, edge).value().sqrt() * grid.frame().unit_f64()
    }

    /// A point of this frame, in the map's.
    pub(crate) fn to_map(self, [x, y]: [f64; 2]) -> [f64; 2] {
        let ([origin_x, origin_y], [cos, sin]) = (self.origin, self.axis);
        [origin_x + (x * cos - y * sin), origin_y + (x * sin + y * cos)]
    }

    /// A point of the map, in this frame.
    pub(crate) fn to_chart(self, [x, y]: [f64; 2]) -> [f64; 2] {
        turned([x - self.origin[0], y - self.origin[1]], [self.axis[0], -self.axis[1]])
    }

    /// The sensor on a rod.
    pub(crate) fn pose(&self, ChartPoint { along, angle, back: [cos, sin] }: ChartPoint) -> Pose {
        let [x, y] = self.to_map([along + self.rod.reach * cos, self.rod.reach * sin]);
        Pose::new(x, y, self.base_heading + angle)
    }
}

pub(crate) fn normalized([x, y]: [f64; 2]) -> [f64; 2] {
    let size = (x * x + y * y).sqrt();
    [x / size, y / size]
}

/// A vector turned counter-clockwise by the angle of a unit vector.
pub(crate) fn turned([x, y]: [f64; 2], [cos, sin]: [f64; 2]) -> [f64; 2] {
    [x * cos - y * sin, x * sin + y * cos]
}
