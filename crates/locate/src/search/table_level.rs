//! The level of the tree whose boxes are the squares of the range table.

use super::box_tree::BoxId;
use super::problem::Problem;
use super::scaled_reading::ScaledReading;
use crate::index::range_table::{Cone, RangeTable};
use crate::work::Deadline;

/// The table tests about this many boxes in the time of one look at a wall.
const BOXES_PER_LOOK: u64 = 64;
/// A sensor away from the robot's origin can be in about this many squares.
const OFFSET_SQUARES: u64 = 6;

/// Its boxes are named by a square and a `turn`, the number of their box of headings.
#[derive(Clone, Copy)]
pub(super) struct TableLevel<'a> {
    pub problem: &'a Problem<'a>,
    pub table: &'a RangeTable,
}

impl<'a> TableLevel<'a> {
    /// `None` unless there is a table, and testing all its boxes leaves work for the later stages.
    pub(super) fn if_affordable(problem: &'a Problem<'a>, deadline: Deadline) -> Option<Self> {
        let level = Self { problem, table: problem.table? };
        (2 * level.work_of_one_pass() < problem.work.left_until(deadline)).then_some(level)
    }

    pub(super) fn work_of_one_pass(self) -> u64 {
        let squares = |reading: &ScaledReading| if reading.arm > 0.0 { OFFSET_SQUARES } else { 1 };
        let tests_per_box: u64 = self.problem.readings.iter().map(squares).sum();
        let boxes = self.table.is_open.len() as u64 * u64::from(RangeTable::TURNS);
        tests_per_box * boxes / BOXES_PER_LOOK
    }

    /// Every turn, unless the search is cancelled.
    pub(super) fn turns(self) -> impl Iterator<Item = u32> {
        (0..RangeTable::TURNS).take_while(move |_| !self.problem.work.is_cancelled())
    }

    pub(super) fn box_at(self, square: u32, turn: u32) -> BoxId {
        let (x, y) = (square % self.table.columns as u32, square / self.table.columns as u32);
        BoxId { x, y, turn, depth: self.problem.tree.table_depth }
    }

    pub(super) fn square_of(self, id: BoxId) -> u32 {
        id.y * self.table.columns as u32 + id.x
    }

    pub(super) fn heading(self, turn: u32) -> f64 {
        let tree = &self.problem.tree;
        (f64::from(turn) + 0.5) * tree.level(tree.table_depth).angle()
    }

    pub(super) fn cone(self, reading: &ScaledReading, turn: u32) -> Cone<'a> {
        let cone = self.table.cone(self.heading(turn) + reading.bearing, reading.range);
        if reading.ends_on_axis() { cone } else { cone.at_least() }
    }
}
