//! `locate`: the robot's pose from a few noisy readings.

use std::io::stdin;

use fewray::io::{Export, read_scans, read_scans_from};
use fewray::locate::{Candidate, Location, Options, Scan};
use fewray::{Error, Query};
use rayon::prelude::*;

use crate::args::{MapArgs, OutputArgs, SearchArgs};
use crate::failure::Outcome;
use crate::output::Output;
use crate::progress::Stage;
use crate::session::{Session, check_one_stdin, is_stdin, warn};
use crate::wording::{counted, degrees, listed, pose, printable, rounded};

pub(super) fn run(map: &MapArgs, search: &SearchArgs, output: &OutputArgs) -> Outcome {
    check_one_stdin(map, &search.readings)?;
    let extensions = ["json", "geojson", "svg", "png"];
    let output = Output::new(output, &extensions, &[&map.path, &search.readings])?;
    let options = search.options().map_err(Error::from)?;
    let session = Session::open(map)?;
    let loaded = match is_stdin(&search.readings) {
        true => read_scans_from(stdin().lock(), &search.scan_options(map)),
        false => read_scans(&search.readings, &search.scan_options(map)),
    };
    let loaded = loaded.map_err(Error::from)?;
    warn(&session.progress, loaded.warnings());

    let scans = loaded.scans();
    let found = locate_all(&session, scans, &options)?;
    output.export(&session, Export::locations(session.locator.map(), scans, &found), || {
        scans.iter().zip(&found).map(summary).collect::<Vec<_>>().join("\n")
    })
}

/// As `Locator::locate_all`, while the bar counts the scans.
fn locate_all(
    session: &Session,
    scans: &[Scan],
    options: &Options,
) -> Result<Vec<Location>, Error> {
    session.locator.prepare(&[Query::Locate])?;
    session.progress.begin(Stage::Query);
    session.progress.count_to(scans.len(), format!("locating {}", counted(scans.len(), "scan")));
    let locate = |scan: &Scan| session.locator.locate(scan.readings(), options);
    scans.par_iter().with_max_len(1).map(locate).inspect(|_| session.progress.advance()).collect()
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
