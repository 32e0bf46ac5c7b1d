//! Marks that several figures draw on a map.

use fewray::{Direction, EdgeId, Map, Patch, Pose, VertexId};
use fewray_export::internal::edge_ends;
use fewray_export::internal::{Colour, Key, Path, Sheet};

use crate::outcome::Outcome;

/// Of a panel, so that its text can be read with two or three side by side.
pub(crate) const WIDTH: f64 = 560.0;

/// For curves on maps a few units across.
pub(crate) const TOLERANCE: f64 = 2e-4;

pub(crate) fn sheet(map: &Map) -> Outcome<Sheet> {
    Ok(Sheet::new(map, None, WIDTH)?)
}

pub(crate) fn direction(dx: i64, dy: i64) -> Direction {
    Direction::new(dx, dy).expect("the vector is not zero")
}

/// A figure picks its example from what was computed; this is the failure if there is none.
pub(crate) fn found<T>(example: Option<T>, what: &str) -> Outcome<T> {
    example.ok_or_else(|| format!("the figure's map has no {what}").into())
}

pub(crate) fn vertex_position(map: &Map, vertex: VertexId) -> [f64; 2] {
    map.vertex(vertex).expect("the vertex is this map's").to_f64()
}

pub(crate) fn path(sheet: &Sheet, points: impl IntoIterator<Item = [f64; 2]>) -> Path {
    Path::line(points.into_iter().map(|point| sheet.place(point)))
}

/// A line through points of the map.
pub(crate) fn line(
    sheet: &mut Sheet,
    points: impl IntoIterator<Item = [f64; 2]>,
    colour: Colour,
    width: f64,
) {
    sheet.scene.stroke(path(sheet, points), colour, width);
}

pub(crate) fn disc(sheet: &mut Sheet, centre: [f64; 2], colour: Colour) {
    sheet.scene.discs(path(sheet, [centre]), colour, 8.0);
}

/// Draws the walls, with one of them in bold.
pub(crate) fn mark_edge(sheet: &mut Sheet, map: &Map, edge: EdgeId) {
    sheet.draw_walls();
    line(sheet, edge_ends(map, edge), Colour::INK, 6.0);
}

/// The point that lies `distance` ahead of a pose.
pub(crate) fn ahead(pose: Pose, distance: f64) -> [f64; 2] {
    let (sin, cos) = pose.heading().sin_cos();
    [pose.x() + distance * cos, pose.y() + distance * sin]
}

/// A sensor with its beams.
pub(crate) fn sensor(sheet: &mut Sheet, pose: Pose, [forward, backward]: [f64; 2]) {
    line(sheet, [ahead(pose, -backward), ahead(pose, forward)], Colour::ORANGE, 2.2);
    disc(sheet, pose.position(), Colour::SOLID);
}

pub(crate) fn explain_sensor(sheet: &mut Sheet, meaning: &str) {
    sheet.explain(Key::Disc(Colour::SOLID), meaning);
    sheet.explain(Key::Line(Colour::ORANGE), "its beam");
}

/// Fills the positions of some patches, and draws each one's arcs over them.
pub(crate) fn patches(sheet: &mut Sheet, patches: &[Patch], colour: Colour) -> Outcome {
    for patch in patches {
        sheet.scene.fill(sheet.outline(&patch.positions(TOLERANCE)?), colour.paler(0.78));
    }
    let width = if patches.len() > 100 { 0.35 } else { 1.4 };
    for arc in patches.iter().flat_map(Patch::loops).flat_map(|chain| chain.arcs()) {
        line(sheet, arc.polyline(TOLERANCE)?.into_iter().map(Pose::position), colour, width);
    }
    Ok(())
}

pub(crate) fn area_key(colour: Colour) -> Key {
    Key::Area([colour.paler(0.78), colour])
}
