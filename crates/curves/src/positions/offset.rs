//! Growing and shrinking polygons. One after the other, they seal cracks and restore corners.

use fewray_plane::internal::Vec2;

use super::lattice::{Contour, Node};

/// Contours that wind around the polygons grown by `margin`, or shrunk if it is negative.
pub(super) fn outwards(contours: &[Contour], margin: f64) -> Vec<Contour> {
    contours.iter().map(|contour| shifted(contour, margin)).collect()
}

fn shifted(contour: &Contour, margin: f64) -> Contour {
    let count = contour.len();
    let side = |index: usize| {
        let (from, to) = (contour[index % count], contour[(index + 1) % count]);
        Vec2::new((to.x - from.x) as f64, (to.y - from.y) as f64)
    };
    let mut nodes = Vec::with_capacity(count + count / 4);
    for (index, node) in contour.iter().enumerate() {
        join([side(index + count - 1), side(index)], margin, |Vec2 { x: dx, y: dy }| {
            nodes.push(Node::new(node.x + dx.round() as i64, node.y + dy.round() as i64));
        });
    }
    nodes
}

/// Calls `point` with the way from one shifted side to the next, relative to their common vertex.
fn join(sides: [Vec2; 2], margin: f64, mut point: impl FnMut(Vec2)) {
    let [before, after] = sides.map(Vec2::normalized);
    let (cos, sin) = (before.dot(after), before.cross(after));
    let beside = |along: Vec2, ahead: f64| Vec2::new(ahead, -margin).turned(along);
    // How much longer each side must get for the two to meet.
    let mitre = margin * sin / (1.0 + cos);
    let shorter = sides[0].length().min(sides[1].length());
    if cos > -0.5 && -mitre < shorter / 2.0 {
        point(beside(before, mitre));
    } else if sin * margin >= 0.0 {
        point(beside(before, margin.abs()));
        point(beside(after, -margin.abs()));
    } else {
        // The detour through the vertex keeps the winding right where a side is swallowed.
        point(beside(before, 0.0));
        point(Vec2::default());
        point(beside(after, 0.0));
    }
}
