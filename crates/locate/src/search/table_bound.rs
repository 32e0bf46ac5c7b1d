//! A lower bound on the misses of all boxes of the table's level at once, by the table alone.

use std::ops::RangeInclusive;

use fewray_plane::internal::Vec2;

use super::problem::ScaledReading;
use super::table_level::TableLevel;
use crate::index::range_table::{Cone, RangeTable};

/// A sensor that swings by more squares than this in one box of headings is not tested.
const MOST_PLAY: f64 = 1.0;
const CHUNK: usize = 32;

/// Squares of the table, for each box of headings.
pub(super) type Squares = Vec<Vec<u32>>;

/// The boxes with at most `outliers` sure misses, by their number.
pub(super) fn boxes_that_may_fit(level: TableLevel, outliers: usize) -> Vec<Squares> {
    boxes_by_misses(level, |reading| reading.error, 0..=outliers.try_into().unwrap_or(u8::MAX))
}

/// For each `wanted` count, the boxes in which so many readings are surely off by more than
/// their `window`. Counts stop at 255.
pub(super) fn boxes_by_misses(
    level: TableLevel,
    window: impl Fn(&ScaledReading) -> f64,
    wanted: RangeInclusive<u8>,
) -> Vec<Squares> {
    let TableLevel { problem, table } = level;
    problem.work.spend(level.work_of_one_pass() as usize);
    let closed: Vec<u8> =
        table.is_open.iter().map(|&open| if open { 0 } else { u8::MAX }).collect();
    let mut kept = vec![vec![Vec::new(); RangeTable::TURNS as usize]; wanted.len()];
    let (mut counts, mut scratch) = (closed.clone(), closed.clone());
    for turn in level.turns() {
        counts.copy_from_slice(&closed);
        for reading in &problem.readings {
            let cone = level.cone(reading, turn);
            if reading.arm == 0.0 {
                add(&mut counts, cone.misses(0, window(reading)));
            } else if let Some(shifts) = shifts(level, reading, turn) {
                missed_from_all(&cone, window(reading), shifts, &mut scratch);
                add(&mut counts, scratch.iter().copied());
            }
        }
        for_each_at_most(&counts, *wanted.end(), |square| {
            if let Some(index) = counts[square].checked_sub(*wanted.start()) {
                kept[usize::from(index)][turn as usize].push(square as u32);
            }
        });
    }
    kept
}

fn shifts(
    level: TableLevel,
    reading: &ScaledReading,
    turn: u32,
) -> Option<impl Iterator<Item = isize>> {
    let TableLevel { problem, table } = level;
    let half_angle = problem.tree.level(problem.tree.table_depth).half_angle;
    let play = half_angle * reading.arm + problem.index.frame.slack;
    let offset = reading.sensor.turned(Vec2::at_angle(level.heading(turn)));
    (play <= MOST_PLAY * table.side).then(|| table.shifts(offset, play))
}

fn add(counts: &mut [u8], more: impl Iterator<Item = u8>) {
    counts.iter_mut().zip(more).for_each(|(count, more)| *count = count.saturating_add(more));
}

/// Marks each square of the robot for which the beam misses from every square of the sensor.
fn missed_from_all(
    cone: &Cone,
    window: f64,
    shifts: impl Iterator<Item = isize>,
    missed: &mut [u8],
) {
    missed.fill(1);
    let count = missed.len();
    for shift in shifts.filter(|shift| shift.unsigned_abs() < count) {
        let (robot, sensor) = ((-shift).max(0) as usize, shift.max(0) as usize);
        let pairs = missed[robot..].iter_mut().zip(cone.misses(sensor, window));
        pairs.for_each(|(all, one)| *all &= one);
    }
}

/// Visits the places of the counts up to `most`, which are few.
fn for_each_at_most(counts: &[u8], most: u8, mut visit: impl FnMut(usize)) {
    let (chunks, rest) = counts.as_chunks::<CHUNK>();
    for (start, chunk) in (0..).step_by(CHUNK).zip(chunks) {
        if chunk.iter().fold(0, |any, &count| any | u8::from(count <= most)) != 0 {
            let mut hits =
                chunk.iter().rfold(0u32, |hits, &count| hits << 1 | u32::from(count <= most));
            while hits != 0 {
                visit(start + hits.trailing_zeros() as usize);
                hits &= hits - 1;
            }
        }
    }
    (counts.len() - rest.len()..counts.len())
        .filter(|&place| counts[place] <= most)
        .for_each(visit);
}
