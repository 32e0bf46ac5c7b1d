//! The edges next to each vertex along any direction, by the sweep's status alone.

use fewray_exact::VertexId;

use crate::EdgeId;
use crate::boundary::Boundary;
use crate::buckets::Buckets;
use crate::status::{Piece, Status};

/// For each vertex, [`Boundary::edge_below`] and the edge above in a turned map, in O(n log n).
///
/// `order` has all vertices, in the lexicographic order of their turned coordinates, and `rank`
/// each one's place in it. `pause` is called now and then.
pub fn edges_beside(
    boundary: &Boundary,
    order: &[VertexId],
    rank: &[usize],
    pause: impl Fn(),
) -> Vec<[Option<EdgeId>; 2]> {
    let cmp = |a: VertexId, b: VertexId| rank[a.index()].cmp(&rank[b.index()]);
    let pieces = (0..boundary.edge_count()).map(EdgeId::new).map(|edge| {
        let (start, end) = (boundary.start(edge), boundary.end(edge));
        let (left, right) = if cmp(start, end).is_lt() { (start, end) } else { (end, start) };
        Piece { edge, left, right }
    });
    let starting = Buckets::new(order.len(), pieces, |piece| piece.left);
    let mut status = Status::in_order(boundary.grid(), rank);
    let (mut beside, mut arriving) = (vec![[None; 2]; order.len()], Vec::new());
    for &vertex in order {
        pause();
        let pieces = status.take_at(vertex, &mut arriving);
        beside[vertex.index()] = pieces.map(|piece| Some(piece?.edge));
        starting.at(vertex).iter().for_each(|&piece| status.insert(piece));
    }
    beside
}
