//! Feeds the ranking from the table, in batches whose estimates lie between two whole numbers.

use std::vec::IntoIter;

use super::lattice::Cell;
use super::problem::Problem;
use super::screen::Squares;
use super::skim::Measure;
use crate::plan::Table;

/// One screening serves boxes that differ in this share of their readings being far.
const READINGS_PER_BATCH: usize = 6;

pub(super) struct Intake<'a> {
    problem: &'a Problem<'a>,
    table: &'a Table,
    /// The most far readings of a box, if boxes are still to be screened.
    most_far: Option<usize>,
    /// No box that is still to come has a lower estimate.
    floor: usize,
    /// The boxes with `floor` far readings, then those with one more, and so on.
    screened: IntoIter<Squares>,
    /// Boxes with fewer far readings, whose estimate was too high for the batches so far.
    waiting: Squares,
}

impl<'a> Intake<'a> {
    /// Screens only as far as the ranking gets, which suits the search for one pose.
    pub(super) fn on_demand(problem: &'a Problem<'a>, table: &'a Table, outliers: usize) -> Self {
        let (waiting, screened) = (vec![Vec::new(); Table::TURNS as usize], IntoIter::default());
        Self { problem, table, most_far: Some(outliers), floor: 0, screened, waiting }
    }

    /// Screens at once for all boxes that may fit, which suits a search that may go through them.
    pub(super) fn at_once(problem: &'a Problem<'a>, table: &'a Table, outliers: usize) -> Self {
        let mut intake = Self { most_far: None, ..Self::on_demand(problem, table, outliers) };
        let most = outliers.try_into().unwrap_or(u8::MAX);
        problem
            .screen(table, |probe| probe.error, 0..=most)
            .into_iter()
            .for_each(|new| intake.admit(new));
        intake
    }

    fn admit(&mut self, squares: Squares) {
        self.waiting.iter_mut().zip(squares).for_each(|(waiting, new)| waiting.extend(new));
    }

    pub(super) fn floor(&self) -> f64 {
        self.floor as f64
    }

    pub(super) fn is_spent(&self) -> bool {
        self.most_far.is_none_or(|most| self.floor > most) && self.waiting.iter().all(Vec::is_empty)
    }

    /// Calls `keep` with each box of the next batch and its estimate, if that is below `ceiling`.
    pub(super) fn deliver(&mut self, ceiling: f64, mut keep: impl FnMut(Cell, f64)) {
        let newcomers = self.next_screened();
        self.admit(newcomers);
        self.floor += 1;
        for turn in 0..Table::TURNS {
            let (waiting, top) = (&self.waiting[turn as usize], ceiling.min(self.floor()));
            let entries = self.problem.skim(self.table, turn, waiting, Measure::Estimate, top);
            for entry in &entries {
                keep(self.problem.table_cell(self.table, entry.square, turn), entry.total);
            }
            let mut delivered = entries.iter().map(|entry| entry.square).peekable();
            self.waiting[turn as usize].retain(|square| delivered.next_if_eq(square).is_none());
        }
    }

    fn next_screened(&mut self) -> Squares {
        if self.screened.len() == 0
            && let Some(most_far) = self.most_far.filter(|&most| self.floor <= most)
            && let Ok(least) = u8::try_from(self.floor)
        {
            let most = self.floor + self.problem.probes.len() / READINGS_PER_BATCH;
            let most = most.min(most_far).try_into().unwrap_or(u8::MAX);
            let screened = self.problem.screen(self.table, |probe| probe.cutoff, least..=most);
            self.screened = screened.into_iter();
        }
        self.screened.next().unwrap_or_default()
    }
}
