//! Small operations on rings that are not yet part of a map.

use std::collections::{HashMap, VecDeque};
use std::hash::Hash;

use fewray_exact::internal::Exact;
use fewray_exact::{Orientation, Point, Rational};

/// Cuts a closed walk into loops that pass each place once.
pub(crate) fn split_at_repeats<T, Place: Hash + Eq>(
    walk: impl IntoIterator<Item = T>,
    place: impl Fn(&T) -> Place,
) -> Vec<Vec<T>> {
    let (mut loops, mut open, mut positions) = (Vec::new(), Vec::new(), HashMap::new());
    for step in walk {
        if let Some(&position) = positions.get(&place(&step)) {
            let closed = open.split_off(position);
            for step in &closed {
                positions.remove(&place(step));
            }
            loops.push(closed);
        }
        positions.insert(place(&step), open.len());
        open.push(step);
    }
    loops.push(open);
    loops
}

/// The area enclosed, positive if the ring runs counter-clockwise.
pub(crate) fn signed_area(ring: &[Point]) -> Rational {
    let trapezoid = |(a, b): (&Point, &Point)| {
        let [ax, ay, bx, by] = [a.x(), a.y(), b.x(), b.y()].map(Exact::from);
        ((ax - bx) * (ay + by) / Exact::from(2)).to_rational()
    };
    edges(ring).map(trapezoid).fold(Rational::default(), |sum, area| sum + area)
}

/// Each point with the one after it, the last with the first.
pub(crate) fn edges<T>(ring: &[T]) -> impl Iterator<Item = (&T, &T)> {
    ring.iter().zip(ring.iter().cycle().skip(1))
}

/// The ring without repeats and without the stretches where it turns straight back on itself,
/// whose tips go to `tips`. A ring that is all spike keeps fewer than three points.
pub(crate) fn without_spikes(ring: Vec<Point>, tips: &mut Vec<Point>) -> Vec<Point> {
    let mut kept = VecDeque::with_capacity(ring.len());
    for point in ring {
        push(&mut kept, point, tips);
    }
    // Carry points over the seam until two in a row pass it unharmed.
    let mut unharmed = 0;
    while unharmed < 2
        && kept.len() > 2
        && let Some(point) = kept.pop_front()
    {
        let len = kept.len();
        push(&mut kept, point, tips);
        unharmed = if kept.len() > len { unharmed + 1 } else { 0 };
    }
    kept.into()
}

fn push(kept: &mut VecDeque<Point>, point: Point, tips: &mut Vec<Point>) {
    while kept.len() >= 2 && is_tip(&kept[kept.len() - 2], &kept[kept.len() - 1], &point) {
        tips.extend(kept.pop_back());
    }
    if kept.back() != Some(&point) {
        kept.push_back(point);
    }
}

fn is_tip(before: &Point, tip: &Point, after: &Point) -> bool {
    before.cmp(tip) == after.cmp(tip)
        && Orientation::of(before, tip, after) == Orientation::Collinear
}
