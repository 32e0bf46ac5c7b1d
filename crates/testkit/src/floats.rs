//! A map in plain `f64`, with brute-force answers to check evaluated ones against.

use std::f64::consts::{FRAC_PI_2, TAU};

use approx::abs_diff_eq;
use fewray_map::{EdgeId, Map};
pub use fewray_plane::internal::Vec2;
use rand::Rng;

/// A position, as the public interface has it.
pub type Xy = [f64; 2];

/// The edges of a map, rounded.
#[derive(Clone, Debug)]
pub struct Walls {
    edges: Vec<[Xy; 2]>,
    bounds: [Xy; 2],
}

impl Walls {
    /// Rounds a map.
    pub fn new(map: &Map) -> Self {
        let edges = map.edge_ids().map(|edge| edge_ends(map, edge)).collect();
        Self { edges, bounds: map.bounds().map(|corner| corner.to_f64()) }
    }

    /// The edges, with free space on their left.
    pub fn edges(&self) -> &[[Xy; 2]] {
        &self.edges
    }

    /// The distance to the first edge along a heading, if the beam meets it from its free side.
    pub fn reading(&self, from: Xy, heading: f64) -> Option<f64> {
        let beam = Vec2::at_angle(heading);
        let hits = self.edges.iter().filter_map(|&[a, b]| {
            let (to_a, to_b) = (offset(from, a), offset(from, b));
            let (a_aside, b_aside) = (beam.cross(to_a), beam.cross(to_b));
            let reach = to_a.cross(to_b) / (b_aside - a_aside);
            (a_aside * b_aside <= 0.0 && reach > 0.0).then_some((reach, a_aside < b_aside))
        });
        let (reach, is_facing) = hits.min_by(|a, b| a.0.total_cmp(&b.0))?;
        is_facing.then_some(reach)
    }

    /// Whether a pose reads `reading` to nine digits.
    pub fn reads(&self, from: Xy, heading: f64, reading: f64) -> bool {
        self.reading(from, heading)
            .is_some_and(|found| abs_diff_eq!(found, reading, epsilon = 1e-9 * reading + 1e-7))
    }

    /// The headings, from 0 to 2π, at which a position reads `reading`.
    pub fn headings(&self, from: Xy, reading: f64) -> Vec<f64> {
        let towards = |&edge: &[Xy; 2]| {
            let (along, spread) = (offset(edge[0], edge[1]), (height(edge, from) / reading).acos());
            [-spread, spread]
                .map(|turn| (along.y.atan2(along.x) - FRAC_PI_2 + turn).rem_euclid(TAU))
        };
        let candidates = self.edges.iter().flat_map(towards).filter(|heading| heading.is_finite());
        candidates.filter(|&heading| self.reads(from, heading, reading)).collect()
    }

    /// Whether some edge crosses a segment with more than `slack` to spare at all four ends.
    pub fn blocks(&self, segment: [Xy; 2], slack: f64) -> bool {
        let straddles = |line: [Xy; 2], ends: [Xy; 2]| {
            let [a, b] = ends.map(|end| height(line, end));
            a.min(b) < -slack && a.max(b) > slack
        };
        self.edges.iter().any(|&edge| straddles(edge, segment) && straddles(segment, edge))
    }

    /// A uniformly random position in the map's bounding box.
    pub fn random_position(&self, rng: &mut impl Rng) -> Xy {
        [0, 1].map(|axis| rng.random_range(self.bounds[0][axis]..self.bounds[1][axis]))
    }

    /// A uniformly random position and heading in the map, and the reading there.
    pub fn random_pose(&self, rng: &mut impl Rng) -> (Xy, f64, f64) {
        loop {
            let (position, heading) = (self.random_position(rng), rng.random_range(0.0..TAU));
            if let Some(reading) = self.reading(position, heading) {
                return (position, heading, reading);
            }
        }
    }
}

/// The ends of an edge, rounded.
pub fn edge_ends(map: &Map, edge: EdgeId) -> [Xy; 2] {
    let ends = map.edge(edge).expect("an edge of this map");
    ends.map(|end| map.vertex(end).expect("a vertex of this map").to_f64())
}

/// The vector from one position to another.
pub fn offset(from: Xy, to: Xy) -> Vec2 {
    Vec2::from(to) - Vec2::from(from)
}

/// How far apart two positions are.
pub fn distance(a: Xy, b: Xy) -> f64 {
    offset(a, b).hypot()
}

/// Where a beam of this length ends.
pub fn tip(from: Xy, heading: f64, length: f64) -> Xy {
    (Vec2::from(from) + Vec2::at_angle(heading) * length).into()
}

/// A point's distance from a line, positive on its left.
pub fn height([a, b]: [Xy; 2], point: Xy) -> f64 {
    offset(a, b).cross(offset(a, point)) / distance(a, b)
}

/// A point's distance from a segment.
pub fn distance_to_segment([a, b]: [Xy; 2], point: Xy) -> f64 {
    let (along, to_point) = (offset(a, b), offset(a, point));
    let share = to_point.dot(along) / along.dot(along).max(f64::MIN_POSITIVE);
    (to_point - along * share.clamp(0.0, 1.0)).hypot()
}

/// The angle between two headings, 0 to π.
pub fn angle_between(a: f64, b: f64) -> f64 {
    let turn = (a - b).rem_euclid(TAU);
    turn.min(TAU - turn)
}
