//! `measure`: what a sensor would read.

use fewray::Length;
use fewray::io::Export;

use crate::args::{MapArgs, OutputArgs, heading, point};
use crate::failure::Outcome;
use crate::output::Output;
use crate::progress::Stage;

pub(super) fn run(
    map: &MapArgs,
    [x, y, towards]: [&str; 3],
    output: &OutputArgs,
    exact: bool,
) -> Outcome {
    let output = Output::new(output, &["json"], &[&map.path])?;
    let point = point(x, y)?;
    let heading = heading(towards)?;
    let session = output.open(map)?;
    session.progress.begin(Stage::Query);
    let ahead = session.locator.measure(&point, &heading)?;
    let behind = session.locator.measure(&point, &heading.opposite())?;
    output.export(
        &session,
        Export::measure(session.locator.map(), [&ahead, &behind]).with_exact(exact),
        || {
            // In full, so that they can be given to another command.
            let text = if exact { Length::to_exact_string } else { Length::to_string };
            format!("{} ahead and {} behind", text(ahead.distance()), text(behind.distance()))
        },
    )
}
