//! Takes the beams of a whole file through the checks, and joins those that share a name.

use super::beam::Beam;
use super::checks::Checks;
use super::meaning::Tally;
use super::options::ScanOptions;
use super::part::Part;
use super::scans::{Scans, spill_failure};
use super::sorter::Sorter;
use super::sweep::Sweep;
use crate::error::{ReadError, quoted};
use crate::warning::{Warning, WarningKind};

/// The rows of a scan may lie anywhere in a file, and its last row may show what the first means.
/// So the parts are sorted by name, joined, and sorted back.
pub(crate) struct Gathering {
    pub(crate) checks: Checks,
    pub(crate) warnings: Vec<Warning>,
    pub(crate) options: ScanOptions,
    by_name: Sorter,
    max_bytes: usize,
    open: Option<Part>,
    parts: u64,
    truncated: usize,
}

impl Gathering {
    /// What takes more than `max_bytes` goes to a temporary file.
    pub(crate) fn new(options: &ScanOptions, max_bytes: usize) -> Self {
        Self {
            checks: Checks::new(options),
            warnings: Vec::new(),
            options: options.clone(),
            by_name: Sorter::new(|part| (&part.name, part.order), max_bytes),
            max_bytes,
            open: None,
            parts: 0,
            truncated: 0,
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.parts == 0
    }

    /// Adds beams to the scan of this name. They have a line if they are a table's row.
    pub(crate) fn add(
        &mut self,
        name: &str,
        line: Option<usize>,
        beams: &[Beam],
    ) -> Result<(), ReadError> {
        beams.iter().for_each(|beam| self.checks.observe(beam));
        if let Some(open) = self.open.as_mut().filter(|open| open.name == name) {
            open.beams.extend(beams);
            return Ok(());
        }
        self.parts += 1;
        let part = Part { name: name.to_owned(), order: self.parts, line, beams: beams.to_vec() };
        self.open
            .replace(part)
            .map_or(Ok(()), |done| self.by_name.push(done).map_err(spill_failure))
    }

    /// Adds a message as a scan of its own, under the next number.
    pub(crate) fn add_sweep(&mut self, sweep: &Sweep) -> Result<(), ReadError> {
        let beams = self.checks.beams_of(sweep)?;
        self.add(&(self.parts + 1).to_string(), None, &beams)
    }

    /// Counts a message whose list of ranges ends in `...`.
    pub(super) fn note_truncated(&mut self) {
        self.truncated += 1;
    }

    pub(crate) fn skipped(&mut self, message: impl Into<String>) {
        self.warnings.push(Warning::new(WarningKind::Skipped, message));
    }

    pub(crate) fn finish(mut self) -> Result<Scans, ReadError> {
        if self.truncated > 0 {
            let message = format!(
                "the ranges end in '...' in {} of the messages, so only their first beams are \
                 used; print them with `ros2 topic echo --full-length`",
                self.truncated
            );
            self.warnings.insert(0, Warning::new(WarningKind::Skipped, message));
        }
        let (meaning, assumed) = self.checks.meaning()?;
        let (mut tally, mut count, mut stray) = (Tally::default(), 0, None::<(usize, String)>);
        let mut in_order = Sorter::new(|part| ("", part.order), self.max_bytes);
        let join = || {
            self.open.into_iter().try_for_each(|last| self.by_name.push(last))?;
            let mut parts = self.by_name.sorted()?;
            let mut next = parts.take()?;
            while let Some(mut scan) = std::mem::replace(&mut next, parts.take()?) {
                while let Some(more) = next.take_if(|next| next.name == scan.name) {
                    scan.beams.extend(more.beams);
                    next = parts.take()?;
                }
                scan.beams.iter().for_each(|beam| tally.count(&meaning, beam));
                if let (Some(line), 1) = (scan.line, scan.beams.len())
                    && stray.as_ref().is_none_or(|(first, _)| line < *first)
                {
                    stray = Some((line, scan.name.clone()));
                }
                count += 1;
                in_order.push(scan)?;
            }
            in_order.sorted()
        };
        let sorted = join().map_err(spill_failure)?;
        // A misspelt name, or a row of totals, makes a scan of its own.
        let stray = stray.filter(|_| count > 1).map(|(line, name)| {
            let message = format!(
                "line {line}: no other row belongs to the scan {}; check its name",
                quoted(&name)
            );
            Warning::new(WarningKind::Assumed, message)
        });
        self.warnings.extend(assumed.into_iter().chain(stray).chain(tally.warning()));
        Ok(Scans {
            sorted,
            meaning,
            beams: self.options.beams,
            total: count,
            warnings: self.warnings,
        })
    }
}
