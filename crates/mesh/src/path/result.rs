//! A shortest path as users get it.

use fewray_exact::internal::{Exact, Field, sum_text};
use fewray_exact::{Length, Point, VertexId};
use fewray_map::internal::CornerId;

use crate::mesh::Mesh;
use crate::spot::Spot;

/// A shortest way between two points of a map.
#[derive(Clone, Debug, PartialEq)]
pub struct ShortestPath {
    points: Vec<Point>,
    vertices: Vec<VertexId>,
    length: f64,
}

impl ShortestPath {
    pub(crate) fn new(mesh: &Mesh, from: &Spot, corners: &[CornerId], to: &Spot) -> Self {
        let (mut sites, mut vertices) = (vec![from.site()], Vec::new());
        for (at, &corner) in corners.iter().enumerate() {
            let next = corners.get(at + 1).map_or(to.site(), |&next| mesh.site(next));
            if mesh.turn(sites[sites.len() - 1], mesh.site(corner), next).is_ne() {
                sites.push(mesh.site(corner));
                vertices.push(mesh.vertex(corner));
            }
        }
        sites.push(to.site());
        let unit = Exact::from(mesh.grid().frame().unit()).squared();
        let squares = sites.windows(2).map(|leg| &mesh.squared_distance(leg[0], leg[1]) * &unit);
        let length = squares.map(|square| square.to_approx().value().sqrt()).sum();
        let bends = vertices.iter().filter_map(|&vertex| mesh.map.vertex(vertex));
        let points = [&from.point].into_iter().chain(bends).chain([&to.point]).cloned().collect();
        Self { points, vertices, length }
    }

    /// The start, each point where the path bends, and the goal: at least two, even if they are equal.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The vertices at which it bends, in order.
    pub fn vertices(&self) -> &[VertexId] {
        &self.vertices
    }

    /// The length, rounded.
    pub fn length(&self) -> f64 {
        self.length
    }

    /// The length as text that SymPy reads: a sum of square roots, such as `5 + 3*sqrt(2)`.
    pub fn exact_length(&self) -> String {
        sum_text(self.points.array_windows().map(|[a, b]| Length::between(a, b).to_algebraic()))
    }
}
