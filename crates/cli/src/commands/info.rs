//! `info`: the size of a map and of its structures.

use fewray::Point;
use serde::Serialize;

use crate::args::{MapArgs, OutputArgs};
use crate::failure::Outcome;
use crate::output::Output;
use crate::session::Session;
use crate::wording::{position, rounded};

#[derive(Serialize)]
struct Info {
    vertices: usize,
    holes: usize,
    rooms: usize,
    area: f64,
    bounds: [[f64; 2]; 2],
    visibility_edges: usize,
    cells: usize,
}

pub(super) fn run(map: &MapArgs, output: &OutputArgs) -> Outcome {
    let output = Output::new(output, &["json"], &[&map.path])?;
    let session = Session::open(map)?;
    let (map, decomposition) = (session.locator.map(), session.locator.decomposition()?);
    let info = Info {
        vertices: map.vertex_count(),
        holes: map.hole_count(),
        rooms: map.room_count(),
        area: map.area().to_f64(),
        bounds: map.bounds().map(Point::to_f64),
        visibility_edges: decomposition.visibility_edge_count(),
        cells: decomposition.cell_count(),
    };
    output.record(&session, &info, None, || summary(&info))
}

fn summary(info: &Info) -> String {
    let rows = [
        ("vertices", info.vertices.to_string()),
        ("holes", info.holes.to_string()),
        ("rooms", info.rooms.to_string()),
        ("area", rounded(info.area)),
        ("bounds", info.bounds.map(position).join(" to ")),
        ("visibility edges", info.visibility_edges.to_string()),
        ("cells", info.cells.to_string()),
    ];
    rows.map(|(name, value)| format!("{name:<18}{value}")).join("\n")
}
