//! The visibility graph by brute force, straight from its definition.

use fewray_exact::internal::Grid;
use fewray_exact::{Direction, Orientation, Point, VertexId};
use fewray_map::Map;

use crate::plane::{advance, ratio, segments, side, vector};

/// The pairs of vertices whose open segment lies in the closed map and meets no vertex. Each has its
/// smaller id first, and they are sorted. It takes O(n³) time.
pub fn visible_pairs(map: &Map) -> Vec<[VertexId; 2]> {
    let scene = Scene::new(map);
    let pairs = map.vertex_ids().flat_map(|a| map.vertex_ids().map(move |b| [a, b]));
    pairs.filter(|&[a, b]| a < b && scene.sees(a, b)).collect()
}

/// For each vertex, those that it sees, counter-clockwise from the positive x axis.
pub fn visible_neighbours(map: &Map) -> Vec<Vec<VertexId>> {
    let mut neighbours = vec![Vec::new(); map.vertex_count()];
    for [a, b] in visible_pairs(map) {
        neighbours[a.index()].push(b);
        neighbours[b.index()].push(a);
    }
    let points = points(map);
    for (centre, around) in points.iter().zip(&mut neighbours) {
        around.sort_by_cached_key(|other| Direction::between(centre, &points[other.index()]));
    }
    neighbours
}

fn points(map: &Map) -> Vec<Point> {
    map.vertex_ids().filter_map(|vertex| map.vertex(vertex).cloned()).collect()
}

struct Scene<'a> {
    points: Vec<Point>,
    grid: Grid,
    walls: Vec<[VertexId; 2]>,
    segments: Vec<[&'a Point; 2]>,
}

impl<'a> Scene<'a> {
    fn new(map: &'a Map) -> Self {
        let points = points(map);
        let walls = map.edge_ids().filter_map(|edge| map.edge(edge)).collect();
        Self { grid: Grid::new(&points), points, walls, segments: segments(map) }
    }

    fn sees(&self, a: VertexId, b: VertexId) -> bool {
        let is_blocked = |&[c, d]: &[VertexId; 2]| {
            self.is_between(a, c, b)
                || (self.separates([a, b], c, d) && self.separates([c, d], a, b))
        };
        let is_wall = self.walls.contains(&[a, b]) || self.walls.contains(&[b, a]);
        is_wall || (!self.walls.iter().any(is_blocked) && self.contains_midpoint(a, b))
    }

    fn is_between(&self, a: VertexId, middle: VertexId, b: VertexId) -> bool {
        self.grid.orientation(a, middle, b) == Orientation::Collinear
            && self.grid.cmp_xy(a, middle) == self.grid.cmp_xy(middle, b)
    }

    /// Whether `p` and `q` are strictly on opposite sides of a line.
    fn separates(&self, [from, to]: [VertexId; 2], p: VertexId, q: VertexId) -> bool {
        let turn = self.grid.orientation(from, to, p);
        turn != Orientation::Collinear && self.grid.orientation(from, to, q) == turn.reversed()
    }

    /// Counts the walls to the right of the midpoint, which must not be on one.
    fn contains_midpoint(&self, a: VertexId, b: VertexId) -> bool {
        let (a, b) = (&self.points[a.index()], &self.points[b.index()]);
        let middle = advance(a, &vector(a, b), &ratio(1, 2));
        let to_the_right = self.segments.iter().filter(|[c, d]| {
            let rises = d.y() > middle.y();
            (c.y() > middle.y()) != rises && side(c, d, &middle).is_gt() == rises
        });
        to_the_right.count() % 2 == 1
    }
}
