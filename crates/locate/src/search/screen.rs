//! The first stage: all boxes of the table's size at once.

use std::ops::RangeInclusive;

use fewray_plane::internal::Vec2;

use super::lattice::Cell;
use super::problem::{Probe, Problem};
use super::work::Deadline;
use crate::plan::{Cone, Table};

/// The table tests about this many boxes in the time of one look at a wall.
const BOXES_PER_LOOK: usize = 64;
/// A sensor that swings by more squares than this in one box of headings is not tested.
const MOST_PLAY: f64 = 1.0;
/// A sensor away from the robot's origin can be in about this many squares.
const OFFSET_SQUARES: usize = 6;
const CHUNK: usize = 32;

/// Squares of the table, for each box of headings.
pub(super) type Squares = Vec<Vec<u32>>;

impl<'a> Problem<'a> {
    /// The table, if there is one and screening would leave work for the later stages.
    pub(super) fn affordable_table(&self, deadline: Deadline) -> Option<&'a Table> {
        self.table.filter(|table| 2 * self.screening_work(table) < self.work.left_until(deadline))
    }

    fn screening_work(&self, table: &Table) -> u64 {
        let passes =
            self.probes.iter().map(|probe| if probe.arm > 0.0 { OFFSET_SQUARES } else { 1 });
        let tests = passes.sum::<usize>() as u64 * table.is_open.len() as u64;
        tests * u64::from(Table::TURNS) / BOXES_PER_LOOK as u64
    }

    /// For each `wanted` count, the boxes in which so many readings are surely off by more than
    /// their `window`. Counts stop at 255.
    pub(super) fn screen(
        &self,
        table: &Table,
        window: impl Fn(&Probe) -> f64,
        wanted: RangeInclusive<u8>,
    ) -> Vec<Squares> {
        self.work.spend(self.screening_work(table) as usize);
        let closed: Vec<u8> =
            table.is_open.iter().map(|&open| if open { 0 } else { u8::MAX }).collect();
        let mut kept = vec![vec![Vec::new(); Table::TURNS as usize]; wanted.len()];
        let (mut counts, mut scratch) = (closed.clone(), closed.clone());
        for turn in 0..Table::TURNS {
            counts.copy_from_slice(&closed);
            for probe in &self.probes {
                let cone = self.cone(table, probe, turn);
                if probe.arm == 0.0 {
                    add(&mut counts, cone.misses(0, window(probe)));
                } else if let Some(shifts) = self.shifts(table, probe, turn) {
                    missed_from_all(&cone, window(probe), shifts, &mut scratch);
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

    pub(super) fn cone<'t>(&self, table: &'t Table, probe: &Probe, turn: u32) -> Cone<'t> {
        table.cone(self.table_heading(turn) + probe.bearing, probe.range)
    }

    pub(super) fn table_cell(&self, table: &Table, square: u32, turn: u32) -> Cell {
        let (x, y) = (square % table.columns as u32, square / table.columns as u32);
        Cell { x, y, turn, depth: self.lattice.table_depth }
    }

    pub(super) fn table_heading(&self, turn: u32) -> f64 {
        (f64::from(turn) + 0.5) * self.lattice.level(self.lattice.table_depth).angle()
    }

    fn shifts(
        &self,
        table: &Table,
        probe: &Probe,
        turn: u32,
    ) -> Option<impl Iterator<Item = isize>> {
        let half_angle = self.lattice.level(self.lattice.table_depth).half_angle;
        let play = half_angle * probe.arm + self.plan.frame.slack;
        let offset = probe.sensor.turned(Vec2::at_angle(self.table_heading(turn)));
        (play <= MOST_PLAY * table.side).then(|| table.shifts(offset, play))
    }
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
