//! Range readings, from a table or from ROS `LaserScan` messages.

mod columns;
mod laser_scan;
mod message;
mod range_filter;
mod rows;

use std::io::Read;
use std::num::NonZeroUsize;
use std::path::Path;

use fewray_sensor::Scan;

use crate::{Limit, ReadError, Warning, text};

/// Reads scans from a file: CSV, or `LaserScan` messages as `ros2 topic echo` prints them. The
/// format is recognised by content, and reading takes linear time.
///
/// A table has the columns `bearing` (radians) or `bearing_deg`, and `range`; and optionally `x`,
/// `y`, `error` and `scan`. Ranges that are no distances by REP 117 are left out with a warning,
/// so a scan may be empty.
///
/// # Errors
/// If the file is unreadable, malformed, ambiguous or past [`Limit::FileSize`].
pub fn read_scans(path: impl AsRef<Path>, options: &ScanOptions) -> Result<LoadedScans, ReadError> {
    let path = path.as_ref();
    text::open(path, options.max_file_size)
        .and_then(|file| read_scans_from(file, options))
        .map_err(|error| error.in_file(path))
}

/// Reads scans from a stream, to its end, as [`read_scans`] does from a file.
///
/// ```
/// use fewray_read::{ScanOptions, read_scans_from};
///
/// let table = "bearing_deg;range\n0;2,5\n90;inf\n180;1\n";
/// let loaded = read_scans_from(table.as_bytes(), &ScanOptions::new())?;
/// let ranges: Vec<f64> = loaded.scans()[0].readings().iter().map(|beam| beam.range()).collect();
/// assert_eq!(ranges, [2.5, 1.0]);
/// assert_eq!(loaded.warnings().len(), 1);
/// # Ok::<(), fewray_read::ReadError>(())
/// ```
///
/// # Errors
/// As for [`read_scans`].
pub fn read_scans_from(input: impl Read, options: &ScanOptions) -> Result<LoadedScans, ReadError> {
    let text = text::decode(text::read_bytes(input, options.max_file_size)?)?;
    let mut loaded = match laser_scan::is_laser_scan(&text) {
        true => laser_scan::read(&text)?,
        false => rows::read(&text)?,
    };
    if let Some(beams) = options.beams {
        loaded.scans.iter_mut().for_each(|scan| *scan = thinned(scan, beams.get()));
    }
    Ok(loaded)
}

/// The middle reading of each of `count` equal parts, so that a full turn has no beam twice.
fn thinned(scan: &Scan, count: usize) -> Scan {
    let all = scan.readings();
    let count = count.min(all.len());
    let middle = |part: usize| all[(2 * part + 1) * all.len() / (2 * count)];
    Scan::new(scan.name(), (0..count).map(middle).collect())
}

/// Options for [`read_scans`].
#[derive(Clone, Debug)]
pub struct ScanOptions {
    beams: Option<NonZeroUsize>,
    max_file_size: u64,
}

impl ScanOptions {
    /// The defaults, which keep every beam.
    pub fn new() -> Self {
        Self { beams: None, max_file_size: Limit::FileSize.default_value() }
    }

    /// Thins each scan to this many readings, evenly spaced among those that are distances.
    #[must_use]
    pub fn with_beams(self, beams: NonZeroUsize) -> Self {
        Self { beams: Some(beams), ..self }
    }

    /// Sets [`Limit::FileSize`].
    #[must_use]
    pub fn with_max_file_size(self, bytes: u64) -> Self {
        Self { max_file_size: bytes, ..self }
    }
}

impl Default for ScanOptions {
    fn default() -> Self {
        Self::new()
    }
}

/// The scans of one file; there is at least one.
#[derive(Clone, Debug)]
pub struct LoadedScans {
    scans: Vec<Scan>,
    warnings: Vec<Warning>,
}

impl LoadedScans {
    /// The scans, in the order of their first appearance. Without names they are numbered from 1.
    pub fn scans(&self) -> &[Scan] {
        &self.scans
    }

    /// What was left out or converted.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}
