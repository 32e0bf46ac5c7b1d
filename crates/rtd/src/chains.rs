//! Puts the visibility edges in the order of the sweep, and joins collinear ones into chains.

use fewray_cancel::internal::checkpoint;
use fewray_exact::internal::Span;
use fewray_intervals::internal::{Keyed, paced, sort_keyed};
use fewray_map::internal::{Boundary, CornerId};

/// A visibility edge, its lexicographically smaller end first.
pub(crate) type VisibilityEdge = [CornerId; 2];

/// The chains of all visibility edges, direction by direction.
pub(crate) struct Chains<'a> {
    boundary: &'a Boundary,
    /// Within the current direction: each corner's next on its chain, and whether it has a previous.
    next: Vec<Option<CornerId>>,
    continues: Vec<bool>,
    chain: Vec<CornerId>,
}

impl<'a> Chains<'a> {
    pub(crate) fn new(boundary: &'a Boundary) -> Self {
        let corners = boundary.edge_count();
        Self {
            boundary,
            next: vec![None; corners],
            continues: vec![false; corners],
            chain: Vec::new(),
        }
    }

    /// Calls `event` with each maximal chain, counter-clockwise from just after straight down to
    /// straight up, and with whether its direction differs from that of the chain before.
    pub(crate) fn visit(
        mut self,
        edges: &[VisibilityEdge],
        mut event: impl FnMut(&[CornerId], bool),
    ) {
        let (boundary, grid) = (self.boundary, self.boundary.grid());
        let span =
            |&[from, to]: &VisibilityEdge| Span::new(boundary.vertex(from), boundary.vertex(to));
        let order = sort_keyed(edges.iter().map(|edge| grid.angle_key(span(edge))));
        let too_close = |a: &Keyed, b: &Keyed| b.key() - a.key() <= 2;
        let mut close_calls: Vec<(Span, VisibilityEdge)> = Vec::new();
        for cluster in paced(order.chunk_by(too_close)) {
            if let [only] = cluster {
                event(&edges[only.position()], true);
                continue;
            }
            checkpoint();
            close_calls.clear();
            let cluster = cluster.iter().map(|keyed| edges[keyed.position()]);
            close_calls.extend(cluster.map(|edge| (span(&edge), edge)));
            close_calls.sort_by(|a, b| grid.cross_sign(b.0, a.0));
            for parallel in close_calls.chunk_by(|a, b| grid.cross_sign(a.0, b.0).is_eq()) {
                self.visit_parallel(parallel.iter().map(|&(_, edge)| edge), &mut event);
            }
        }
    }

    fn visit_parallel(
        &mut self,
        edges: impl Iterator<Item = VisibilityEdge> + Clone,
        event: &mut impl FnMut(&[CornerId], bool),
    ) {
        for [from, to] in edges.clone() {
            self.next[from.index()] = Some(to);
            self.continues[to.index()] = true;
        }
        let heads =
            edges.clone().map(|[from, _]| from).filter(|from| !self.continues[from.index()]);
        for (number, head) in heads.enumerate() {
            self.chain.clear();
            self.chain.extend(std::iter::successors(Some(head), |at| self.next[at.index()].take()));
            event(&self.chain, number == 0);
        }
        edges.for_each(|[_, to]| self.continues[to.index()] = false);
    }
}
