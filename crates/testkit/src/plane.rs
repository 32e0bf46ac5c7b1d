//! Plane geometry in plain rationals, sharing no code with the fast predicates.

use std::cmp::Ordering;

use fewray_map::{Direction, Map, Point, Rational};
use itertools::Itertools;

/// A point with integer coordinates.
pub fn point(x: i64, y: i64) -> Point {
    Point::new(x, y)
}

/// The number `numerator / denominator`.
pub fn ratio(numerator: i64, denominator: i64) -> Rational {
    Rational::from(numerator).checked_div(&Rational::from(denominator)).expect("a zero denominator")
}

/// How a number compares with zero.
pub fn sign(value: &Rational) -> Ordering {
    value.cmp(&Rational::from(0))
}

/// The vector from `from` to `to`.
pub fn vector(from: &Point, to: &Point) -> Point {
    Point::new(to.x() - from.x(), to.y() - from.y())
}

/// A vector along a direction.
pub fn step(direction: &Direction) -> Point {
    Point::new(direction.dx().clone(), direction.dy().clone())
}

/// The point `origin + factor · step`.
pub fn advance(origin: &Point, step: &Point, factor: &Rational) -> Point {
    Point::new(origin.x() + step.x() * factor, origin.y() + step.y() * factor)
}

/// The cross product of two vectors.
pub fn cross(u: &Point, v: &Point) -> Rational {
    u.x() * v.y() - u.y() * v.x()
}

/// The dot product of two vectors.
pub fn dot(u: &Point, v: &Point) -> Rational {
    u.x() * v.x() + u.y() * v.y()
}

/// `Greater` if `c` is left of the line from `a` to `b`, and `Less` if it is right of it.
pub fn side(a: &Point, b: &Point, c: &Point) -> Ordering {
    sign(&cross(&vector(a, b), &vector(a, c)))
}

/// Whether `p` is on the closed segment `ab`.
pub fn on_segment(a: &Point, b: &Point, p: &Point) -> bool {
    a.min(b) <= p && p <= a.max(b) && side(a, b, p).is_eq()
}

/// The start and end of each edge of a map, in the order of their ids.
pub fn segments(map: &Map) -> Vec<[&Point; 2]> {
    let ends = map.edge_ids().map(|edge| map.edge(edge).expect("the map's own edge"));
    ends.map(|ends| ends.map(|end| map.vertex(end).expect("the map's own vertex"))).collect()
}

/// The start and end of each edge of an open ring.
pub fn sides(ring: &[Point]) -> impl Iterator<Item = (&Point, &Point)> {
    ring.iter().circular_tuple_windows()
}

/// Whether a ring goes around `p`, which is not on it, an odd number of times.
pub fn encloses(ring: &[Point], p: &Point) -> bool {
    let passes_east = |&(a, b): &(&Point, &Point)| {
        let (low, high) = if a.y() < b.y() { (a, b) } else { (b, a) };
        low.y() <= p.y() && p.y() < high.y() && side(low, high, p).is_gt()
    };
    sides(ring).filter(passes_east).count() % 2 == 1
}
