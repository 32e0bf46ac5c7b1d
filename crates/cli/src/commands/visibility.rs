//! `visibility`: the pairs of vertices that see each other.

use fewray::io::Export;

use crate::args::{MapArgs, OutputArgs};
use crate::failure::Outcome;
use crate::output::Output;

pub(super) fn run(map: &MapArgs, output: &OutputArgs) -> Outcome {
    let output = Output::new(output, &["json", "geojson", "svg", "png", "pdf"], &[&map.path])?;
    let session = output.open(map)?;
    let (map, graph) = (session.locator.map(), session.locator.visibility_graph()?);
    output.export(&session, Export::visibility(map, graph), || {
        let (vertices, edges, walls) = (graph.vertex_count(), graph.edge_count(), map.edge_count());
        format!("{vertices} vertices and {edges} visibility edges, of which {walls} are walls")
    })
}
