//! The trapezoids of a map between each two events.

use std::cmp::Ordering;
use std::f64::consts::TAU;

use fewray_map::{EdgeId, VertexId};

use super::plan::{Plan, Spot, cross, radians, step, whole_length};
use super::wall::Wall;

/// The headings from one event to the next.
#[derive(Debug)]
pub(super) struct Sector {
    pub(super) begin: Spot,
    pub(super) headings: [f64; 2],
    pub(super) trapezoids: Vec<Trapezoid>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Trapezoid {
    pub(super) ceiling: EdgeId,
    pub(super) floor: EdgeId,
    pub(super) is_parallel: bool,
    /// The right one, then the left.
    pub(super) walls: [Wall; 2],
}

impl Plan {
    pub(super) fn sectors(&self) -> Vec<Sector> {
        let events = self.events();
        let sector = |(&begin, &end): (&Spot, &Spot)| {
            let headings = [radians(begin), if end == events[0] { TAU } else { radians(end) }];
            let within = [begin[0] + end[0], begin[1] + end[1]];
            Sector { begin, headings, trapezoids: self.trapezoids(within, headings) }
        };
        events.iter().zip(events.iter().cycle().skip(1)).map(sector).collect()
    }

    /// The directions through two vertices, and some more in which a rod has rational ends.
    fn events(&self) -> Vec<Spot> {
        let mut events = vec![[1, 0], [3, 4], [4, 3]];
        for &from in &self.spots {
            events.extend(self.spots.iter().filter(|&&to| to != from).map(|&to| step(from, to)));
        }
        for [x, y] in events.clone().into_iter().filter(|&event| whole_length(event).is_some()) {
            events.extend([[-y, x], [-x, -y], [y, -x]]);
        }
        let is_lower = |[x, y]: Spot| (y, x) < (0, 0);
        let order = |u: Spot, v: Spot| is_lower(u).cmp(&is_lower(v)).then(cross(v, u).cmp(&0));
        events.sort_by(|&u, &v| order(u, v));
        events.dedup_by(|u, v| order(*u, *v).is_eq());
        events
    }

    /// Cuts the map into slabs along `beam`, which no two vertices are in line with, and joins the
    /// pieces that have one ceiling and one floor. They come from right to left.
    fn trapezoids(&self, beam: Spot, headings: [f64; 2]) -> Vec<Trapezoid> {
        let mut vertices: Vec<VertexId> = (0..self.spots.len()).map(VertexId::new).collect();
        vertices.sort_by_key(|&vertex| cross(beam, self.spot(vertex)));
        let mut pieces: Vec<([EdgeId; 2], [VertexId; 2])> = Vec::new();
        for &[right, left] in vertices.array_windows() {
            for &edges in self.edges_across(beam, [right, left]).as_chunks().0 {
                match pieces.iter_mut().find(|(pair, sides)| *pair == edges && sides[1] == right) {
                    Some((_, sides)) => sides[1] = left,
                    None => pieces.push((edges, [right, left])),
                }
            }
        }
        let trapezoid = |([floor, ceiling], sides): ([EdgeId; 2], [VertexId; 2])| Trapezoid {
            ceiling,
            floor,
            is_parallel: cross(self.vector(ceiling), self.vector(floor)) == 0,
            walls: sides.map(|vertex| Wall::new(self, vertex, [ceiling, floor], headings)),
        };
        pieces.into_iter().map(trapezoid).collect()
    }

    /// The edges that span a slab, in the order in which a beam meets them.
    fn edges_across(&self, beam: Spot, sides: [VertexId; 2]) -> Vec<EdgeId> {
        let [right, left] = sides.map(|vertex| cross(beam, self.spot(vertex)));
        let spans = |edge: &EdgeId| {
            let [a, b] = self.ends(*edge).map(|end| cross(beam, end));
            a.min(b) <= right && left <= a.max(b)
        };
        let order_along = |vertex, a: EdgeId, b: EdgeId| -> Ordering {
            let [(p, q), (r, s)] = [a, b].map(|edge| {
                (i128::from(self.height(edge, vertex)), i128::from(cross(beam, self.vector(edge))))
            });
            ((p * s - r * q) * (q * s).signum()).cmp(&0)
        };
        let mut edges: Vec<EdgeId> = (0..self.edges.len()).map(EdgeId::new).filter(spans).collect();
        edges.sort_by(|&a, &b| order_along(sides[0], a, b).then(order_along(sides[1], a, b)));
        edges
    }
}
