//! Finding and placing what a figure shows. None of it decides what an answer holds.

use fewray::{Cell, Decomposition, Direction, EdgeId, Map, Point, Pose, Rational, VertexId};
use fewray_export::internal::edge_ends;
use fewray_plane::internal::Vec2;
use itertools::Itertools;

use crate::outcome::{Outcome, found};

/// For curves on maps a few units across.
pub(crate) const TOLERANCE: f64 = 2e-4;

pub(crate) fn direction(dx: i64, dy: i64) -> Direction {
    Direction::new(dx, dy).expect("the vector is not zero")
}

/// A number to three decimals.
pub(crate) fn decimal(value: f64) -> Rational {
    ratio((1000.0 * value).round() as i64, 1000)
}

pub(crate) fn ratio(numerator: i64, denominator: i64) -> Rational {
    Rational::from(numerator).checked_div(&denominator.into()).expect("a positive denominator")
}

pub(crate) fn vertex_position(map: &Map, vertex: VertexId) -> [f64; 2] {
    map.vertex(vertex).expect("the vertex is this map's").to_f64()
}

pub(crate) fn vertex_at(map: &Map, position: [f64; 2]) -> Outcome<VertexId> {
    found(map.vertex_ids().find(|&it| vertex_position(map, it) == position), "such vertex")
}

/// The wall that begins at a point, with free space on its left.
pub(crate) fn edge_from(map: &Map, start: [f64; 2]) -> Outcome<EdgeId> {
    found(map.edge_ids().find(|&edge| edge_ends(map, edge)[0] == start), "such wall")
}

/// The direction from one vertex to another.
pub(crate) fn towards(map: &Map, [from, to]: [VertexId; 2]) -> Outcome<Direction> {
    let ends = map.vertex(from).zip(map.vertex(to));
    found(ends.and_then(|(from, to)| Direction::between(from, to)), "two such vertices")
}

/// The point that lies `distance` ahead of a pose.
pub(crate) fn ahead(pose: Pose, distance: f64) -> [f64; 2] {
    (Vec2::from(pose.position()) + Vec2::at_angle(pose.heading()) * distance).into()
}

/// Where the line through a point along a heading meets the line of a wall.
pub(crate) fn meet(map: &Map, edge: EdgeId, [x, y]: [f64; 2], heading: f64) -> [f64; 2] {
    let [from, to] = edge_ends(map, edge).map(Vec2::from);
    let distance =
        (from - Vec2::new(x, y)).cross(to - from) / Vec2::at_angle(heading).cross(to - from);
    ahead(Pose::new(x, y, heading), distance)
}

pub(crate) fn distance([from, to]: [[f64; 2]; 2]) -> f64 {
    Vec2::from(from).distance(to.into())
}

/// A cell's trapezoid, counter-clockwise from the left end of the floor.
pub(crate) fn corners(cell: &Cell, heading: &Direction) -> Outcome<[[f64; 2]; 4]> {
    Ok(found(cell.trapezoid(heading), "such trapezoid")?.each_ref().map(Point::to_f64))
}

/// The cell that holds a pose which is well within it.
pub(crate) fn cell_of(cells: &Decomposition, pose: Pose) -> Outcome<Cell<'_>> {
    let heading = found(Direction::from_radians(pose.heading()), "such heading")?;
    let holds = |corners: [Point; 4]| {
        let corners =
            corners.iter().map(|corner| Vec2::from(corner.to_f64()) - pose.position().into());
        corners.circular_tuple_windows().all(|(from, to)| from.cross(to) >= 0.0)
    };
    found(
        cells.cells_at(&heading).find(|cell| cell.trapezoid(&heading).is_some_and(holds)),
        "cell there",
    )
}
