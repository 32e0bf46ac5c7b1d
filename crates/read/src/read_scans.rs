//! Reading scans in any format.

use std::io::Read;
use std::path::Path;

use fewray_sensor::Scan;

use crate::bag::playback;
use crate::container::{Bag, sniff};
use crate::error::ReadError;
use crate::readings::gathering::Gathering;
use crate::readings::options::ScanOptions;
use crate::readings::scans::Scans;
use crate::readings::source;
use crate::text;
use crate::text_lines::TextLines;
use crate::warning::Warning;

/// The beams that a stream keeps in memory, for each of its two sorts.
const STREAM_BYTES: usize = 16 << 20;

/// Reads scans from a file: a table, `LaserScan` messages as YAML, JSON or CSV, or with the feature
/// `bags` a ROS bag. The format is recognised by content.
///
/// A table has the columns `bearing` (radians) or `bearing_deg`, and `range`; and optionally `x`,
/// `y`, `error`, `cone` and `scan`. Ranges that are no distances by REP 117 are counted in a warning,
/// so a scan may be empty. Those that mean no return are kept apart, in [`Scan::no_returns`].
///
/// # Errors
/// If the file is unreadable, malformed, ambiguous or past [`Limit::FileSize`](crate::Limit).
pub fn read_scans(path: impl AsRef<Path>, options: &ScanOptions) -> Result<LoadedScans, ReadError> {
    LoadedScans::new(gather_file(path.as_ref(), options, usize::MAX)?)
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
    LoadedScans::new(gather(input, options, usize::MAX)?)
}

/// The scans of [`read_scans`] one at a time, in memory that does not grow with their number.
///
/// The whole file is read and checked first, so a bad row is refused before any scan is given. What
/// does not fit in 16 MiB waits in a temporary file.
///
/// # Errors
/// As for [`read_scans`], and if the temporary file fails.
pub fn stream_scans(path: impl AsRef<Path>, options: &ScanOptions) -> Result<Scans, ReadError> {
    gather_file(path.as_ref(), options, STREAM_BYTES)
}

/// Reads a stream to its end, as [`stream_scans`] does a file.
///
/// ```
/// use fewray_read::{ScanOptions, stream_scans_from};
///
/// let table = "scan,bearing,range\nhall,0,2\nlab,0,3\nhall,1,4\nlab,1,5\n";
/// for scan in stream_scans_from(table.as_bytes(), &ScanOptions::new())? {
///     assert_eq!(scan?.readings().len(), 2);
/// }
/// # Ok::<(), fewray_read::ReadError>(())
/// ```
///
/// # Errors
/// As for [`stream_scans`].
pub fn stream_scans_from(input: impl Read, options: &ScanOptions) -> Result<Scans, ReadError> {
    gather(input, options, STREAM_BYTES)
}

fn gather_file(path: &Path, options: &ScanOptions, max_bytes: usize) -> Result<Scans, ReadError> {
    options.check()?;
    let gathered = Bag::at(path).and_then(|bag| match bag {
        Some(bag) => gather_bag(bag, options, max_bytes),
        None => gather(text::open(path, options.max_file_size)?, options, max_bytes),
    });
    gathered.map_err(|error| error.in_file(path))
}

fn gather(input: impl Read, options: &ScanOptions, max_bytes: usize) -> Result<Scans, ReadError> {
    options.check()?;
    let (container, input) = sniff(input)?;
    if let Some(container) = container {
        return gather_bag(Bag::Stream(container, Box::new(input)), options, max_bytes);
    }
    let mut gathering = Gathering::new(options, max_bytes);
    gathering.warnings.extend(options.bag.unused());
    if options.rig.is_some() {
        gathering.skipped("left out the rig: each of these readings has its own bearing");
    }
    source::read(TextLines::new(input, options.max_file_size), &mut gathering)?;
    gathering.finish()
}

/// Each step of a bag is a scan.
fn gather_bag(bag: Bag, options: &ScanOptions, max_bytes: usize) -> Result<Scans, ReadError> {
    let mut steps = playback::open(bag, options, false)?;
    let mut gathering = Gathering::new(&options.for_mounted_beams(), max_bytes);
    gathering.warnings.append(steps.warnings());
    while let Some(raw) = steps.step(&mut gathering.checks)? {
        let beams: Vec<_> = raw.beams.into_iter().map(|(beam, _)| beam).collect();
        gathering.add(raw.step.scan(), None, &beams)?;
    }
    gathering.finish()
}

/// The scans of one file; there is at least one.
#[derive(Clone, Debug)]
pub struct LoadedScans {
    scans: Vec<Scan>,
    warnings: Vec<Warning>,
}

impl LoadedScans {
    fn new(scans: Scans) -> Result<Self, ReadError> {
        Ok(Self { warnings: scans.warnings().to_vec(), scans: scans.collect::<Result<_, _>>()? })
    }

    /// The scans, in the order of their first appearance. Without names they are numbered from 1.
    pub fn scans(&self) -> &[Scan] {
        &self.scans
    }

    /// What was left out, converted or assumed.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}
