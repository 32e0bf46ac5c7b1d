//! The exact outline of the free cells, in one scan of the image.

use std::collections::{HashMap, HashSet};

use fewray_sensor::Occupancy as Cell;

use super::cells::Cells;
use crate::error::ReadError;
use crate::limits::Limit;
use crate::report::Counts;

/// A corner of the cell grid, or a point of the finer grid that simplification uses.
pub(super) type Spot = [i64; 2];

/// Vertices lie on a grid this much finer than the cells, which keeps their decimals short.
pub(super) const STEPS_PER_CELL: i64 = 20;

/// A turn of the outline.
#[derive(Clone, Copy, Debug)]
pub(super) struct Corner {
    pub(super) at: Spot,
    /// Two free cells and two obstacles meet here diagonally, so the outline comes by twice.
    pub(super) pinched: bool,
}

/// A closed walk along the border between one room and one obstacle, with the room on its left.
///
/// Free cells connect through sides, and obstacles through corners too: a robot cannot pass
/// between two obstacles that touch.
#[derive(Debug)]
pub(super) struct Border {
    pub(super) room: usize,
    pub(super) corners: Vec<Corner>,
    /// The cells enclosed: positive round a room, negative round an obstacle in it.
    pub(super) area: i64,
}

/// All borders; a room's outer border comes before its others.
pub(super) fn trace(cells: &Cells, max_vertices: u64) -> Result<Vec<Border>, ReadError> {
    let mut tracer =
        Tracer { cells, ahead: HashMap::new(), corners_left: max_vertices, max_vertices };
    let (mut borders, mut room_count) = (Vec::new(), 0);
    // The room to the right of the wall that stands at each x, as of the row being scanned.
    let mut room_right_of = HashMap::new();
    for (y, row) in (0..).zip(cells.rows.chunks_exact(cells.width)) {
        let mut room = 0;
        for (x, enters_room) in walls_of(row) {
            let wall = ([x, y], enters_room);
            let continues = cells.is_free([x, y - 1]) == enters_room
                && cells.is_free([x - 1, y - 1]) != enters_room;
            if continues {
                if enters_room {
                    room = room_right_of[&x];
                }
                continue;
            }
            if !tracer.ahead.contains_key(&wall) {
                // A new border is first met at its lowest row and from its outside.
                if enters_room {
                    (room, room_count) = (room_count, room_count + 1);
                }
                borders.push(tracer.follow(
                    [x, y],
                    if enters_room { EAST } else { NORTH },
                    room,
                )?);
            }
            room = tracer.ahead.remove(&wall).unwrap_or(room);
            room_right_of.insert(x, room);
        }
    }
    Ok(borders)
}

/// Each x at which a row changes, and whether it changes to free.
fn walls_of(row: &[Cell]) -> impl Iterator<Item = (i64, bool)> {
    let (mut x, mut free) = (0, false);
    std::iter::from_fn(move || {
        let run = row[x..].iter().position(|&cell| (cell == Cell::Free) != free);
        x += run.or(free.then_some(row.len() - x))?;
        free = !free;
        Some((x as i64, free))
    })
}

const EAST: Spot = [1, 0];
const NORTH: Spot = [0, 1];
const SOUTH: Spot = [0, -1];

struct Tracer<'a> {
    cells: &'a Cells,
    /// The room of each vertical wall that is traced but not yet scanned, by its lower end and
    /// whether the room is to its right.
    ahead: HashMap<(Spot, bool), usize>,
    corners_left: u64,
    max_vertices: u64,
}

impl Tracer<'_> {
    fn follow(&mut self, start: Spot, first: Spot, room: usize) -> Result<Border, ReadError> {
        let mut border = Border { room, corners: Vec::new(), area: 0 };
        let (mut at, mut heading) = (start, first);
        loop {
            let [dx, dy] = heading;
            border.area += at[0] * dy;
            at = [at[0] + dx, at[1] + dy];
            let left_free = self.is_free_towards(at, [dx - dy, dy + dx]);
            let right_free = self.is_free_towards(at, [dx + dy, dy - dx]);
            if left_free && !right_free {
                continue;
            }
            let turned = if left_free { [dy, -dx] } else { [-dy, dx] };
            if heading == SOUTH || turned == NORTH {
                self.ahead.insert((at, heading == SOUTH), room);
            }
            let left = self.corners_left.checked_sub(1);
            self.corners_left = left.ok_or_else(|| Limit::Vertices.exceeded(self.max_vertices))?;
            border.corners.push(Corner { at, pinched: right_free && !left_free });
            heading = turned;
            if (at, heading) == (start, first) {
                border.corners.rotate_right(1);
                return Ok(border);
            }
        }
    }

    /// Whether the cell that lies diagonally from a grid corner is free.
    fn is_free_towards(&self, corner: Spot, diagonal: Spot) -> bool {
        self.cells.is_free([corner[0] + diagonal[0].min(0), corner[1] + diagonal[1].min(0)])
    }
}

/// The size of the map that these borders make when each is cut into simple rings at its pinches.
pub(super) fn count(borders: &[Border]) -> Counts {
    let rooms = borders.iter().filter(|border| border.area > 0).count();
    let (mut rings, mut vertices) = (borders.len(), 0);
    let (mut pinches, mut pinches_of_border) = (HashSet::new(), HashSet::new());
    for (index, border) in borders.iter().enumerate() {
        for corner in &border.corners {
            vertices += usize::from(!corner.pinched || pinches.insert(corner.at));
            rings += usize::from(corner.pinched && !pinches_of_border.insert((index, corner.at)));
        }
    }
    Counts { rooms, holes: rings - rooms, vertices }
}
