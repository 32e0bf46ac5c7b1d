//! Ray casting and point location by brute force: every edge, in plain rationals.

use fewray_map::{Containment, Direction, Length, Map, Point, Rational};

use crate::plane::{advance, cross, dot, encloses, on_segment, segments, step, vector};

/// Where a point is, by the parity of the rings around it.
pub fn containment(map: &Map, point: &Point) -> Containment {
    if segments(map).iter().any(|[a, b]| on_segment(a, b, point)) {
        return Containment::Boundary;
    }
    let rings = map.rooms().iter().flat_map(|room| room.rings());
    match rings.filter(|ring| encloses(ring, point)).count() % 2 {
        0 => Containment::Outside,
        _ => Containment::Inside,
    }
}

/// The first boundary point after `origin`, which is not on the boundary, along `direction`.
pub fn first_hit(map: &Map, origin: &Point, direction: &Direction) -> Option<Point> {
    let step = step(direction);
    let meetings = segments(map).into_iter().filter_map(|[a, b]| meeting(origin, &step, a, b));
    meetings.filter(Rational::is_positive).min().map(|t| advance(origin, &step, &t))
}

/// The reading at a pose, or `None` unless `origin` is strictly inside the map.
pub fn reading(map: &Map, origin: &Point, direction: &Direction) -> Option<Length> {
    let hit = first_hit(map, origin, direction)?;
    (containment(map, origin) == Containment::Inside).then(|| Length::between(origin, &hit))
}

/// The least t for which `origin + t · step` is on the segment `ab`.
fn meeting(origin: &Point, step: &Point, a: &Point, b: &Point) -> Option<Rational> {
    let (to_a, to_b) = (vector(origin, a), vector(origin, b));
    let (a_aside, b_aside) = (cross(step, &to_a), cross(step, &to_b));
    if a_aside.is_zero() && b_aside.is_zero() {
        dot(step, &to_a).min(dot(step, &to_b)).checked_div(&dot(step, step))
    } else if (&a_aside * &b_aside).is_positive() {
        None
    } else {
        cross(&to_a, &to_b).checked_div(&(b_aside - a_aside))
    }
}
