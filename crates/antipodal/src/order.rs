//! The order of maximal curves. It depends on nothing but the curves, so every method can keep it.

use std::cmp::Ordering;

use fewray_curves::internal::{CurveRecord, End};
use fewray_intervals::internal::sort_keyed;
use fewray_map::internal::Boundary;

/// By their edges, and then by their first ends: at a fixed heading before at a vertex.
pub(crate) fn cmp_curves(boundary: &Boundary, a: &CurveRecord, b: &CurveRecord) -> Ordering {
    let root = |end| match end {
        End::Root { vertex, branch, .. } => Some((vertex, branch)),
        _ => None,
    };
    (a.ahead, a.behind).cmp(&(b.ahead, b.behind)).then_with(|| match (a.ends[0], b.ends[0]) {
        (End::From { heading: a, .. }, End::From { heading: b, .. }) => {
            boundary.grid().cross_sign(b, a)
        }
        (a, b) => root(a).cmp(&root(b)),
    })
}

/// Puts curves in that order: a radix sort by their edges leaves few to compare.
pub(crate) fn sorted_curves(boundary: &Boundary, curves: &[CurveRecord]) -> Vec<CurveRecord> {
    let edges = boundary.edge_count() as u64;
    let dropped_bits = (edges * edges).ilog2().saturating_sub(u32::BITS - 1);
    let key = |curve: &CurveRecord| {
        ((curve.ahead.index() as u64 * edges + curve.behind.index() as u64) >> dropped_bits) as u32
    };
    let order = sort_keyed(curves.iter().map(key));
    let mut sorted: Vec<CurveRecord> = order.iter().map(|it| curves[it.position()]).collect();
    for tied in sorted.chunk_by_mut(|a, b| key(a) == key(b)).filter(|tied| tied.len() > 1) {
        tied.sort_unstable_by(|a, b| cmp_curves(boundary, a, b));
    }
    sorted
}
