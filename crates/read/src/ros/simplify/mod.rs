//! Straightens staircases without moving walls to one side or changing what encloses what.
//!
//! Keeping a subset of the stairs' corners would put a wall up to a cell off. Instead a few
//! consecutive edges at a time are replaced by the least-squares line of the stretch of staircase
//! that they stand for. A replacement is made only if it is within the tolerance of that stretch
//! (see [`fit`]) and sweeps over no other edge (see [`clearance`]), so the rings are a valid map
//! after every step. Each pass touches an edge once, so edges double in length from pass to pass.

mod clearance;
mod edge_index;
mod fit;
mod staircase;

use self::clearance::{Edge, is_clear, turn};
use self::edge_index::EdgeIndex;
use self::fit::{Vertex, straighten};
use self::staircase::Staircase;
use super::trace::{Border, STEPS_PER_CELL, Spot};

/// Opening a pinch moves a vertex by one diagonal step, which the tolerance must allow.
const LEAST_TOLERANCE: f64 = 1.5;
/// Just enough for the stairs of any straight line. Starting here straightens the true walls
/// before a looser tolerance can blur the corners between them.
const FIRST_TOLERANCE: f64 = 0.75 * STEPS_PER_CELL as f64;
/// A stray pixel on a wall has four corners, which can only go together.
const MOST_DROPPED_AT_ONCE: usize = 4;
/// More than doubling needs on any image; it bounds the work where edges merge one by one.
const MOST_PASSES: usize = 48;

/// One simple ring per border, in grid steps and within `tolerance` cells of it. No two rings
/// touch. `None` if the tolerance is too fine to move any vertex.
pub(super) fn simplify(
    borders: &[Border],
    size: [usize; 2],
    tolerance: f64,
) -> Option<Vec<Vec<Spot>>> {
    let size = size.map(|cells| cells as i64 * STEPS_PER_CELL);
    let tolerance = (tolerance * STEPS_PER_CELL as f64).min((size[0] + size[1]) as f64);
    if tolerance < LEAST_TOLERANCE {
        return None;
    }
    let mut outline = Outline::new(borders, size);
    let doubling = std::iter::successors(Some(FIRST_TOLERANCE), |stage| Some(2.0 * stage));
    for stage in doubling.take_while(|&stage| stage < tolerance).chain([tolerance]) {
        outline.straighten_all(stage);
    }
    Some(outline.into_rings())
}

pub(super) fn is_counter_clockwise(ring: &[Spot]) -> bool {
    ring.windows(2).map(|edge| turn(ring[0], edge[0], edge[1])).sum::<i64>() > 0
}

/// A vertex in its ring's linked list. It also names the edge that starts at it.
struct Node {
    vertex: Vertex,
    ring: usize,
    previous: usize,
    next: usize,
    dropped: bool,
    /// The pass in which its edge was last replaced.
    replaced_in: usize,
}

struct Ring<'a> {
    staircase: Staircase<'a>,
    len: usize,
    is_outer: bool,
}

struct Outline<'a> {
    rings: Vec<Ring<'a>>,
    nodes: Vec<Node>,
    index: EdgeIndex,
    size: Spot,
    pass: usize,
}

impl<'a> Outline<'a> {
    fn new(borders: &'a [Border], size: Spot) -> Self {
        let (mut rings, mut nodes) = (Vec::new(), Vec::new());
        for (ring, border) in borders.iter().enumerate() {
            let staircase = Staircase::new(&border.corners);
            let (first, len) = (nodes.len(), border.corners.len());
            nodes.extend((0..len).map(|corner| Node {
                vertex: Vertex { at: staircase.opened_corner(corner), anchor: corner as f64 },
                ring,
                previous: first + (corner + len - 1) % len,
                next: first + (corner + 1) % len,
                dropped: false,
                replaced_in: 0,
            }));
            rings.push(Ring { staircase, len, is_outer: border.area > 0 });
        }
        let mut index = EdgeIndex::new(size, nodes.len());
        for (id, node) in nodes.iter().enumerate() {
            index.insert(id, [node.vertex.at, nodes[node.next].vertex.at]);
        }
        Self { rings, nodes, index, size, pass: 0 }
    }

    fn straighten_all(&mut self, tolerance: f64) {
        let mut pending: Vec<usize> = (0..self.nodes.len()).collect();
        for _ in 0..MOST_PASSES {
            self.pass += 1;
            for start in std::mem::take(&mut pending) {
                let mut counts = (1..=MOST_DROPPED_AT_ONCE).rev();
                if !self.nodes[start].dropped
                    && counts.any(|count| self.drop_after(start, count, tolerance))
                {
                    // Every stretch that takes in or ends at a changed edge deserves another try.
                    let after = self.nodes[self.nodes[start].next].next;
                    let behind =
                        std::iter::successors(Some(after), |&id| Some(self.nodes[id].previous));
                    pending.extend(behind.take(MOST_DROPPED_AT_ONCE + 5));
                }
            }
            pending.sort_unstable();
            pending.dedup();
        }
    }

    /// Tries to drop the `count` vertices after `start`, moving `start` and the one after them.
    fn drop_after(&mut self, start: usize, count: usize, tolerance: f64) -> bool {
        let ring = &self.rings[self.nodes[start].ring];
        if ring.len < count + ring.staircase.fewest_vertices() {
            return false;
        }
        let ahead = |&id: &usize| Some(self.nodes[id].next);
        let path = std::iter::successors(Some(self.nodes[start].previous), ahead);
        let path: Vec<usize> = path.take(count + 4).collect();
        if path[1..count + 2].iter().any(|&id| self.nodes[id].replaced_in == self.pass) {
            return false;
        }
        let kept = [path[0], start, path[count + 2], path[count + 3]];
        let old = kept.map(|id| self.nodes[id].vertex);
        let Some(new) = straighten(&ring.staircase, old, tolerance) else {
            return false;
        };
        let spots = new.map(|vertex| vertex.at);
        let in_image = |at: &Spot| (0..2).all(|axis| (0..=self.size[axis]).contains(&at[axis]));
        let flips = kept[0] == kept[3] && is_counter_clockwise(&spots) != ring.is_outer;
        let edges = [0, 1, 2]
            .map(|i| Edge { nodes: [kept[i], kept[i + 1]], ends: [spots[i], spots[i + 1]] });
        if flips || !spots.iter().all(in_image) || !self.has_room(&path, &edges, tolerance) {
            return false;
        }
        self.replace(&path, &edges, new);
        true
    }

    fn has_room(&self, path: &[usize], new: &[Edge; 3], tolerance: f64) -> bool {
        let replaced = &path[..path.len() - 1];
        let old: Vec<Edge> = replaced.iter().map(|&id| self.edge(id)).collect();
        // Both paths are within the tolerance of one stretch of staircase, and so is all between.
        let paths: Vec<[Spot; 2]> = old.iter().chain(new).map(|edge| edge.ends).collect();
        let near = self.index.near(&paths, tolerance);
        let others =
            near.into_iter().filter(|id| !self.nodes[*id].dropped && !replaced.contains(id));
        is_clear(&old, new, others.map(|id| self.edge(id)))
    }

    fn replace(&mut self, path: &[usize], edges: &[Edge; 3], vertices: [Vertex; 4]) {
        let [start, end] = edges[1].nodes;
        let dropped = &path[2..path.len() - 2];
        dropped.iter().for_each(|&id| self.nodes[id].dropped = true);
        self.rings[self.nodes[start].ring].len -= dropped.len();
        let node = &mut self.nodes[start];
        (node.vertex, node.next, node.replaced_in) = (vertices[1], end, self.pass);
        let node = &mut self.nodes[end];
        (node.vertex, node.previous) = (vertices[2], start);
        edges.iter().for_each(|edge| self.index.insert(edge.nodes[0], edge.ends));
    }

    fn edge(&self, start: usize) -> Edge {
        let nodes = [start, self.nodes[start].next];
        Edge { nodes, ends: nodes.map(|id| self.nodes[id].vertex.at) }
    }

    /// Nodes are never reordered, so those that are left are still in ring order.
    fn into_rings(self) -> Vec<Vec<Spot>> {
        let mut rings = vec![Vec::new(); self.rings.len()];
        for node in self.nodes.iter().filter(|node| !node.dropped) {
            rings[node.ring].push(node.vertex.at);
        }
        rings
    }
}
