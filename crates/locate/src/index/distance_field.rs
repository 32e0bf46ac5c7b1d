//! A signed distance field that never overstates a distance.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};
use std::ops::Range;

use fewray_cancel::internal::checkpoint;
use fewray_plane::internal::Vec2;

use super::frame::Frame;
use super::segments::{Segment, Segments};

/// Stored values count this fraction of a cell.
const STEP: f64 = 1.0 / 16.0;
/// A block this many times its own radius from every wall is filled without a closer look.
const FAR: f64 = 8.0;
/// Blocks get a list of their nearby walls down to this side.
const SMALLEST_BLOCK: usize = 4;

#[derive(Debug)]
pub(crate) struct DistanceField {
    columns: usize,
    rows: usize,
    cells: Vec<i16>,
}

impl DistanceField {
    pub(super) fn new(walls: &Segments, frame: &Frame, is_enclosed: bool) -> Self {
        let [columns, rows] = [frame.size.x, frame.size.y].map(|size| size.ceil() as usize);
        let mut field = Self { columns, rows, cells: vec![0; columns * rows] };
        let mut nearby: Vec<Segment> = walls.iter().map(|(_, wall)| *wall).collect();
        let whole = Block { column: 0, row: 0, side: columns.max(rows).next_power_of_two() };
        field.measure(whole, &mut nearby, 0, frame.slack);
        field.negate_outside(walls, is_enclosed);
        field
    }

    /// No wall is nearer to `point` than the magnitude of this. It is positive only in free space
    /// and negative only outside it.
    #[inline]
    pub(crate) fn clearance(&self, point: Vec2) -> f64 {
        // Moving a point onto the index's border brings it nearer to every wall.
        let column = (point.x as u32 as usize).min(self.columns - 1);
        let row = (point.y as u32 as usize).min(self.rows - 1);
        f64::from(self.cells[row * self.columns + column]) * STEP
    }

    /// Fills a block with distances. `nearby[from..]` holds the nearest wall of each of its points.
    fn measure(&mut self, block: Block, nearby: &mut Vec<Segment>, from: usize, slack: f64) {
        if block.column >= self.columns || block.row >= self.rows {
            return;
        }
        let (centre, radius) = (block.centre(), (block.side - 1) as f64 * FRAC_1_SQRT_2);
        let nearest = distance(&nearby[from..], centre);
        if nearest > FAR * radius {
            return self.fill(block, slack, |point| nearest - (point - centre).length());
        }
        let (end, reach) = (nearby.len(), nearest + 2.0 * radius + slack);
        for index in from..end {
            if nearby[index].squared_distance(centre) <= reach * reach {
                nearby.push(nearby[index]);
            }
        }
        if block.side <= SMALLEST_BLOCK {
            self.fill(block, slack, |point| distance(&nearby[end..], point));
        } else {
            checkpoint();
            for quarter in block.quarters() {
                self.measure(quarter, nearby, end, slack);
            }
        }
        nearby.truncate(end);
    }

    fn fill(&mut self, block: Block, slack: f64, distance: impl Fn(Vec2) -> f64) {
        for row in block.row..(block.row + block.side).min(self.rows) {
            for column in block.column..(block.column + block.side).min(self.columns) {
                let centre = Block { column, row, side: 1 }.centre();
                let least = distance(centre) - SQRT_2 / 2.0 - slack;
                self.cells[row * self.columns + column] = (least.max(0.0) / STEP) as i16;
            }
        }
    }

    /// Counts crossings along the middle of each row. Rounding can misjudge only cells that a wall
    /// passes through, and those hold zero.
    fn negate_outside(&mut self, walls: &Segments, is_enclosed: bool) {
        let mut crossed = vec![false; self.cells.len()];
        for (_, wall) in walls.iter() {
            checkpoint();
            for row in rows_of(wall) {
                if let Some(x) = wall.crossing(row as f64 + 0.5) {
                    crossed[row * self.columns + (x + 0.5) as usize] ^= true;
                }
            }
        }
        let mut inside = !is_enclosed;
        for (cell, crossed) in self.cells.iter_mut().zip(crossed) {
            inside ^= crossed;
            if !inside {
                *cell = -*cell;
            }
        }
    }
}

fn distance(walls: &[Segment], point: Vec2) -> f64 {
    walls.iter().map(|wall| wall.squared_distance(point)).fold(f64::INFINITY, f64::min).sqrt()
}

fn rows_of(wall: &Segment) -> Range<usize> {
    wall.start.y.min(wall.end.y) as usize..wall.start.y.max(wall.end.y) as usize + 1
}

/// A square of cells.
#[derive(Clone, Copy)]
struct Block {
    column: usize,
    row: usize,
    side: usize,
}

impl Block {
    fn centre(self) -> Vec2 {
        Vec2::new(self.column as f64, self.row as f64) + Vec2::splat(self.side as f64 / 2.0)
    }

    fn quarters(self) -> [Self; 4] {
        let side = self.side / 2;
        [(0, 0), (side, 0), (0, side), (side, side)].map(|(right, up)| Self {
            column: self.column + right,
            row: self.row + up,
            side,
        })
    }
}
