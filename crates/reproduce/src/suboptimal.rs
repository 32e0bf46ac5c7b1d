//! The two examples in which the cell method reports n times too many pieces.

use fewray::{AntipodalAnswer, Curve, EdgeId, Locator, Map, Method, Pose};
use fewray_export::internal::{Colour, Key};
use fewray_export::internal::{counted, edge_ends};

use crate::gallery::Gallery;
use crate::maps::{self, APEX, ratio};
use crate::outcome::Outcome;
use crate::sketch::{self, TOLERANCE, found};
use crate::table::{METHODS, Table};

/// The counts are exact, and show their growth long before the largest sizes.
const MOST_VERTICES: usize = 256;

pub(crate) fn single(gallery: &mut Gallery, sizes: &[usize]) -> Outcome {
    gallery.begin(
        "suboptimal-single",
        "Where cells are too many: one reading",
        "In a regular polygon, a short reading to one wall leaves one patch (a), which Θ(n) cells \
         cut up (b). Over all walls, that is Θ(n²) arcs for Θ(n) (c, at the reading 1/n).",
    );
    for (method, name) in METHODS.into_iter().rev() {
        let answer = maps::regular_polygon(12)?.with_method(method).single("0.45")?;
        let top = edge_with(answer.map(), |[from, to]| from[1] > 0.9 && to[1] > 0.9)?;
        let patches: Vec<_> = answer.patches().filter(|patch| patch.edge() == top).collect();
        let mut sheet = sketch::sheet(answer.map())?;
        sketch::patches(&mut sheet, &patches, Colour::GREEN)?;
        sketch::mark_edge(&mut sheet, answer.map(), top);
        sheet.explain(sketch::area_key(Colour::GREEN), "reading 0.45 to the bold wall");
        gallery.add(
            &sheet.finish(&format!("{name}: {}", counted(patches.len(), "patch", "patches"))),
        )?;
    }
    let count = |locator: Locator, n: usize| Ok(locator.single(ratio(1, n as i64))?.arcs().len());
    counts(gallery, sizes, "arcs", maps::regular_polygon, count)
}

pub(crate) fn antipodal(gallery: &mut Gallery, sizes: &[usize]) -> Outcome {
    gallery.begin(
        "suboptimal-antipodal",
        "Where cells are too many: two readings",
        "A short chord across the top right corner leaves one arc (a). Each reflex vertex limits a \
         cell of its own, so the cell method cuts that arc into Θ(n) pieces (b, c).",
    );
    for (method, name) in METHODS.into_iter().rev() {
        let answer = maps::dented_triangle(10)?.with_method(method).antipodal("1.5", "1.5")?;
        corner_picture(gallery, &answer, method, name)?;
    }
    let count = |locator: Locator, _| Ok(across_apex(&locator.antipodal("1.5", "1.5")?)?.len());
    counts(gallery, sizes, "curves", maps::dented_triangle, count)
}

/// The curves that face the top wall, with the right wall behind.
fn across_apex(answer: &AntipodalAnswer) -> Outcome<Vec<Curve<'_>>> {
    let ahead = edge_with(answer.map(), |[from, _]| from == APEX)?;
    let behind = edge_with(answer.map(), |[_, to]| to == APEX)?;
    Ok(answer.curves().filter(|curve| [curve.ahead(), curve.behind()] == [ahead, behind]).collect())
}

fn corner_picture(
    gallery: &mut Gallery,
    answer: &AntipodalAnswer,
    method: Method,
    name: &str,
) -> Outcome {
    let (map, curves) = (answer.map(), across_apex(answer)?);
    let mut sheet = sketch::sheet(map)?;
    let ends = || curves.iter().flat_map(Curve::end_poses);
    for end in ends() {
        let chord = [-1.5, 1.5].map(|distance| sketch::ahead(end, distance));
        sketch::line(&mut sheet, chord, Colour::ORANGE.paler(0.3), 1.0);
    }
    sheet.draw_walls();
    for curve in &curves {
        let positions = curve.polyline(TOLERANCE)?.into_iter().map(Pose::position);
        sketch::line(&mut sheet, positions, Colour::GREEN, 3.5);
    }
    ends().for_each(|end| sketch::line(&mut sheet, [end.position()], Colour::INK, 6.0));
    sheet.explain(Key::Line(Colour::GREEN), "readings 1.5 to the top and 1.5 to the right wall");
    sheet.explain(Key::Line(Colour::ORANGE.paler(0.3)), "the chord where a curve ends");
    if method == Method::Cells {
        for vertex in map.vertex_ids().filter_map(|vertex| map.vertex(vertex)) {
            sketch::disc(&mut sheet, vertex.to_f64(), Colour::YELLOW);
        }
        sheet.explain(Key::Disc(Colour::YELLOW), "the limiting vertices of the cells");
    }
    gallery.add(&sheet.finish(&format!("{name}: {}", counted(curves.len(), "curve", "curves"))))
}

fn edge_with(map: &Map, is_wanted: impl Fn([[f64; 2]; 2]) -> bool) -> Outcome<EdgeId> {
    found(map.edge_ids().find(|&edge| is_wanted(edge_ends(map, edge))), "such wall")
}

/// Plots how many `items` each method reports, against the size of the map.
fn counts(
    gallery: &mut Gallery,
    sizes: &[usize],
    items: &'static str,
    polygon: fn(usize) -> Outcome<Locator>,
    count: impl Fn(Locator, usize) -> Outcome<usize>,
) -> Outcome {
    let mut table = Table::default();
    for &n in sizes.iter().filter(|&&n| n <= MOST_VERTICES) {
        let locator = polygon(n)?;
        for (method, _) in METHODS {
            let pieces = count(locator.clone().with_method(method), n)?;
            table.record(items, method, n, pieces as f64);
        }
    }
    gallery.add(&table.plot("The size of the answer", items, &[(items, "")]).draw())?;
    gallery.add_table(&table)
}
