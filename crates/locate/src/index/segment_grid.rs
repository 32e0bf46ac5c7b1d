//! A uniform grid that lists the walls passing through each of its squares.

use fewray_cancel::internal::checkpoint;
use fewray_plane::internal::Vec2;

use super::frame::Frame;
use super::segments::{Segment, SegmentId, Segments};

const BUCKETS_PER_WALL: f64 = 2.0;
/// Long walls enlarge the buckets, so that the lists take linear space.
const ENTRIES_PER_WALL: f64 = 16.0;

#[derive(Debug)]
pub(super) struct SegmentGrid {
    pub side: f64,
    pub columns: usize,
    pub rows: usize,
    per_unit: f64,
    /// Where each bucket's list begins in `entries`, row by row.
    starts: Vec<u32>,
    entries: Vec<SegmentId>,
}

impl SegmentGrid {
    pub(super) fn new(walls: &Segments, frame: &Frame) -> Self {
        let count = walls.iter().len() as f64;
        let length: f64 = walls.iter().map(|(_, wall)| wall.span().length()).sum();
        let side = (frame.size.x * frame.size.y / (BUCKETS_PER_WALL * count))
            .sqrt()
            .max(length / (ENTRIES_PER_WALL * count));
        let [columns, rows] = [frame.size.x, frame.size.y].map(|size| (size / side) as usize + 1);
        let per_unit = side.recip();
        let mut buckets = Self { side, columns, rows, per_unit, starts: vec![], entries: vec![] };

        let mut pairs = Vec::new();
        for (id, wall) in walls.iter() {
            checkpoint();
            pairs.extend(buckets.met_by(wall, frame.slack).map(|bucket| (bucket as u32, id)));
        }
        pairs.sort_by_key(|&(bucket, _)| bucket);
        buckets.starts = (0..=(columns * rows) as u32)
            .map(|bucket| pairs.partition_point(|&(other, _)| other < bucket) as u32)
            .collect();
        buckets.entries = pairs.into_iter().map(|(_, wall)| wall).collect();
        buckets
    }

    /// The buckets that come within `slack` of a wall.
    fn met_by(&self, wall: &Segment, slack: f64) -> impl Iterator<Item = usize> {
        let (low, high) = (wall.start.min(wall.end), wall.start.max(wall.end));
        (self.row(low.y - slack)..=self.row(high.y + slack)).flat_map(move |row| {
            let bottom = row as f64 * self.side;
            let [a, b] = match low.y == high.y {
                true => [low.x, high.x],
                false => [bottom - slack, bottom + self.side + slack].map(|y| wall.x_at(y)),
            };
            let columns = self.column(a.min(b) - slack)..=self.column(a.max(b) + slack);
            columns.map(move |column| row * self.columns + column)
        })
    }

    pub(super) fn column(&self, x: f64) -> usize {
        ((x * self.per_unit) as u32 as usize).min(self.columns - 1)
    }

    pub(super) fn row(&self, y: f64) -> usize {
        ((y * self.per_unit) as u32 as usize).min(self.rows - 1)
    }

    pub(super) fn at(&self, column: usize, row: usize) -> &[SegmentId] {
        self.run(row, column, column)
    }

    /// Every wall that meets the rectangle `centre ± reach`, among others and with repeats.
    pub(super) fn around(&self, centre: Vec2, reach: Vec2) -> impl Iterator<Item = SegmentId> {
        let (low, high) = (centre - reach, centre + reach);
        let (first, last) = (self.column(low.x), self.column(high.x));
        let rows = self.row(low.y)..self.row(high.y) + 1;
        rows.flat_map(move |row| self.run(row, first, last)).copied()
    }

    fn run(&self, row: usize, first: usize, last: usize) -> &[SegmentId] {
        let start = |column| self.starts[row * self.columns + column] as usize;
        &self.entries[start(first)..start(last + 1)]
    }
}
