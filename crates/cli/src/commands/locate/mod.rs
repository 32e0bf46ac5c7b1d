//! `locate`: the robot's pose from a few noisy readings.

mod batches;
mod streamed;
mod summary;

use std::io::stdin;

use fewray::Error;
use fewray::io::{Export, stream_scans, stream_scans_from};

use self::batches::Batches;
use crate::args::{MapArgs, OutputArgs, SearchArgs};
use crate::failure::Outcome;
use crate::output::Output;
use crate::session::{check_one_stdin, is_stdin, warn};

pub(super) fn run(map: &MapArgs, search: &SearchArgs, output: &OutputArgs) -> Outcome {
    check_one_stdin(map, &search.readings)?;
    let extensions = ["json", "geojson", "svg", "png", "pdf"];
    let output = Output::new(output, &extensions, &[&map.path, &search.readings])?;
    output.target.iter().try_for_each(|target| target.check_not_among(&search.robot.rig))?;
    let options = search.options().map_err(Error::from)?;
    let reading = search.scan_options(map)?;
    let mut session = output.open(map)?;
    session.locator = session.locator.with_through_unknown(search.through_unknown);
    let scans = match is_stdin(&search.readings) {
        true => stream_scans_from(stdin().lock(), &reading),
        false => stream_scans(&search.readings, &reading),
    };
    let scans = scans.map_err(Error::from)?;
    warn(&session.progress, scans.warnings());

    let mut batches = Batches::new(&session, scans, options, search.meaning.clockwise);
    if !output.target.iter().any(|target| ["svg", "png", "pdf"].contains(&target.format)) {
        return streamed::write(&output, &session, batches);
    }
    // A picture shows all scans at once.
    let (mut scans, mut found) = (Vec::new(), Vec::new());
    while let Some((more, located)) = batches.next()? {
        scans.extend(more);
        found.extend(located);
    }
    let export = Export::locations(session.locator.map(), &scans, &found);
    output.export(&session, export, || summary::summaries(&scans, &found))
}
