//! The steps of a bag as scans.

use super::gathering::Gathering;
use super::options::ScanOptions;
use super::scans::Scans;
use crate::bag::playback;
use crate::drive::source::Bag;
use crate::error::ReadError;

pub(super) fn gather(
    bag: Bag,
    options: &ScanOptions,
    max_bytes: usize,
) -> Result<Scans, ReadError> {
    let mut steps = playback::open(bag, options, false)?;
    let mut gathering = Gathering::new(&options.for_mounted_beams(), max_bytes);
    gathering.warnings.append(steps.warnings());
    while let Some(raw) = steps.step(&mut gathering.checks)? {
        let beams: Vec<_> = raw.beams.into_iter().map(|(beam, _)| beam).collect();
        gathering.add(raw.step.scan(), None, &beams)?;
    }
    gathering.finish()
}
