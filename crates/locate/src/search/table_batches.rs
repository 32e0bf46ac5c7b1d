//! Feeds the best-first search with the table's boxes, in batches whose estimates lie between two
//! whole numbers.

use std::ops::RangeInclusive;
use std::vec::IntoIter;

use super::box_tree::BoxId;
use super::scaled_reading::ScaledReading;
use super::table_bound::for_each_count;
use super::table_estimate::boxes_below;
use super::table_level::TableLevel;
use crate::index::range_table::RangeTable;

/// One pass over the table serves boxes that differ in this share of their readings being far.
const READINGS_PER_BATCH: usize = 6;

/// Squares of the table, for each box of headings.
type Squares = Vec<Vec<u32>>;

pub(super) struct TableBatches<'a> {
    level: TableLevel<'a>,
    /// The most far readings of a box, if boxes are still to be counted.
    most_far: Option<usize>,
    /// No box that is still to come has a lower estimate.
    floor: usize,
    /// The boxes with `floor` far readings, then those with one more, and so on.
    counted: IntoIter<Squares>,
    /// Boxes with fewer far readings, whose estimate was too high for the batches so far.
    waiting: Squares,
}

impl<'a> TableBatches<'a> {
    /// Counts misses only as far as the search gets, which suits the search for one pose.
    pub(super) fn on_demand(level: TableLevel<'a>, outliers: usize) -> Self {
        let waiting = vec![Vec::new(); RangeTable::TURNS as usize];
        Self { level, most_far: Some(outliers), floor: 0, counted: IntoIter::default(), waiting }
    }

    /// Finds all boxes that may fit at once, which suits a search that may go through them.
    pub(super) fn at_once(level: TableLevel<'a>, outliers: usize) -> Self {
        let mut batches = Self { most_far: None, ..Self::on_demand(level, outliers) };
        boxes_by_misses(level, |reading| reading.error, 0..=outliers)
            .into_iter()
            .for_each(|new| batches.admit(new));
        batches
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
    pub(super) fn deliver(&mut self, ceiling: f64, mut keep: impl FnMut(BoxId, f64)) {
        let newcomers = self.next_counted();
        self.admit(newcomers);
        self.floor += 1;
        for turn in self.level.turns() {
            let (waiting, top) = (&self.waiting[turn as usize], ceiling.min(self.floor()));
            let entries = boxes_below(self.level, turn, waiting, top);
            for entry in &entries {
                keep(self.level.box_at(entry.square, turn), entry.total);
            }
            let mut delivered = entries.iter().map(|entry| entry.square).peekable();
            self.waiting[turn as usize].retain(|square| delivered.next_if_eq(square).is_none());
        }
    }

    fn next_counted(&mut self) -> Squares {
        if self.counted.len() == 0
            && let Some(most_far) = self.most_far.filter(|&most| self.floor <= most)
        {
            let most = self.floor + self.level.problem.readings.len() / READINGS_PER_BATCH;
            let wanted = self.floor..=most.min(most_far);
            let counted = boxes_by_misses(self.level, |reading| reading.cutoff, wanted);
            self.counted = counted.into_iter();
        }
        self.counted.next().unwrap_or_default()
    }
}

/// For each `wanted` count, the boxes in which so many readings are surely off by more than
/// their `window`.
fn boxes_by_misses(
    level: TableLevel,
    window: impl Fn(&ScaledReading) -> f64,
    wanted: RangeInclusive<usize>,
) -> Vec<Squares> {
    let mut kept = vec![vec![Vec::new(); RangeTable::TURNS as usize]; wanted.clone().count()];
    for_each_count(level, window, *wanted.end(), |turn, square, count| {
        if let Some(place) = count.checked_sub(*wanted.start()) {
            kept[place][turn as usize].push(square);
        }
    });
    kept
}
