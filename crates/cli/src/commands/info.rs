//! `info`: the size of a map and of its structures, and the layers of a drawing.

use std::io::{Write, stdout};

use fewray::Decomposition;
use fewray::io::{Export, Json, Layer, printable};

use super::exact;
use crate::args::{MapArgs, OutputArgs};
use crate::failure::{Failure, Outcome};
use crate::output::Output;
use crate::wording::{position, rounded};

pub(super) fn run(map: &MapArgs, args: &OutputArgs, is_exact: bool) -> Outcome {
    let output = Output::new(args, &["json"], &[&map.path])?;
    let mut layers = Vec::new();
    let session = output.open_listing(map, &mut layers);
    // The layers are needed most where they make no map, in order to choose others.
    let listing = |failure: Failure| {
        if let (Failure::Input(cause) | Failure::Usage(cause), [_, ..]) = (&failure, &layers[..]) {
            // The failure is reported even if the list cannot be.
            let _ = match args.json {
                true => Json::error(cause).with_layers(&layers).write(stdout().lock()),
                false => writeln!(stdout(), "{}", listed(&layers).trim_start()),
            };
        }
        failure
    };
    let session = session.map_err(listing)?;
    let decomposition = session.locator.decomposition().map_err(|error| listing(error.into()))?;
    let export = Export::info(decomposition).with_layers(&layers).with_exact(is_exact);
    let exact = if is_exact { exact::info(decomposition.map()) } else { String::new() };
    output.export(&session, export, || summary(decomposition) + &exact + &listed(&layers))
}

/// A line for each layer, under a headline.
fn listed(layers: &[Layer]) -> String {
    let names = layers.iter().map(|layer| printable(layer.name()));
    let Some(width) = names.clone().map(|name| name.chars().count().min(60)).max() else {
        return String::new();
    };
    let row = |(layer, name): (&Layer, String)| {
        let counts = layer.entities().map(|(kind, count)| format!("{count} {}", printable(kind)));
        let counts = counts.collect::<Vec<_>>().join(", ");
        let mark = if layer.is_read() { '*' } else { ' ' };
        let state = if layer.is_hidden() { " (off or frozen)" } else { "" };
        format!("\n{mark} {name:<width$}  {counts}{state}")
    };
    let rows: String = layers.iter().zip(names).map(row).collect();
    format!("\n{:<18}{}; those with * are read{rows}", "layers", layers.len())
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
