//! Rings as flat arrays of ids: what validation works on, and what a map keeps.

use std::ops::Range;

use fewray_exact::internal::{Grid, Span};
use fewray_exact::{Point, VertexId};

use crate::{EdgeId, RingId, Room};

/// A closed chain of consecutively numbered edges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Ring {
    pub(crate) id: RingId,
    edges: Range<usize>,
}

impl Ring {
    pub(crate) fn edges(&self) -> impl Iterator<Item = EdgeId> + Clone + use<> {
        self.edges.clone().map(EdgeId::new)
    }
}

/// Rings over distinct points, which are numbered by first appearance.
#[derive(Debug)]
pub(crate) struct Outline {
    pub(crate) points: Vec<Point>,
    pub(crate) grid: Grid,
    pub(crate) rings: Vec<Ring>,
    ends: Vec<[VertexId; 2]>,
    ring_indices: Vec<u32>,
}

/// A ring's vertices in order, the first not repeated at the end.
pub(crate) type Cycle = (RingId, Vec<VertexId>);

impl Outline {
    /// Merges equal points, and drops those that repeat the one before.
    pub(crate) fn from_rooms(rooms: Vec<Room>) -> Self {
        let (mut points, mut ranges) = (Vec::new(), Vec::new());
        for (index, room) in rooms.into_iter().enumerate() {
            let (outer, holes) = room.into_rings();
            for (position, ring) in [outer].into_iter().chain(holes).enumerate() {
                let id = RingId::new(index, position.checked_sub(1));
                ranges.push((id, points.len()..points.len() + ring.len()));
                points.extend(ring);
            }
        }
        let grid = Grid::new(&points);
        let merged = representatives(&grid);
        let cycles = ranges.into_iter().map(|(id, range)| (id, without_repeats(&merged[range])));
        Self::numbered(points, &grid, cycles.collect())
    }

    /// The same points joined by other cycles.
    pub(crate) fn with_cycles(self, cycles: Vec<Cycle>) -> Self {
        Self::numbered(self.points, &self.grid, cycles)
    }

    /// Keeps the points that the cycles use, in order of first appearance.
    fn numbered(points: Vec<Point>, grid: &Grid, mut cycles: Vec<Cycle>) -> Self {
        let mut new_ids = vec![None; points.len()];
        let mut old_ids = Vec::new();
        for vertex in cycles.iter_mut().flat_map(|(_, cycle)| cycle) {
            *vertex = *new_ids[vertex.index()].get_or_insert_with(|| {
                old_ids.push(*vertex);
                VertexId::new(old_ids.len() - 1)
            });
        }
        let mut unused: Vec<_> = points.into_iter().map(Some).collect();
        let points = old_ids.iter().filter_map(|old| unused[old.index()].take()).collect();
        Self::new(points, grid.select(&old_ids), cycles)
    }

    fn new(points: Vec<Point>, grid: Grid, cycles: Vec<Cycle>) -> Self {
        let (mut rings, mut ends, mut ring_indices) = (Vec::new(), Vec::new(), Vec::new());
        for (index, (id, cycle)) in (0..).zip(cycles) {
            rings.push(Ring { id, edges: ends.len()..ends.len() + cycle.len() });
            let successors = cycle.iter().cycle().skip(1);
            ends.extend(cycle.iter().zip(successors).map(|(&start, &end)| [start, end]));
            ring_indices.resize(ends.len(), index);
        }
        Self { points, grid, rings, ends, ring_indices }
    }

    #[inline]
    pub(crate) fn ends(&self) -> &[[VertexId; 2]] {
        &self.ends
    }

    pub(crate) fn edge_ids(&self) -> impl ExactSizeIterator<Item = EdgeId> + Clone + use<> {
        (0..self.ends.len()).map(EdgeId::new)
    }

    pub(crate) fn vertex_ids(&self) -> impl ExactSizeIterator<Item = VertexId> + Clone + use<> {
        (0..self.points.len()).map(VertexId::new)
    }

    #[inline]
    pub(crate) fn start(&self, edge: EdgeId) -> VertexId {
        self.ends[edge.index()][0]
    }

    #[inline]
    pub(crate) fn end(&self, edge: EdgeId) -> VertexId {
        self.ends[edge.index()][1]
    }

    #[inline]
    pub(crate) fn span(&self, edge: EdgeId) -> Span {
        Span::new(self.start(edge), self.end(edge))
    }

    pub(crate) fn ring_index(&self, edge: EdgeId) -> usize {
        self.ring_indices[edge.index()] as usize
    }

    pub(crate) fn ring_of(&self, edge: EdgeId) -> &Ring {
        &self.rings[self.ring_index(edge)]
    }

    /// The edge after `edge` in its ring.
    pub(crate) fn next(&self, edge: EdgeId) -> EdgeId {
        let Range { start, end } = self.ring_of(edge).edges;
        EdgeId::new(if edge.index() + 1 == end { start } else { edge.index() + 1 })
    }

    /// Whether the edge runs in the direction of lexicographic order.
    pub(crate) fn runs_rightward(&self, edge: EdgeId) -> bool {
        self.grid.cmp_xy(self.start(edge), self.end(edge)).is_lt()
    }

    pub(crate) fn cycle(&self, ring: &Ring) -> Vec<VertexId> {
        ring.edges().map(|edge| self.start(edge)).collect()
    }

    pub(crate) fn point(&self, vertex: VertexId) -> &Point {
        &self.points[vertex.index()]
    }

    pub(crate) fn to_rooms(&self) -> Vec<Room> {
        let points =
            |ring: &Ring| ring.edges().map(|e| self.point(self.start(e)).clone()).collect();
        let rooms = self.rings.chunk_by(|a, b| a.id.room() == b.id.room());
        rooms
            .map(|rings| Room::new(points(&rings[0]), rings[1..].iter().map(points).collect()))
            .collect()
    }
}

impl PartialEq for Outline {
    fn eq(&self, other: &Self) -> bool {
        self.rings == other.rings && self.ends == other.ends && self.points == other.points
    }
}

/// For each point of the grid, the one that stands for all equal to it.
fn representatives(grid: &Grid) -> Vec<VertexId> {
    let mut merged: Vec<_> = (0..grid.vertex_count()).map(VertexId::new).collect();
    let mut sorted = merged.clone();
    sorted.sort_unstable_by(|&a, &b| grid.cmp_xy(a, b));
    for equal in sorted.chunk_by(|&a, &b| grid.cmp_xy(a, b).is_eq()) {
        equal.iter().for_each(|vertex| merged[vertex.index()] = equal[0]);
    }
    merged
}

fn without_repeats(ring: &[VertexId]) -> Vec<VertexId> {
    let mut cycle = ring.to_vec();
    cycle.dedup();
    if cycle.len() > 1 && cycle.first() == cycle.last() {
        cycle.pop();
    }
    cycle
}
