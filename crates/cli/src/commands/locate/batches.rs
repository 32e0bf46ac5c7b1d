//! Locates the scans of a file a batch at a time.

use std::sync::Arc;
use std::thread::available_parallelism;

use fewray::Error;
use fewray::io::Scans;
use fewray::locate::{Location, Options, Scan};

use crate::failure::Outcome;
use crate::session::Session;
use crate::wording::counted;

/// Enough that a core seldom waits for the slowest scan of a batch.
const SCANS_PER_CORE: usize = 64;
/// Scans of under three readings need no search, and fill a batch up to this.
const MOST_SCANS: usize = 8192;

pub(super) struct Batches<'a> {
    session: &'a Session,
    scans: Scans,
    options: Options,
    clockwise: bool,
    size: usize,
    done: usize,
}

impl<'a> Batches<'a> {
    pub(super) fn new(
        session: &'a Session,
        scans: Scans,
        options: Options,
        clockwise: bool,
    ) -> Self {
        let size = SCANS_PER_CORE * available_parallelism().map_or(1, usize::from);
        Self { session, scans, options, clockwise, size, done: 0 }
    }

    pub(super) fn next(&mut self) -> Outcome<Option<(Vec<Scan>, Vec<Location>)>> {
        // The first batch is tried in a mirror, which must not depend on the machine.
        let size = if self.done == 0 { 2 * SCANS_PER_CORE } else { self.size };
        let (mut scans, mut searched) = (Vec::new(), 0);
        while searched < size
            && scans.len() < MOST_SCANS
            && let Some(scan) = self.scans.next().transpose().map_err(Error::from)?
        {
            searched += usize::from(scan.readings().len() >= 3);
            scans.push(scan);
        }
        if scans.is_empty() {
            return Ok(None);
        }
        let (before, total, progress) =
            (self.done, self.scans.total(), Arc::clone(&self.session.progress));
        let message = format!("locating {}", counted(total, "scan"));
        let locator =
            self.session.locator.clone().with_progress(move |report| match report.steps() {
                Some([done, _]) if before + done > 0 => {
                    progress.count([before + done, total], message.clone())
                }
                _ => progress.follow(report),
            });
        let found = locator.locate_all(&scans, &self.options)?;
        if before == 0 && locator.fits_better_mirrored(&scans, &found, &self.options)? {
            let advice = match self.clockwise {
                false => {
                    "if the sensor is upside down or its bearings run clockwise, give --clockwise"
                }
                true => "leave out --clockwise",
            };
            self.session.progress.tell(format_args!(
                "warning: mirrored, the readings fit the map far better; {advice}"
            ));
        }
        self.done += scans.len();
        Ok(Some((scans, found)))
    }
}
