//! Closed chains of lattice points, and how thin they are. Lengths are in steps of the lattice.

use fewray_plane::internal::Vec2;
use i_overlay::i_float::int::point::IntPoint;
use itertools::Itertools;

pub(super) type Node = IntPoint<i64>;

/// A closed chain with the inside on its left.
pub(super) type Contour = Vec<Node>;

fn step(from: Node, to: Node) -> Vec2 {
    Vec2::new((to.x - from.x) as f64, (to.y - from.y) as f64)
}

/// The contour without the corners that cut off a triangle thinner than `noise`: kinks in a
/// straight side, spikes and cracks.
pub(super) fn straightened(contour: Contour, noise: f64) -> Contour {
    let is_flat = |a: Node, b: Node, c: Node| {
        let sides = [step(a, b), step(b, c), step(c, a)];
        let longest = sides.map(|side| side.dot(side)).into_iter().fold(0.0, f64::max);
        sides[0].cross(sides[1]).powi(2) <= noise * noise * longest
    };
    let mut kept = Contour::with_capacity(contour.len());
    for node in contour {
        while matches!(kept[..], [.., a, b] if is_flat(a, b, node)) {
            kept.pop();
        }
        kept.push(node);
    }
    // The two corners where the chain closes are still untested.
    let mut ring = &kept[..];
    loop {
        ring = match *ring {
            [a, .., y, z] if is_flat(y, z, a) => &ring[..ring.len() - 1],
            [a, b, .., z] if is_flat(z, a, b) => &ring[1..],
            _ => return ring.to_vec(),
        };
    }
}

/// The width of a straight strip that holds the contour, along about its longest diagonal.
pub(super) fn width(contour: &Contour) -> f64 {
    let farthest = |from: Node| {
        let square = |to: &Node| step(from, *to).dot(step(from, *to));
        contour.iter().copied().max_by(|a, b| square(a).total_cmp(&square(b))).unwrap_or(from)
    };
    let Some(start) = contour.first().copied().map(farthest) else { return 0.0 };
    let axis = step(start, farthest(start)).normalized();
    let heights = contour.iter().map(|&node| axis.cross(step(start, node)));
    heights.minmax().into_option().map_or(0.0, |(low, high)| high - low)
}

/// Whether the contour, which may be bent, is thinner than `noise` on average.
pub(super) fn is_hairline(contour: &Contour, noise: f64) -> bool {
    let (mut area, mut perimeter) = (0.0, 0.0);
    for (&from, &to) in contour.iter().circular_tuple_windows() {
        area += step(contour[0], from).cross(step(from, to)) / 2.0;
        perimeter += step(from, to).length();
    }
    area.abs() <= noise * perimeter / 2.0
}
