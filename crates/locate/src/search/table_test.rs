//! What the table and the sampled clearances say of one reading, for a tile of squares at a time.

use fewray_plane::internal::Vec2;

use super::scaled_reading::ScaledReading;
use super::table_level::TableLevel;
use crate::index::clearances::ClearanceTest;
use crate::index::range_table::{EndTest, RangeTable};
use crate::index::tile::{CHUNKS, Chunk};

/// A sensor that swings by more squares than this in one box of headings is not in the table.
const MOST_PLAY: f64 = 1.0;

/// One reading at one box of headings.
pub(super) struct Test<'a> {
    clearance: ClearanceTest<'a>,
    ends: EndTest,
    /// From the robot's square to each that the sensor can be in, unless it is at the origin.
    shifts: Option<Box<[isize]>>,
}

impl<'a> Test<'a> {
    pub(super) fn new(
        level: TableLevel<'a>,
        reading: &ScaledReading,
        turn: u32,
        window: f64,
    ) -> Self {
        let TableLevel { problem, table } = level;
        let (depth, facing) = (problem.tree.table_depth, Vec2::at_angle(level.heading(turn)));
        let play = problem.tree.level(depth).half_angle * reading.arm + problem.index.frame.slack;
        let shifts = (reading.arm > 0.0).then(|| match play <= MOST_PLAY * table.side {
            true => table.shifts(reading.sensor.turned(facing), play).collect(),
            false => Box::default(),
        });
        let distance = problem.end_shift(reading, depth) + window;
        let clearance = table.clearances.test(reading.end.turned(facing), distance);
        Self { clearance, ends: level.cone(reading, turn).test(window), shifts }
    }

    /// Adds 1 to the counts of a tile's `chunks` at the squares where the reading surely misses.
    #[inline]
    pub(super) fn count(
        &self,
        table: &RangeTable,
        first: isize,
        chunks: &[u8],
        counts: &mut [Chunk],
    ) {
        let (by_clearance, one) = (self.clearance.misses(first), Chunk::splat(1));
        let counts = counts.iter_mut().zip(chunks);
        let Some(shifts) = &self.shifts else {
            let by_ends = table.misses(self.ends, first);
            return counts
                .for_each(|(count, &at)| *count += (by_ends(at) | by_clearance(at)).min(one));
        };
        let mut from_all = [Chunk::splat(u8::from(!shifts.is_empty())); CHUNKS];
        for shift in shifts {
            let by_ends = table.misses(self.ends, first + shift);
            from_all.iter_mut().zip(chunks).for_each(|(all, &at)| *all = all.min(by_ends(at)));
        }
        for ((count, &at), &by_ends) in counts.zip(&from_all) {
            *count += (by_ends | by_clearance(at)).min(one);
        }
    }
}
