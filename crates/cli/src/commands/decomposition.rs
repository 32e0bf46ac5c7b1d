//! `decomposition`: the trapezoids that tile a map at one heading.

use fewray::io::Export;
use fewray::io::internal::is_flat;
use fewray::{Cell, Direction, Map};
use serde::Serialize;

use crate::args::{MapArgs, OutputArgs, heading};
use crate::failure::Outcome;
use crate::output::Output;
use crate::progress::Stage;
use crate::session::Session;
use crate::wording::{counted, degrees, edge_ends};

#[derive(Serialize)]
struct Tiling {
    trapezoids: Vec<Trapezoid>,
}

#[derive(Serialize)]
struct Trapezoid {
    corners: [[f64; 2]; 4],
    ceiling: [[f64; 2]; 2],
    floor: [[f64; 2]; 2],
    headings: [f64; 2],
}

pub(super) fn run(map: &MapArgs, towards: &str, output: &OutputArgs) -> Outcome {
    let output = Output::new(output, &["json", "svg", "png"], &[&map.path])?;
    let heading = heading(towards)?;
    let session = Session::open(map)?;
    let decomposition = session.locator.decomposition()?;
    session.progress.begin(Stage::Query);
    let cells = decomposition.cells_at(&heading);
    let trapezoids = cells.filter_map(|cell| trapezoid(decomposition.map(), &cell, &heading));
    let tiling = Tiling { trapezoids: trapezoids.collect() };
    output.record(&session, &tiling, Some(Export::decomposition(decomposition, &heading)), || {
        let (count, heading) = (tiling.trapezoids.len(), degrees(heading.to_radians()));
        let cells = decomposition.cell_count();
        format!("{} at {heading}, of {cells} cells in a full turn", counted(count, "trapezoid"))
    })
}

/// `None` for a cell that only begins to open at this heading.
fn trapezoid(map: &Map, cell: &Cell<'_>, heading: &Direction) -> Option<Trapezoid> {
    let corners = cell.trapezoid(heading)?;
    (!is_flat(&corners)).then(|| Trapezoid {
        corners: corners.map(|corner| corner.to_f64()),
        ceiling: edge_ends(map, cell.ceiling()),
        floor: edge_ends(map, cell.floor()),
        headings: cell.headings().map(|end| end.to_radians()),
    })
}
