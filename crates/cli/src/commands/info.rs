//! `info`: the size of a map and of its structures.

use fewray::Decomposition;
use fewray::io::Export;

use crate::args::{MapArgs, OutputArgs};
use crate::failure::Outcome;
use crate::output::Output;
use crate::wording::{position, rounded};

pub(super) fn run(map: &MapArgs, output: &OutputArgs) -> Outcome {
    let output = Output::new(output, &["json"], &[&map.path])?;
    let session = output.open(map)?;
    let decomposition = session.locator.decomposition()?;
    output.export(&session, Export::info(decomposition), || summary(decomposition))
}

fn summary(decomposition: &Decomposition) -> String {
    let map = decomposition.map();
    let rows = [
        ("vertices", map.vertex_count().to_string()),
        ("holes", map.hole_count().to_string()),
        ("rooms", map.room_count().to_string()),
        ("area", rounded(map.area().to_f64())),
        ("bounds", map.bounds().map(|corner| position(corner.to_f64())).join(" to ")),
        ("visibility edges", decomposition.visibility_edge_count().to_string()),
        ("cells", decomposition.cell_count().to_string()),
    ];
    rows.map(|(name, value)| format!("{name:<18}{value}")).join("\n")
}
