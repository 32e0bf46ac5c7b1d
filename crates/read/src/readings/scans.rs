//! The scans of a file, one at a time.

use std::io;
use std::num::NonZeroUsize;

use fewray_sensor::{Reading, Scan};

use super::meaning::Meaning;
use super::sorter::Sorted;
use crate::error::{ReadError, ReadErrorKind};
use crate::warning::Warning;

/// The scans of a file that has been read and checked, from [`stream_scans`](crate::stream_scans),
/// in the order of their first appearance. An item is an error only if a temporary file fails.
#[derive(Debug)]
pub struct Scans {
    pub(super) sorted: Sorted,
    pub(super) meaning: Meaning,
    pub(super) beams: Option<NonZeroUsize>,
    pub(super) total: usize,
    pub(super) warnings: Vec<Warning>,
}

impl Scans {
    /// The number of scans in the file, with those that were taken already; at least 1.
    pub fn total(&self) -> usize {
        self.total
    }

    /// What was left out, converted or assumed, in the whole file.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}

impl Iterator for Scans {
    type Item = Result<Scan, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let part = self.sorted.take().map_err(spill_failure).transpose()?;
        Some(part.map(|part| {
            let readings = part.beams.iter().filter_map(|beam| self.meaning.reading(beam));
            let scan = Scan::new(part.name, readings.collect());
            match self.beams {
                Some(count) if count.get() < scan.readings().len() => thinned(&scan, count.get()),
                _ => scan,
            }
        }))
    }
}

fn thinned(scan: &Scan, count: usize) -> Scan {
    let no_returns = (scan.no_returns().len() * count).div_ceil(scan.readings().len());
    let kept = spread(scan.readings(), count).chain(spread(scan.no_returns(), no_returns));
    Scan::new(scan.name(), kept.collect())
}

/// The middle reading of each of `count` equal parts, so that a full turn has no beam twice.
pub(crate) fn spread(all: &[Reading], count: usize) -> impl Iterator<Item = Reading> {
    (0..count).map(move |part| all[(2 * part + 1) * all.len() / (2 * count)])
}

pub(super) fn spill_failure(cause: io::Error) -> ReadError {
    let message = format!(
        "a long input needs a temporary file, which failed: {cause}; set TMPDIR to a folder with room"
    );
    ReadError::new(ReadErrorKind::Io, message)
}
