//! How many readings may be wrong.

use super::problem::FEWEST_MATCHES;

/// The least and the most outliers that a search may allow.
#[derive(Clone, Copy)]
pub(super) struct OutlierRange {
    pub least: usize,
    pub most: usize,
}

impl OutlierRange {
    /// For so many readings, of which so many are distances.
    pub(super) fn new(readings: usize, distances: usize, outliers: Option<usize>) -> Self {
        let most =
            distances.saturating_sub(FEWEST_MATCHES).min(readings.saturating_sub(readings / 2 + 1));
        match outliers {
            Some(outliers) => Self { least: outliers, most: outliers },
            None => Self { least: (readings / 4).min(most), most },
        }
    }

    /// The number of outliers to allow, given how many readings the best pose misses.
    pub(super) fn for_misses(self, misses: usize) -> usize {
        misses.clamp(self.least, self.most)
    }
}
