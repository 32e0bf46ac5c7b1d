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
    // Where the ring closes, take from the back first: a sound ring keeps its first vertex.
    while let len @ 3.. = kept.len() {
        let [before, last, first, after] = [len - 2, len - 1, 0, 1].map(|index| &kept[index]);
        if last == first {
            kept.pop_back();
        } else if is_tip(before, last, first) {
            tips.extend(kept.pop_back());
        } else if is_tip(last, first, after) {
            tips.extend(kept.pop_front());
        } else {
            break;
        }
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
