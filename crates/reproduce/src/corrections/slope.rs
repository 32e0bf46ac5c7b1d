//! Correction 7: vertical walls.

use fewray_export::internal::{Colour, Key, edge_ends};

use crate::gallery::Gallery;
use crate::geometry::TOLERANCE;
use crate::named::Named;
use crate::outcome::Outcome;
use crate::page::Number::Correction;
use crate::results;
use crate::sketch::Sketch;

pub(crate) fn vertical_walls(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Correction(7),
        "A vertical wall has no slope",
        "The formulas of section 2 and appendix A write a wall as y = mx + b. Fewray uses vectors.",
    );
    let room = Named::new("0 0, 10 0 e^C_t, 10 8, 0 8, 0 5.6, 7.5 4 v, 0 2.4")?;
    let (answer, ceiling) = (room.locator.single(5)?, room.edge("e^C_t")?);
    let feature = room.feature("v")?;
    let arcs = answer
        .arcs()
        .filter(|arc| arc.feature() == feature && arc.boundary_loop().patch().edge() == ceiling);
    let (mut sketch, mut residual) = (Sketch::new(room.map())?, 0.0_f64);
    sketch.mark_edge(ceiling);
    for arc in arcs {
        let poses = arc.polyline(TOLERANCE)?;
        sketch.trace(&poses, Colour::BLUE, 3.5);
        sketch.sensor(poses[poses.len() / 2], [5.0, 0.0]);
        residual = residual.max(results::conchoid_residual(&answer, arc)?);
    }
    room.label(&mut sketch);
    sketch.explain(Key::Line(Colour::BLUE), "the conchoid of v");
    sketch.explain_sensor("a sensor", "its beam");
    gallery.add(sketch.finish("Reading 5 to a vertical ceiling"))?;
    let [[x0, y0], [x1, y1]] = edge_ends(room.map(), ceiling);
    gallery.compare(
        "The conchoid's equation is written with the ceiling's slope.",
        format!(
            "That is {} / {}. With the ceiling's normal instead, the curve {}.",
            y1 - y0,
            x1 - x0,
            results::fit(residual)
        ),
        ((y1 - y0) / (x1 - x0)).is_finite(),
    );
    Ok(())
}
