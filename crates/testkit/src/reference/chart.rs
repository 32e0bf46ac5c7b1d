//! Rods that end on one edge, by the place of the tip and by their angle.

use std::f64::consts::{FRAC_PI_2, TAU};

use fewray_map::{EdgeId, VertexId};

use super::plan::{Plan, Spot, cross, dot, radians, step};

/// A place is a distance from the edge's start, and grows to the left of the beam. An angle runs
/// from 0 to π, counter-clockwise from the beam that runs along the edge towards its start.
#[derive(Clone, Copy, Debug)]
pub struct Chart<'a> {
    plan: &'a Plan,
    edge: EdgeId,
    /// The heading at angle 0.
    base: f64,
}

impl<'a> Chart<'a> {
    pub(super) fn new(plan: &'a Plan, edge: EdgeId) -> Self {
        Self { plan, edge, base: radians(plan.vector(edge).map(|part| -part)) }
    }

    /// The angle of a heading.
    pub fn angle(&self, heading: f64) -> f64 {
        (heading - self.base + FRAC_PI_2).rem_euclid(TAU) - FRAC_PI_2
    }

    /// The heading of an angle, from 0 to 2π.
    pub fn heading(&self, angle: f64) -> f64 {
        (self.base + angle).rem_euclid(TAU)
    }

    /// The place of the point `reach` ahead of a pose `[x, y, heading]`, and its height over the
    /// edge's line.
    pub fn tip(&self, [x, y, heading]: [f64; 3], reach: f64) -> [f64; 2] {
        let start = self.plan.ends(self.edge)[0].map(|part| part as f64 / self.plan.scale as f64);
        let [x, y] = [x + reach * heading.cos() - start[0], y + reach * heading.sin() - start[1]];
        let (sin, cos) = self.base.sin_cos();
        [-x * cos - y * sin, x * sin - y * cos]
    }

    /// The place of the rod through a vertex.
    pub fn through(&self, vertex: VertexId, angle: f64) -> f64 {
        let [x, y] = self.local(step(self.plan.ends(self.edge)[0], self.plan.spot(vertex)));
        if y == 0.0 { x } else { x - y / angle.tan() }
    }

    /// The place of the rod of length `d` that starts on the line of `floor`, unless that is
    /// parallel to the edge.
    pub fn leaning(&self, floor: EdgeId, angle: f64, d: f64) -> Option<f64> {
        let [x, y] = self.local(step(self.plan.ends(self.edge)[0], self.plan.ends(floor)[0]));
        let [dx, dy] = self.local(self.plan.vector(floor));
        (dy != 0.0).then(|| x + (d * angle.sin() - y) * dx / dy - d * angle.cos())
    }

    fn local(&self, vector: Spot) -> [f64; 2] {
        let edge = self.plan.vector(self.edge);
        let unit = (dot(edge, edge) as f64).sqrt() * self.plan.scale as f64;
        [dot(edge, vector), cross(edge, vector)].map(|product| product as f64 / unit)
    }
}
