//! Whether rooms make a map, by testing all pairs.

use fewray_map::{Direction, Point, Room};
use itertools::Itertools;

use crate::plane::{advance, encloses, on_segment, ratio, side, sides, vector};

type Ring = Vec<Point>;
type Segment<'a> = (&'a Point, &'a Point);

/// Whether `Map::new` should accept these rooms, limits on size aside.
pub fn is_valid(rooms: &[Room]) -> bool {
    let vertices: Vec<&Point> = rooms.iter().flat_map(Room::rings).flatten().collect();
    let split_rings = |room: &Room| room.rings().map(|ring| split(ring, &vertices)).collect();
    let rooms: Vec<Vec<Ring>> = rooms.iter().map(split_rings).collect();
    let rings = rooms.concat();
    let edges: Vec<Segment<'_>> = rings.iter().flat_map(|ring| sides(ring)).collect();
    let passes: Vec<_> = rings.iter().flat_map(|ring| passes(ring)).collect();
    !rooms.is_empty()
        && rings.iter().all(|ring| ring.len() >= 3)
        && !edges.iter().tuple_combinations().any(|(&a, &b)| edges_conflict(a, b))
        && !passes.iter().tuple_combinations().any(|(a, b)| passes_cross(a, b))
        && rooms.iter().all(|room| holes_are_in_place(room))
        && !rooms
            .iter()
            .tuple_combinations()
            .any(|(a, b)| is_free(a, &sample(&b[0])) || is_free(b, &sample(&a[0])))
}

/// The ring without repeats, and with every vertex that lies on it.
fn split(ring: &[Point], vertices: &[&Point]) -> Ring {
    let mut split = Vec::new();
    for (a, b) in sides(ring) {
        let mut stops: Ring =
            vertices.iter().copied().filter(|&p| p != b && on_segment(a, b, p)).cloned().collect();
        stops.sort_by(|p, q| if a < b { p.cmp(q) } else { q.cmp(p) });
        stops.dedup();
        split.extend(stops);
    }
    split
}

/// After splitting, edges that overlap are equal.
fn edges_conflict((a, b): Segment<'_>, (c, d): Segment<'_>) -> bool {
    let separates = |a, b, c, d| side(a, b, c).is_ne() && side(a, b, c) == side(a, b, d).reverse();
    (a, b) == (c, d) || (a, b) == (d, c) || separates(a, b, c, d) && separates(c, d, a, b)
}

/// A ring's way through one of its vertices.
struct Pass<'a> {
    vertex: &'a Point,
    arms: [Option<Direction>; 2],
}

fn passes(ring: &[Point]) -> impl Iterator<Item = Pass<'_>> {
    ring.iter().circular_tuple_windows().map(|(before, vertex, after)| Pass {
        vertex,
        arms: [before, after].map(|end| Direction::between(vertex, end)),
    })
}

fn passes_cross(a: &Pass<'_>, b: &Pass<'_>) -> bool {
    let is_between = |arm| (&a.arms[0] < arm) != (&a.arms[1] < arm);
    a.vertex == b.vertex && is_between(&b.arms[0]) != is_between(&b.arms[1])
}

/// A point of the ring that is on no other ring.
fn sample(ring: &[Point]) -> Point {
    advance(&ring[0], &vector(&ring[0], &ring[1]), &ratio(1, 2))
}

fn holes_are_in_place(room: &[Ring]) -> bool {
    let (outer, holes) = (&room[0], &room[1..]);
    holes.iter().all(|hole| encloses(outer, &sample(hole)))
        && !holes
            .iter()
            .tuple_combinations()
            .any(|(a, b)| encloses(a, &sample(b)) || encloses(b, &sample(a)))
}

fn is_free(room: &[Ring], point: &Point) -> bool {
    encloses(&room[0], point) && !room[1..].iter().any(|hole| encloses(hole, point))
}
