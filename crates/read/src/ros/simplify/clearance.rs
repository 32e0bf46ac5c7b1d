//! Whether a path can replace another without touching or passing over an edge. All in integers.

use crate::ros::trace::Spot;

/// An edge, with the ids of its ends: only edges that follow one another may share a point.
#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub(super) nodes: [usize; 2],
    pub(super) ends: [Spot; 2],
}

/// Whether `new` is simple, touches none of `others`, and leaves each on the side where `old` did.
pub(super) fn is_clear(
    old: &[Edge],
    new: &[Edge; 3],
    mut others: impl Iterator<Item = Edge>,
) -> bool {
    let is_simple = [(0, 1), (1, 2), (0, 2)].iter().all(|&(a, b)| !collide(&new[a], &new[b]));
    is_simple
        && others.all(|other| {
            // An edge that meets neither path lies wholly on one side, so its middle speaks for it.
            let middle = [0, 1].map(|axis| other.ends[0][axis] + other.ends[1][axis]);
            new.iter().all(|edge| !collide(edge, &other))
                && winding(old, middle) == winding(new, middle)
        })
}

/// Twice the signed area of a triangle: positive for a left turn.
pub(super) fn turn(a: Spot, b: Spot, c: Spot) -> i64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

fn collide(first: &Edge, second: &Edge) -> bool {
    let ([a, b], [c, d]) = (first.ends, second.ends);
    if first.nodes[1] == second.nodes[0] {
        return lies_on(d, [a, b]) || lies_on(a, [c, d]);
    }
    if second.nodes[1] == first.nodes[0] {
        return collide(second, first);
    }
    let separates = |p, q, r, s| turn(p, q, r).signum() * turn(p, q, s).signum() < 0;
    (separates(a, b, c, d) && separates(c, d, a, b))
        || [a, b].iter().any(|&end| lies_on(end, [c, d]))
        || [c, d].iter().any(|&end| lies_on(end, [a, b]))
}

fn lies_on(point: Spot, [a, b]: [Spot; 2]) -> bool {
    turn(a, b, point) == 0 && (a.min(b)..=a.max(b)).contains(&point)
}

/// The path's signed crossings of the ray going right from a point given in half steps.
fn winding(path: &[Edge], point: Spot) -> i64 {
    let crossing = |edge: &Edge| {
        let [a, b] = edge.ends.map(|end| end.map(|part| 2 * part));
        let rises = i64::from(b[1] > point[1]) - i64::from(a[1] > point[1]);
        if rises == turn(a, b, point).signum() { rises } else { 0 }
    };
    path.iter().map(crossing).sum()
}
