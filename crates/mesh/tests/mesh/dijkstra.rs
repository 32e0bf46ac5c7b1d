//! Shortest paths the slow way: Dijkstra's algorithm on the whole visibility graph of the corners,
//! which the ends join by a test against every wall.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fewray_exact::internal::Exact;
use fewray_map::internal::boundary;
use fewray_mesh::{Map, Point};
use fewray_visibility::internal::corner_pairs;

/// In half steps of the map's grid.
pub(crate) type Spot = [i128; 2];

pub(crate) struct Reference {
    map: Map,
    /// Each corner between its neighbours.
    corners: Vec<[Spot; 3]>,
    links: Vec<Vec<usize>>,
}

fn side(a: Spot, b: Spot, c: Spot) -> i128 {
    ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).signum()
}

fn distance(a: Spot, b: Spot) -> f64 {
    ((b[0] - a[0]) as f64).hypot((b[1] - a[1]) as f64)
}

fn opens_to([before, tip, after]: [Spot; 3], spot: Spot) -> bool {
    let (first, second) = (side(before, tip, spot) >= 0, side(tip, after, spot) >= 0);
    if side(before, tip, after) > 0 { first && second } else { first || second }
}

impl Reference {
    pub(crate) fn new(map: &Map) -> Option<Self> {
        let boundary = boundary(map);
        let words = boundary.grid().words()?;
        let corner = |edge| {
            let before = boundary.start(boundary.incoming(boundary.start_corner(edge)));
            let vertices = [before, boundary.start(edge), boundary.end(edge)];
            vertices.map(|vertex| words[vertex.index()].map(|word| 2 * i128::from(word)))
        };
        let mut links = vec![Vec::new(); map.edge_count()];
        for [a, b] in corner_pairs(map, usize::MAX).unwrap() {
            links[a.index()].push(b.index());
            links[b.index()].push(a.index());
        }
        Some(Self { map: map.clone(), corners: map.edge_ids().map(corner).collect(), links })
    }

    pub(crate) fn point(&self, spot: Spot) -> Point {
        let on_grid = spot.map(|halves| Exact::from(halves) / Exact::from(2));
        boundary(&self.map).grid().frame().point_to_map(&on_grid)
    }

    pub(crate) fn vertices(&self) -> impl Iterator<Item = Spot> {
        self.corners.iter().map(|corner| corner[1])
    }

    /// Whether a segment between points of the closed map stays in it, and passes no vertex.
    fn is_clear(&self, a: Spot, b: Spot) -> bool {
        let is_within = |p: Spot, q: Spot, spot| p.min(q) < spot && spot < p.max(q);
        let blocks = |&[_, p, q]: &[Spot; 3]| {
            let [from, to] = [a, b].map(|end| side(p, q, end));
            (side(a, b, p) == 0 && is_within(a, b, p))
                || (side(a, b, p) * side(a, b, q) < 0 && (from < 0 || to < 0) && from * to <= 0)
        };
        let leaves = |end: Spot, other| {
            let mut own = self.corners.iter().filter(|corner| corner[1] == end).peekable();
            own.peek().is_none() || own.any(|&corner| opens_to(corner, other))
        };
        !self.corners.iter().any(blocks) && leaves(a, b) && leaves(b, a)
    }

    /// The length in map units.
    pub(crate) fn shortest(&self, from: Spot, to: Spot) -> Option<f64> {
        let unit = boundary(&self.map).grid().frame().unit_f64() / 2.0;
        if from == to || self.is_clear(from, to) {
            return Some(distance(from, to) * unit);
        }
        let tip = |corner: usize| self.corners[corner][1];
        let sees = |end: Spot, at: usize| {
            tip(at) != end && opens_to(self.corners[at], end) && self.is_clear(end, tip(at))
        };
        let entry = |length: f64, at| Reverse((length.to_bits(), at));
        let firsts = (0..self.corners.len()).filter(|&at| sees(from, at));
        let mut waiting: BinaryHeap<_> =
            firsts.map(|at| entry(distance(from, tip(at)), at)).collect();
        let (mut is_done, mut lengths) = (vec![false; self.corners.len()], Vec::new());
        while let Some(Reverse((bits, at))) = waiting.pop() {
            if !std::mem::replace(&mut is_done[at], true) {
                let onward = |next| f64::from_bits(bits) + distance(tip(at), next);
                lengths.extend(sees(to, at).then(|| onward(to) * unit));
                waiting.extend(self.links[at].iter().map(|&next| entry(onward(tip(next)), next)));
            }
        }
        lengths.into_iter().reduce(f64::min)
    }
}
