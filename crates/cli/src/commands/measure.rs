//! `measure`: what a sensor would read.

use fewray::io::Export;

use crate::args::{MapArgs, OutputArgs, heading, point};
use crate::failure::Outcome;
use crate::output::Output;
use crate::progress::Stage;

pub(super) fn run(map: &MapArgs, [x, y, towards]: [&str; 3], output: &OutputArgs) -> Outcome {
    let output = Output::new(output, &["json"], &[&map.path])?;
    let point = point(x, y)?;
    let heading = heading(towards)?;
    let session = output.open(map)?;
    session.progress.begin(Stage::Query);
    let ahead = session.locator.measure(&point, &heading)?;
    let behind = session.locator.measure(&point, &heading.opposite())?;
    output.export(&session, Export::measure(session.locator.map(), [&ahead, &behind]), || {
        // In full, so that they can be given to another command.
        format!("{} ahead and {} behind", ahead.distance().to_f64(), behind.distance().to_f64())
    })
}
