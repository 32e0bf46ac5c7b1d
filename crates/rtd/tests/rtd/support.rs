//! Maps to test on, and conversions.

use fewray_map::Room;
use fewray_rtd::{Cell, Direction, Map, Point, Rational};
use fewray_testkit::number;
pub(crate) use fewray_testkit::plane::step;
use fewray_testkit::plane::{advance, ratio, vector};
use fewray_testkit::property::{grid_maps, large_grid_maps};

/// Maps full of ties, the given numbers of small ones and of larger ones.
pub(crate) fn maps(small: u64, large: u64) -> impl Iterator<Item = Map> {
    grid_maps(small).chain(large_grid_maps(large))
}

/// The image of a map under (x, y) ↦ (x + shear·y, squash·y), which keeps every cell's features.
pub(crate) fn distorted(map: &Map, shear: &str, squash: &str) -> Map {
    let [shear, squash] = [shear, squash].map(number);
    moved(map, |p| Point::new(p.x() + &shear * p.y(), &squash * p.y())).unwrap()
}

/// The map with each vertex moved, if that is still valid.
pub(crate) fn moved(map: &Map, image: impl Fn(&Point) -> Point) -> Option<Map> {
    let ring = |ring: &[Point]| ring.iter().map(&image).collect();
    let room = |room: &Room| {
        Room::new(ring(room.outer()), room.holes().iter().map(|hole| ring(hole)).collect())
    };
    Map::new(map.rooms().iter().map(room).collect()).ok()
}

/// The point this share of the way from `a` to `b`.
pub(crate) fn between(a: &Point, b: &Point, share: &Rational) -> Point {
    advance(a, &vector(a, b), share)
}

/// A heading of a cell: its first for 0 `parts`, its last for the `whole`.
pub(crate) fn heading_within(cell: &Cell, parts: i64, whole: i64) -> Direction {
    let [first, last] = cell.headings().each_ref().map(step);
    Direction::between(&Point::new(0, 0), &between(&first, &last, &ratio(parts, whole))).unwrap()
}

/// The numbers of the ceiling, the floor, the left vertex and the right vertex.
pub(crate) fn features(cell: &Cell) -> [usize; 4] {
    let [left, right] = [cell.left_vertex(), cell.right_vertex()].map(|vertex| vertex.index());
    [cell.ceiling().index(), cell.floor().index(), left, right]
}
