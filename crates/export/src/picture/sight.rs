//! Pictures of what a point sees, and of a shortest path.

use fewray_map::Point;
use fewray_mesh::{ShortestPath, Sight};
use itertools::Itertools;

use super::colour::Colour;
use super::legend::Key;
use super::scene::Path;
use super::sheet::Sheet;
use super::wording::{counted, rounded};
use crate::sight::ring;

pub(super) fn region(sheet: &mut Sheet, sight: &Sight) -> String {
    let ring = ring(sight.sides(), sheet.detail(f64::INFINITY).tolerance);
    let outline = Path::ring(ring.iter().map(|&(point, _)| sheet.place(point)));
    let mut walls = Path::default();
    for (&(start, wall), &(end, _)) in ring.iter().circular_tuple_windows() {
        if wall.is_some() {
            walls.add_line([start, end].map(|point| sheet.place(point)));
        }
    }
    let [fill, edge] = [Colour::YELLOW.paler(0.55), Colour::YELLOW.towards(Colour::INK, 0.25)];
    sheet.scene.fill(outline.clone(), fill);
    sheet.scene.stroke(outline, edge, 0.4 * sheet.wall_width);
    sheet.draw_walls();
    sheet.scene.stroke(walls, Colour::ORANGE, 1.6 * sheet.wall_width);
    mark(sheet, sight.eye(), Colour::BLUE, "the point");
    sheet.explain(Key::Area([fill, edge]), "what it sees");
    sheet.explain(Key::Line(Colour::ORANGE), "wall that it sees");
    let range = sight.range().map(|range| format!(" within {}", rounded(range.to_f64())));
    let (eye, area) = (named(sight.eye()), rounded(sight.area()));
    format!("Seen from {eye}{}: an area of {area}", range.unwrap_or_default())
}

pub(super) fn path(sheet: &mut Sheet, ends: [&Point; 2], path: Option<&ShortestPath>) -> String {
    sheet.draw_walls();
    if let Some(path) = path {
        let line = Path::line(path.points().iter().map(|point| sheet.place(point.to_f64())));
        sheet.scene.stroke(line, Colour::BLUE, 1.2 + sheet.wall_width);
        sheet.explain(Key::Line(Colour::BLUE), "a shortest path");
    }
    mark(sheet, ends[0], Colour::GREEN, "the start");
    mark(sheet, ends[1], Colour::ORANGE, "the goal");
    let outcome = path.map_or("no path".into(), |path| {
        let bends = counted(path.vertices().len(), "bend", "bends");
        format!("{} long, with {bends}", rounded(path.length()))
    });
    format!("From {} to {}: {outcome}", named(ends[0]), named(ends[1]))
}

fn mark(sheet: &mut Sheet, point: &Point, colour: Colour, meaning: &str) {
    let centre = sheet.place(point.to_f64());
    sheet.scene.discs(Path::line([centre]), colour, 9.0);
    sheet.explain(Key::Disc(colour), meaning);
}

fn named(point: &Point) -> String {
    format!("({})", point.to_f64().map(rounded).join(", "))
}
