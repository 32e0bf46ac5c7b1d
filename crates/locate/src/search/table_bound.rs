//! A lower bound on the misses of all boxes of the table's level, a tile of squares at a time.

use itertools::{Itertools, iproduct};

use super::node::{Node, bits};
use super::scaled_reading::ScaledReading;
use super::table_level::TableLevel;
use super::table_test::Test;
use crate::index::range_table::RangeTable;
use crate::index::tile::{CHUNK, CHUNKS, Chunk, TILE};

/// After so many readings, a chunk is given up if all its boxes have too many misses.
const GROUP: usize = 6;

/// The boxes of a tile at one box of headings. Each test runs along the whole tile, whose part of
/// the table stays in the cache for all headings.
#[derive(Clone)]
struct Tally {
    first_square: usize,
    /// Those with a box that is not ruled out.
    chunks: Vec<u8>,
    /// How many more misses each box can take; negative if it is ruled out.
    spare: [[i16; CHUNK]; CHUNKS],
}

impl Tally {
    fn new(first_square: usize, is_open: &[bool], most: i16) -> Self {
        let mut spare = [[-1; CHUNK]; CHUNKS];
        is_open
            .iter()
            .positions(|&is_open| is_open)
            .for_each(|at| spare[at / CHUNK][at % CHUNK] = most);
        let chunks = (0..CHUNKS as u8).filter(|&chunk| spare[usize::from(chunk)].contains(&most));
        Self { first_square, chunks: chunks.collect(), spare }
    }

    fn take_misses(&mut self, table: &RangeTable, tests: &[Test]) {
        let mut counts = [Chunk::ZERO; CHUNKS];
        for test in tests {
            test.count(table, self.first_square as isize, &self.chunks, &mut counts);
        }
        let mut kept = 0;
        for (place, counts) in (0..self.chunks.len()).zip(&counts) {
            let spare = &mut self.spare[usize::from(self.chunks[place])];
            for (spare, &count) in spare.iter_mut().zip(counts.as_array()) {
                *spare = spare.saturating_sub(count.into());
            }
            self.chunks[kept] = self.chunks[place];
            kept += usize::from(spare.iter().fold(-1, |all, spare| all & spare) >= 0);
        }
        self.chunks.truncate(kept);
    }

    /// Visits each box that is left, as its place in `chunks`, its place in that chunk, its square
    /// and its spare misses.
    fn for_each(&self, mut visit: impl FnMut([usize; 2], u32, i16)) {
        for (place, &chunk) in self.chunks.iter().enumerate() {
            let (spare, first) =
                (&self.spare[usize::from(chunk)], self.first_square + usize::from(chunk) * CHUNK);
            let left = spare.iter().rfold(0, |left, &spare| left << 1 | u32::from(spare >= 0));
            bits(left.into()).for_each(|at| visit([place, at], (first + at) as u32, spare[at]));
        }
    }
}

/// Calls `keep` with the turn, the square and the count of each box in which at most `most`
/// readings are surely off by more than their `window`. The squares of a turn come in order.
pub(super) fn for_each_count(
    level: TableLevel,
    window: impl Fn(&ScaledReading) -> f64,
    most: usize,
    mut keep: impl FnMut(u32, u32, usize),
) {
    let most = most.min(i16::MAX as usize) as i16;
    for_each_tile(level, window, most, |turn, _, tally| {
        tally.for_each(|_, square, spare| keep(turn, square, (most - spare) as usize));
    });
}

/// Calls `keep` with each box in which at most `most` readings surely miss. Boxes of one square
/// come together, in the order of their turns.
pub(super) fn for_each_box(level: TableLevel, most: usize, mut keep: impl FnMut(Node)) {
    let (mut missed, mut kept) = (Vec::<Chunk>::new(), Vec::new());
    let keep_tile = |turn, tests: &[Test], tally: &Tally| {
        let (first, chunks) = (tally.first_square as isize, &tally.chunks);
        if !chunks.is_empty() {
            missed.clear();
            missed.resize(tests.len() * chunks.len(), Chunk::ZERO);
            for (test, missed) in tests.iter().zip(missed.chunks_mut(chunks.len())) {
                test.count(level.table, first, chunks, missed);
            }
            tally.for_each(|[place, at], square, _| {
                let is_missed =
                    |reading: usize| missed[reading * chunks.len() + place].as_array()[at] != 0;
                kept.push(Node::new(level.box_at(square, turn), tests.len(), is_missed));
            });
        }
        if turn + 1 == RangeTable::TURNS {
            kept.sort_by_key(|node| level.square_of(node.id));
            kept.drain(..).for_each(&mut keep);
        }
    };
    for_each_tile(level, |reading| reading.error, most.min(i16::MAX as usize) as i16, keep_tile);
}

/// Visits each tile at each turn in order, with the turn's tests and the boxes that pass them.
fn for_each_tile(
    level: TableLevel,
    window: impl Fn(&ScaledReading) -> f64,
    most: i16,
    mut visit: impl FnMut(u32, &[Test], &Tally),
) {
    let TableLevel { problem, table } = level;
    problem.work.spend(level.work_of_one_pass() as usize);
    let tests = iproduct!(0..RangeTable::TURNS, &problem.readings)
        .map(|(turn, reading)| Test::new(level, reading, turn, window(reading)))
        .collect_vec();
    for (first_square, is_open) in (0..).step_by(TILE).zip(table.is_open.chunks(TILE)) {
        let untested = Tally::new(first_square, is_open, most);
        for (turn, tests) in level.turns().zip(tests.chunks(problem.readings.len())) {
            let mut tally = untested.clone();
            for group in tests.chunks(GROUP) {
                if !tally.chunks.is_empty() {
                    tally.take_misses(table, group);
                }
            }
            visit(turn, tests, &tally);
        }
    }
}
