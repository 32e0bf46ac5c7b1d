//! `measure`: what a sensor would read.

use fewray::{Point, Rational};
use serde::Serialize;

use crate::args::{MapArgs, OutputArgs, heading};
use crate::failure::{Failure, Outcome};
use crate::output::Output;
use crate::progress::Stage;
use crate::session::Session;

#[derive(Serialize)]
struct Readings {
    ahead: f64,
    behind: f64,
}

pub(super) fn run(map: &MapArgs, [x, y, towards]: [&str; 3], output: &OutputArgs) -> Outcome {
    let output = Output::new(output, &["json"], &[&map.path])?;
    let point = Point::new(coordinate("x", x)?, coordinate("y", y)?);
    let heading = heading(towards)?;
    let session = Session::open(map)?;
    session.progress.begin(Stage::Query);
    let read = |along| session.locator.measure(&point, along).map(|hit| hit.distance().to_f64());
    let opposite = heading.opposite();
    let (ahead, behind) = (read(&heading)?, read(&opposite)?);
    // In full, so that they can be given to another command.
    let summary = || format!("{ahead} ahead and {behind} behind");
    output.record(&session, Readings { ahead, behind }, None, summary)
}

fn coordinate(name: &str, text: &str) -> Outcome<Rational> {
    text.parse().map_err(|error| Failure::Input(format!("the {name} coordinate {error}")))
}
