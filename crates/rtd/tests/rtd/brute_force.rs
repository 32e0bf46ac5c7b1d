//! The decomposition of a map with small integer coordinates, heading by heading, without a sweep.

use std::collections::{BTreeMap, BTreeSet};

use fewray_rtd::{Direction, Map, Point};

pub(crate) type Vector = [i64; 2];

/// The numbers of the ceiling, the floor, the left vertex and the right vertex.
pub(crate) type Features = [usize; 4];

pub(crate) fn cross(u: Vector, v: Vector) -> i64 {
    u[0] * v[1] - u[1] * v[0]
}

fn minus(u: Vector, v: Vector) -> Vector {
    [u[0] - v[0], u[1] - v[1]]
}

pub(crate) fn direction([dx, dy]: Vector) -> Direction {
    Direction::new(dx, dy).unwrap()
}

/// The shortest integer vector along `vector`.
fn primitive(vector: Vector) -> Vector {
    let [mut common, mut rest] = vector.map(i64::abs);
    while rest > 0 {
        (common, rest) = (rest, common % rest);
    }
    vector.map(|part| part / common)
}

pub(crate) fn integers(point: &Point) -> Vector {
    let [x, y] = point.to_f64().map(|at| at as i64);
    assert_eq!(point, &Point::new(x, y));
    [x, y]
}

pub(crate) struct Plan {
    points: Vec<Vector>,
    edges: Vec<[Vector; 2]>,
}

impl Plan {
    pub(crate) fn new(map: &Map) -> Self {
        let point = |vertex| integers(map.vertex(vertex).unwrap());
        let edges = map.edge_ids().map(|edge| map.edge(edge).unwrap().map(point)).collect();
        Self { points: map.vertex_ids().map(point).collect(), edges }
    }

    /// Each direction from one vertex to another, counter-clockwise, with one just after it in
    /// which no two vertices are in line.
    pub(crate) fn headings(&self) -> Vec<[Vector; 2]> {
        let steps = self.points.iter().flat_map(|&a| self.points.iter().map(move |&b| minus(a, b)));
        let steps: BTreeSet<_> = steps.filter(|&step| step != [0, 0]).map(primitive).collect();
        let mut steps = Vec::from_iter(steps);
        steps.sort_by(|a, b| (a < &[0, 0]).cmp(&(b < &[0, 0])).then(cross(*b, *a).cmp(&0)));
        let pairs = steps.iter().zip(steps.iter().cycle().skip(1));
        pairs.map(|(&a, &b)| [a, [a[0] + b[0], a[1] + b[1]]]).collect()
    }

    /// The edges that cross the line `heading × x = offset / 2`, in order along it, each with a
    /// fraction that grows along the heading. Edges that only touch the line are left out.
    fn crossings(&self, heading: Vector, offset: i64) -> Vec<(usize, [i64; 2])> {
        let mut crossings = Vec::new();
        for (edge, ends) in self.edges.iter().enumerate() {
            let [a, b] = ends.map(|end| 2 * cross(heading, end) - offset);
            let [from, to] = ends.map(|end| heading[0] * end[0] + heading[1] * end[1]);
            if a * b < 0 {
                crossings.push((edge, [from * b.abs() + to * a.abs(), a.abs() + b.abs()]));
            }
        }
        crossings.sort_by(|a, b| cross(a.1, b.1).cmp(&0));
        crossings
    }

    /// The first edge that the ray from a vertex crosses.
    pub(crate) fn edge_seen(&self, vertex: usize, heading: Vector) -> Option<usize> {
        let at = self.points[vertex];
        let here = [heading[0] * at[0] + heading[1] * at[1], 1];
        let mut crossings = self.crossings(heading, 2 * cross(heading, at)).into_iter();
        crossings.find(|&(_, depth)| cross(depth, here) > 0).map(|(edge, _)| edge)
    }

    /// Passes the vertices from right to left, and after each looks at a whole line across the map.
    pub(crate) fn trapezoids(&self, heading: Vector) -> BTreeSet<Features> {
        let mut vertices = Vec::from_iter(0..self.points.len());
        vertices.sort_by_key(|&vertex| cross(heading, self.points[vertex]));
        let (mut trapezoids, mut right_vertices) = (BTreeSet::new(), BTreeMap::new());
        for vertex in vertices {
            let crossings = self.crossings(heading, 2 * cross(heading, self.points[vertex]) + 1);
            let free = crossings.chunks(2).map(|pair| [pair[1].0, pair[0].0]);
            let open = free.map(|edges| (edges, right_vertices.remove(&edges).unwrap_or(vertex)));
            let open = open.collect();
            for ([ceiling, floor], right) in std::mem::replace(&mut right_vertices, open) {
                trapezoids.insert([ceiling, floor, vertex, right]);
            }
        }
        trapezoids
    }

    /// Every trapezoid with each maximal range of headings that it lasts for, sorted.
    pub(crate) fn cells(&self) -> Vec<(Features, [Direction; 2])> {
        let headings = self.headings();
        let slices: Vec<_> = headings.iter().map(|&[_, after]| self.trapezoids(after)).collect();
        let count = slices.len();
        let mut cells = Vec::new();
        for (first, slice) in slices.iter().enumerate() {
            for features in slice.difference(&slices[(first + count - 1) % count]) {
                let last = (first..).find(|at| !slices[at % count].contains(features)).unwrap();
                cells.push((*features, [first, last].map(|at| direction(headings[at % count][0]))));
            }
        }
        cells.sort();
        cells
    }
}
