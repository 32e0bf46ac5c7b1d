//! `locate`: the robot's pose from a few noisy readings.

use std::io::stdin;

use fewray::Error;
use fewray::io::{Export, printable, read_scans, read_scans_from};
use fewray::locate::{Candidate, Location, Scan};

use crate::args::{MapArgs, OutputArgs, SearchArgs};
use crate::failure::Outcome;
use crate::output::Output;
use crate::session::{check_one_stdin, is_stdin, warn};
use crate::wording::{counted, degrees, listed, pose, rounded};

pub(super) fn run(map: &MapArgs, search: &SearchArgs, output: &OutputArgs) -> Outcome {
    check_one_stdin(map, &search.readings)?;
    let extensions = ["json", "geojson", "svg", "png"];
    let output = Output::new(output, &extensions, &[&map.path, &search.readings])?;
    let options = search.options().map_err(Error::from)?;
    let session = output.open(map)?;
    let loaded = match is_stdin(&search.readings) {
        true => read_scans_from(stdin().lock(), &search.scan_options(map)),
        false => read_scans(&search.readings, &search.scan_options(map)),
    };
    let loaded = loaded.map_err(Error::from)?;
    warn(&session.progress, loaded.warnings());

    let scans = loaded.scans();
    let found = session.locator.locate_all(scans, &options)?;
    output.export(&session, Export::locations(session.locator.map(), scans, &found), || {
        scans.iter().zip(&found).map(summary).collect::<Vec<_>>().join("\n")
    })
}

fn summary((scan, found): (&Scan, &Location)) -> String {
    let candidates = found.candidates();
    let mut headline =
        format!("scan {}: {}", printable(scan.name()), counted(candidates.len(), "candidate"));
    if !found.is_complete() && !candidates.is_empty() {
        headline += " (not a complete list)";
    }
    if let Some(advice) = found.advice() {
        headline += &format!("; {advice}");
    }
    listed(headline, candidates.iter().map(candidate))
}

fn candidate(candidate: &Candidate) -> String {
    let bounds = candidate.bounds();
    let [x, y, heading] = [bounds.x(), bounds.y(), bounds.heading()].map(|[low, high]| high - low);
    format!(
        "{}: {} of {} readings match, rms {}; bounds span {} x {} x {}",
        pose(candidate.pose()),
        candidate.matched(),
        candidate.beams().len(),
        rounded(candidate.rms()),
        rounded(x),
        rounded(y),
        degrees(heading),
    )
}
