//! Closed chains of walls in the map's coordinates, with open space on their left.

use std::iter::successors;
use std::mem::replace;

use fewray_cancel::internal::checkpoint;
use fewray_map::internal::boundary;
use fewray_map::{EdgeId, Map};
use fewray_plane::internal::Vec2;
use fewray_sensor::{Occupancy, OccupancyGrid};
use itertools::iproduct;

pub(super) type Ring = Vec<Vec2>;

pub(super) fn of_map(map: &Map) -> Vec<Ring> {
    let boundary = boundary(map);
    let mut seen = vec![false; map.edge_count()];
    let ring_from = |first: EdgeId| -> Ring {
        successors(Some(first), |&edge| Some(boundary.outgoing(boundary.end_corner(edge))))
            .take_while(|edge| !replace(&mut seen[edge.index()], true))
            .map(|edge| boundary.position(boundary.start(edge)).into())
            .collect()
    };
    map.edge_ids().map(ring_from).filter(|ring| !ring.is_empty()).collect()
}

/// The outlines of the occupied cells. Those that meet at a corner share one, so that a diagonal
/// wall is one barrier.
pub(super) fn of_occupied_cells(grid: &OccupancyGrid) -> Vec<Ring> {
    let place = |[column, row]: [isize; 2]| {
        let (column, row) = (column as usize, row as usize);
        (column < grid.width() && row < grid.height()).then(|| row * grid.width() + column)
    };
    let is_occupied = |cell| place(cell).is_some_and(|at| grid.cells()[at] == Occupancy::Occupied);
    let (origin, facing) = (grid.origin().position(), Vec2::at_angle(grid.origin().heading()));

    // Whether the top of each cell has been walked; every ring has such a side.
    let mut seen = vec![false; grid.cells().len()];
    let mut rings = Vec::new();
    for (row, column) in iproduct!(0..grid.height() as isize, 0..grid.width() as isize) {
        let first = ([column, row], [1, 0]);
        if !is_occupied(first.0) || is_occupied([column, row + 1]) {
            continue;
        }
        checkpoint();
        // The walk goes along a side of `cell`, which is on its right.
        let (mut cell, mut step, mut ring) = (first.0, first.1, Ring::new());
        while step != first.1 || place(cell).is_some_and(|at| !replace(&mut seen[at], true)) {
            let ([x, y], [dx, dy]) = (cell, step);
            let (ahead, ahead_left) = ([x + dx, y + dy], [x + dx - dy, y + dy + dx]);
            (cell, step) = match (is_occupied(ahead_left), is_occupied(ahead)) {
                (true, _) => (ahead_left, [-dy, dx]),
                (false, true) => (ahead, step),
                (false, false) => (cell, [dy, -dx]),
            };
            if step != [dx, dy] {
                let twice = Vec2::new((2 * x + 1 + dx - dy) as f64, (2 * y + 1 + dy + dx) as f64);
                ring.push(Vec2::from(origin) + (twice * (grid.resolution() / 2.0)).turned(facing));
            }
        }
        rings.extend((!ring.is_empty()).then_some(ring));
    }
    rings
}
