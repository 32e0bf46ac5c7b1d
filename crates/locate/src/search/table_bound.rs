//! A lower bound on the misses of all boxes of the table's level, a chunk of squares at a time.

use fewray_plane::internal::Vec2;
use itertools::{Itertools, iproduct};

use super::node::Node;
use super::scaled_reading::ScaledReading;
use super::table_level::TableLevel;
use crate::index::clearances::{CHUNK, Chunk, ClearanceTest};
use crate::index::range_table::{EndTest, RangeTable};

/// A sensor that swings by more squares than this in one box of headings is not in the table.
const MOST_PLAY: f64 = 1.0;
/// After so many readings, a chunk is given up if all its boxes have too many misses.
const GROUP: usize = 6;

/// One reading at one box of headings.
struct Test<'a> {
    clearance: ClearanceTest<'a>,
    ends: EndTest,
    /// From the robot's square to each that the sensor can be in, unless it is at the origin.
    shifts: Option<Box<[isize]>>,
}

impl<'a> Test<'a> {
    fn new(level: TableLevel<'a>, reading: &ScaledReading, turn: u32, window: f64) -> Self {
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

    #[inline]
    fn misses(&self, table: &RangeTable, first: isize) -> Chunk {
        let by_ends = match &self.shifts {
            None => table.misses(self.ends, first),
            Some(shifts) => {
                let from_each = shifts.iter().map(|shift| table.misses(self.ends, first + shift));
                from_each.reduce(Chunk::min).unwrap_or_default()
            }
        };
        by_ends | self.clearance.misses(first)
    }
}

/// Calls `keep` with each box in which at most `most` readings are surely off by more than their
/// `window`. Boxes of one square come together, in the order of their turns.
pub(super) fn for_each_box(
    level: TableLevel,
    window: impl Fn(&ScaledReading) -> f64,
    most: usize,
    mut keep: impl FnMut(Node),
) {
    let TableLevel { problem, table } = level;
    problem.work.spend(level.work_of_one_pass() as usize);
    let tests = iproduct!(0..RangeTable::TURNS, &problem.readings)
        .map(|(turn, reading)| Test::new(level, reading, turn, window(reading)))
        .collect_vec();
    let most = most.min(i16::MAX as usize) as i16;
    let mut missed = vec![Chunk::ZERO; problem.readings.len()];
    let mut kept: [Vec<Node>; CHUNK] = Default::default();

    for (first, is_open) in (0..).step_by(CHUNK).zip(table.is_open.chunks(CHUNK)) {
        if !is_open.contains(&true) || problem.work.is_cancelled() {
            continue;
        }
        // How many more misses each box can take.
        let allowed =
            std::array::from_fn(|at| if is_open.get(at) == Some(&true) { most } else { -1 });
        for (turn, tests) in (0..).zip(tests.chunks(missed.len())) {
            let Some(spare) = count(table, tests, first, allowed, &mut missed) else { continue };
            for at in (0..CHUNK).filter(|&at| spare[at] >= 0) {
                let mut node = Node::from(level.box_at(first as u32 + at as u32, turn));
                let places = missed.iter().positions(|chunk| chunk.as_array()[at] != 0);
                places.for_each(|place| node.mark_far_off(place));
                kept[at].push(node);
            }
        }
        kept.iter_mut().flat_map(|kept| kept.drain(..)).for_each(&mut keep);
    }
}

/// Takes each reading's misses from `spare`, and notes them. `None` if no box is left.
#[inline]
fn count(
    table: &RangeTable,
    tests: &[Test],
    first: isize,
    mut spare: [i16; CHUNK],
    missed: &mut [Chunk],
) -> Option<[i16; CHUNK]> {
    for (tests, missed) in tests.chunks(GROUP).zip(missed.chunks_mut(GROUP)) {
        let mut counts = Chunk::ZERO;
        for (test, missed) in tests.iter().zip(missed) {
            *missed = test.misses(table, first);
            counts += missed.min(Chunk::splat(1));
        }
        for (spare, count) in spare.iter_mut().zip(counts.to_array()) {
            *spare = spare.saturating_sub(count.into());
        }
        if spare.iter().fold(-1, |all, spare| all & spare) < 0 {
            return None;
        }
    }
    Some(spare)
}
