//! `decomposition`: the trapezoids that tile a map at one heading.

use fewray::io::Export;

use crate::args::{MapArgs, OutputArgs, heading};
use crate::failure::Outcome;
use crate::output::Output;
use crate::progress::Stage;
use crate::wording::{counted, degrees};

pub(super) fn run(map: &MapArgs, towards: &str, output: &OutputArgs) -> Outcome {
    let output = Output::new(output, &["json", "svg", "png", "pdf"], &[&map.path])?;
    let heading = heading(towards)?;
    let session = output.open(map)?;
    let decomposition = session.locator.decomposition()?;
    session.progress.begin(Stage::Query);
    output.export(&session, Export::decomposition(decomposition, &heading), || {
        let count = decomposition.trapezoids_at(&heading).count();
        let heading = degrees(heading.to_radians());
        let cells = decomposition.cell_count();
        format!("{} at {heading}, of {cells} cells in a full turn", counted(count, "trapezoid"))
    })
}
