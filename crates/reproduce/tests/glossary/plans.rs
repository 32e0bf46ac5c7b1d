//! The figures that show a map from above.

use fewray::{Decomposition, Direction, Map, Pose};
use fewray_export::internal::{Anchor, Colour, Font, Key, Path, Scene, Sheet, between};
use fewray_rtd::internal::tables;

use crate::example::{Example, READING, TIP};

fn sheet(map: &Map) -> Sheet {
    Sheet::new(map, None, 520.0).unwrap()
}

fn path(sheet: &Sheet, points: impl IntoIterator<Item = [f64; 2]>) -> Path {
    Path::line(points.into_iter().map(|point| sheet.place(point)))
}

fn line(sheet: &mut Sheet, points: impl IntoIterator<Item = [f64; 2]>, colour: Colour, width: f64) {
    sheet.scene.stroke(path(sheet, points), colour, width);
}

fn disc(sheet: &mut Sheet, centre: [f64; 2], colour: Colour) {
    sheet.scene.discs(path(sheet, [centre]), colour, 9.0);
}

fn label(sheet: &mut Sheet, text: &str, at: [f64; 2], [right, down]: [f64; 2]) {
    let [x, y] = sheet.place(at);
    sheet.scene.text(text, [x + right, y + down], Font::new(17.0).anchored(Anchor::Middle));
}

pub(crate) fn chain() -> Scene {
    let map: Map = "POLYGON ((0 0, 12 0, 12 6, 8 4, 7 6, 0 6, 4 2, 0 2, 0 0))".parse().unwrap();
    let (decomposition, mut sheet) = (Decomposition::new(&map).unwrap(), sheet(&map));
    let tables = tables(&decomposition);
    let position = |vertex| map.vertex(vertex).unwrap().to_f64();
    let edges: Vec<_> =
        tables.slivers(0..tables.stored_count()).map(|id| tables.cell(id)).collect();
    let in_chain = |event| edges.iter().filter(move |edge| edge.begin == event);
    let longest = edges.iter().map(|edge| edge.begin).max_by_key(|&it| in_chain(it).count());
    let ends = |corners: [_; 2]| corners.map(|corner| position(tables.boundary().vertex(corner)));
    for edge in &edges {
        line(&mut sheet, ends([edge.left, edge.right]), Colour::BLUE, 1.0);
    }
    sheet.draw_walls();
    for edge in in_chain(longest.unwrap()) {
        line(&mut sheet, ends([edge.left, edge.right]), Colour::ORANGE, 4.0);
    }
    map.vertex_ids().for_each(|vertex| disc(&mut sheet, position(vertex), Colour::PAPER));
    sheet.explain(Key::Line(Colour::BLUE), "visibility edge, as each wall is");
    sheet.explain(Key::Line(Colour::ORANGE), "a chain of three");
    sheet.finish(&format!("n = {}, E = {}", map.edge_count(), edges.len()))
}

pub(crate) fn cell(example: &Example) -> Scene {
    let (map, heading) = (example.tables().map(), Direction::new(1, 8).unwrap());
    let mut sheet = sheet(map);
    for (cell, corners) in example.decomposition.trapezoids_at(&heading) {
        let [a, b, c, d] = corners.map(|corner| corner.to_f64());
        line(&mut sheet, [a, b, c, d, a], Colour::MUTED, 1.0);
        if map.vertex(cell.left_vertex()).unwrap().to_f64() == TIP {
            sheet.scene.fill(path(&sheet, [a, b, c, d]), Colour::BLUE.paler(0.8));
            line(&mut sheet, [a, d], Colour::BLUE, 3.0);
            line(&mut sheet, [b, c], Colour::BLUE, 3.0);
            line(&mut sheet, [between(a, b, 0.75), between(d, c, 0.75)], Colour::ORANGE, 2.0);
            label(&mut sheet, "ceiling", between(d, c, 0.35), [0.0, 22.0]);
            label(&mut sheet, "floor", between(a, b, 0.35), [0.0, -14.0]);
        }
    }
    sheet.explain(Key::Line(Colour::BLUE), "the cell's two spokes");
    sheet.explain(Key::Line(Colour::ORANGE), "an opening");
    sheet.explain(Key::Pointer(heading.to_radians()), "the heading");
    sheet.finish("A cell at one of its headings")
}

pub(crate) fn fan(example: &Example) -> Scene {
    let (tables, mut sheet) = (example.tables(), sheet(example.tables().map()));
    let (boundary, corner) = (tables.boundary(), example.corner);
    let [first, last] =
        [boundary.outgoing(corner), boundary.incoming(corner)].map(|it| tables.edge_heading(it));
    for (index, sector) in tables.fan(corner, [first, last.opposite()]).enumerate() {
        let [from, to] =
            [sector.begin, sector.end].map(|at| example.meet(sector.edge, example.radians(at)));
        let tint = Colour::BLUE.paler([0.65, 0.85][index % 2]);
        sheet.scene.fill(path(&sheet, [TIP, from, to]), tint);
    }
    sheet.draw_walls();
    disc(&mut sheet, TIP, Colour::PAPER);
    sheet.explain(Key::Area([Colour::BLUE.paler(0.65); 2]), "a sector, which ends on one edge");
    sheet.finish("The fan of a corner")
}

pub(crate) fn spoke(example: &Example) -> Scene {
    let (slice, mut sheet) = (&example.slices[1], sheet(example.tables().map()));
    let ends = |at| [slice.high.floor, slice.high.ceiling].map(|edge| example.meet(edge, at));
    for heading in example.headings(slice, 12) {
        line(&mut sheet, ends(heading), Colour::MUTED.paler(0.4), 1.0);
    }
    let [behind, ahead] = ends(example.radians(slice.headings[0]));
    line(&mut sheet, [TIP, ahead], Colour::GREEN, 4.0);
    line(&mut sheet, [behind, TIP], Colour::BLUE, 4.0);
    label(&mut sheet, "near", between(TIP, ahead, 0.5), [32.0, 8.0]);
    label(&mut sheet, "behind", between(TIP, behind, 0.5), [-42.0, 0.0]);
    sheet.draw_walls();
    disc(&mut sheet, TIP, Colour::PAPER);
    sheet.explain(Key::Line(Colour::MUTED.paler(0.4)), "the same spoke at later headings");
    sheet.finish("A spoke; far = near + behind")
}

pub(crate) fn result(example: &Example) -> Scene {
    let mut sheet = sheet(example.tables().map());
    sheet.draw_walls();
    for arc in &example.arcs {
        line(&mut sheet, arc.iter().copied().map(Pose::position), Colour::ORANGE, 4.0);
        for end in [arc[0], arc[arc.len() - 1]] {
            let hit = example.meet(example.slices[0].low.ceiling, end.heading());
            line(&mut sheet, [end.position(), hit], Colour::MUTED, 1.5);
            disc(&mut sheet, end.position(), Colour::ORANGE);
        }
    }
    sheet.explain(Key::Line(Colour::ORANGE), "result edge");
    sheet.explain(Key::Disc(Colour::ORANGE), "result vertex");
    sheet.explain(Key::Line(Colour::MUTED), "its rod");
    sheet.finish(&format!("Rods of length {READING} that touch the spike and the top edge"))
}
