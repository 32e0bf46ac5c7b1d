//! Growing and shrinking polygons. One after the other, they seal cracks and restore corners.

use super::lattice::{Contour, Node};
use crate::chart::normalized;

/// Contours that wind around the polygons grown by `margin`, or shrunk if it is negative.
pub(super) fn outwards(contours: &[Contour], margin: f64) -> Vec<Contour> {
    contours.iter().map(|contour| shifted(contour, margin)).collect()
}

fn shifted(contour: &Contour, margin: f64) -> Contour {
    let count = contour.len();
    let side = |index: usize| {
        let (from, to) = (contour[index % count], contour[(index + 1) % count]);
        [(to.x - from.x) as f64, (to.y - from.y) as f64]
    };
    let mut nodes = Vec::with_capacity(count + count / 4);
    for (index, node) in contour.iter().enumerate() {
        join([side(index + count - 1), side(index)], margin, |[dx, dy]| {
            nodes.push(Node::new(node.x + dx.round() as i64, node.y + dy.round() as i64));
        });
    }
    nodes
}

/// Calls `point` with the way from one shifted side to the next, relative to their common vertex.
fn join(sides: [[f64; 2]; 2], margin: f64, mut point: impl FnMut([f64; 2])) {
    let [before, after] = sides.map(normalized);
    let cos = before[0] * after[0] + before[1] * after[1];
    let sin = before[0] * after[1] - before[1] * after[0];
    let beside = |[x, y]: [f64; 2], ahead: f64| [y * margin + x * ahead, y * ahead - x * margin];
    // How much longer each side must get for the two to meet.
    let mitre = margin * sin / (1.0 + cos);
    let shorter =
        sides.map(|[x, y]| x * x + y * y).into_iter().fold(f64::INFINITY, f64::min).sqrt();
    if cos > -0.5 && -mitre < shorter / 2.0 {
        point(beside(before, mitre));
    } else if sin * margin >= 0.0 {
        point(beside(before, margin.abs()));
        point(beside(after, -margin.abs()));
    } else {
        // The detour through the vertex keeps the winding right where a side is swallowed.
        point(beside(before, 0.0));
        point([0.0, 0.0]);
        point(beside(after, 0.0));
    }
}
