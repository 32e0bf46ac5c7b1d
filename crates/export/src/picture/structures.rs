//! Pictures of what is built from a map: its visibility graph and its decomposition.

use fewray_map::internal::boundary;
use fewray_map::{Direction, Map, Point};
use fewray_rtd::{Cell, Decomposition};
use fewray_visibility::VisibilityGraph;

use super::colour::Colour;
use super::legend::Key;
use super::scene::Path;
use super::sheet::Sheet;
use super::wording::{counted, rounded};

/// More lines than this make a large file.
const MOST_EDGES: f64 = 150_000.0;

/// Finer lines than this are too faint to see.
const FINEST: f64 = 0.05;

pub(super) fn map_caption(map: &Map) -> String {
    let rooms = counted(map.room_count(), "room", "rooms");
    let holes = counted(map.hole_count(), "hole", "holes");
    format!("{rooms}, {holes}, {}", counted(map.vertex_count(), "vertex", "vertices"))
}

pub(super) fn visibility(sheet: &mut Sheet, map: &Map, graph: &VisibilityGraph) -> String {
    let place = |vertex| sheet.place(boundary(map).position(vertex));
    let segments = || graph.edges().map(|ends| ends.map(place));
    let length: f64 = segments().map(|[from, to]| (to[0] - from[0]).hypot(to[1] - from[1])).sum();
    // The denser the graph, the finer its lines, so that their ink would cover half of free space.
    let width = 0.5 * map.area().to_f64() * sheet.scale().powi(2) / length;
    // Past that, all the edges would only make a solid blot.
    let blot = (3.0 * width / FINEST).max(2000.0 / graph.edge_count() as f64);
    let share = blot.min(MOST_EDGES / graph.edge_count() as f64);
    let (mut lines, mut vertices, mut shown) = (Path::default(), Path::default(), 0);
    for (_, ends) in segments().enumerate().filter(|&(index, _)| phase(index) < share) {
        lines.add_line(ends);
        shown += 1;
    }
    map.vertex_ids().for_each(|vertex| vertices.add_line([place(vertex)]));

    let colour = Colour::BLUE.paler(if width < FINEST { 0.2 } else { 0.0 });
    sheet.scene.stroke(lines, colour, width.clamp(FINEST, 1.1));
    sheet.draw_walls();
    if map.vertex_count() <= 600 {
        sheet.scene.stroke(vertices, Colour::INK, 18.0 / (map.vertex_count() as f64).powf(0.28));
    }
    let edges = counted(graph.edge_count(), "edge", "edges");
    let meaning = match shown < graph.edge_count() {
        true => format!("visibility edge (a sample of {})", counted(shown, "edge", "edges")),
        false => "visibility edge".to_owned(),
    };
    sheet.explain(Key::Line(Colour::BLUE), meaning);
    format!("Visibility graph: {}, {edges}", counted(map.vertex_count(), "vertex", "vertices"))
}

/// Steps of the golden ratio spread a sample evenly, and fall into no rhythm with the graph.
fn phase(index: usize) -> f64 {
    (index as f64 * std::f64::consts::GOLDEN_RATIO).fract()
}

pub(super) fn decomposition(sheet: &mut Sheet, all: &Decomposition, heading: &Direction) -> String {
    let count = draw_trapezoids(sheet, all.trapezoids_at(heading));
    let degrees = rounded(heading.to_radians().to_degrees().rem_euclid(360.0));
    sheet.explain(Key::Area([tint(2), Colour::MUTED]), "trapezoid, tinted by the wall ahead");
    sheet.explain(Key::Pointer(heading.to_radians()), "the heading");
    format!("Decomposition at {degrees}°: {}", counted(count, "trapezoid", "trapezoids"))
}

/// Draws the cells' trapezoids, and counts them.
pub fn draw_trapezoids<'a>(
    sheet: &mut Sheet,
    trapezoids: impl Iterator<Item = (Cell<'a>, [Point; 4])>,
) -> usize {
    let (mut fills, mut sides, mut count) = (vec![Path::default(); TINTS], Path::default(), 0_u32);
    for (cell, corners) in trapezoids {
        let [a, b, c, d] = corners.map(|corner| sheet.place(corner.to_f64()));
        fills[cell.ceiling().index() % TINTS].add_ring([a, b, c, d]);
        sides.add_line([b, c]);
        sides.add_line([d, a]);
        count += 1;
    }
    fills.into_iter().enumerate().for_each(|(index, fill)| sheet.scene.fill(fill, tint(index)));
    sheet.scene.stroke(sides, Colour::MUTED, (4.0 / f64::from(count).powf(0.33)).clamp(0.2, 1.0));
    count as usize
}

const TINTS: usize = 11;

/// Walls with neighbouring numbers get hues far apart.
fn tint(index: usize) -> Colour {
    Colour::of_heading(std::f64::consts::TAU * (4 * index) as f64 / TINTS as f64).paler(0.62)
}
