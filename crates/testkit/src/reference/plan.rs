//! A map in small integers.

use std::f64::consts::TAU;

use fewray_map::{EdgeId, Map, Rational, VertexId};

pub(super) type Spot = [i64; 2];

pub(super) fn cross(u: Spot, v: Spot) -> i64 {
    u[0] * v[1] - u[1] * v[0]
}

pub(super) fn dot(u: Spot, v: Spot) -> i64 {
    u[0] * v[0] + u[1] * v[1]
}

pub(super) fn step(from: Spot, to: Spot) -> Spot {
    [to[0] - from[0], to[1] - from[1]]
}

/// The length of a vector, if it is whole.
pub(super) fn whole_length(vector: Spot) -> Option<i64> {
    let square = dot(vector, vector);
    Some(square.isqrt()).filter(|root| root * root == square)
}

pub(super) fn radians([x, y]: Spot) -> f64 {
    (y as f64).atan2(x as f64).rem_euclid(TAU)
}

/// A map in integers.
#[derive(Debug)]
pub(super) struct Plan {
    /// Integer steps to a map unit.
    pub(super) scale: i64,
    pub(super) spots: Vec<Spot>,
    pub(super) edges: Vec<[VertexId; 2]>,
}

impl Plan {
    pub(super) fn new(map: &Map) -> Self {
        let on_grid = |scale: i64| {
            let whole =
                |value: &Rational| (value * &Rational::from(scale)).to_string().parse().ok();
            let points = map.vertex_ids().filter_map(|vertex| map.vertex(vertex));
            let spots: Option<_> = points.map(|p| Some([whole(p.x())?, whole(p.y())?])).collect();
            Some((scale, spots?))
        };
        let (scale, spots) = [1, 1000].into_iter().find_map(on_grid).expect("three decimals");
        Self { scale, spots, edges: map.edge_ids().filter_map(|edge| map.edge(edge)).collect() }
    }

    pub(super) fn spot(&self, vertex: VertexId) -> Spot {
        self.spots[vertex.index()]
    }

    pub(super) fn ends(&self, edge: EdgeId) -> [Spot; 2] {
        self.edges[edge.index()].map(|end| self.spot(end))
    }

    pub(super) fn vector(&self, edge: EdgeId) -> Spot {
        let [start, end] = self.ends(edge);
        step(start, end)
    }

    /// How far a vertex is on the free side of an edge's line, times the edge's length.
    pub(super) fn height(&self, edge: EdgeId, vertex: VertexId) -> i64 {
        cross(self.vector(edge), step(self.ends(edge)[0], self.spot(vertex)))
    }
}
