//! Figures 9 and 14: the two examples in which the cell method reports n times too many pieces.

use fewray::{AntipodalAnswer, Curve, EdgeId, Locator, Map, Method, Pose};
use fewray_export::internal::{Colour, Key, between, counted, edge_ends};

use crate::gallery::Gallery;
use crate::geometry::{TOLERANCE, ahead, meet, ratio, vertex_at};
use crate::maps::{self, APEX};
use crate::outcome::{Outcome, found};
use crate::page::Number::Figure;
use crate::sketch::{Sketch, area_key};
use crate::table::{METHODS, Table, power_of_n};

/// The counts are exact, and show their growth long before the largest sizes.
const MOST_VERTICES: usize = 256;

pub(crate) fn single(gallery: &mut Gallery, sizes: &[usize]) -> Outcome {
    gallery.begin(
        Figure(9),
        "Too many cells for one reading",
        "In a regular polygon, a short reading d to the wall e leaves one simple patch (a), but Θ(n) \
         cells have e as their ceiling and each holds a part of it (b). The plot (c) is our addition: it \
         counts over all walls, at d = 1/n.",
    );
    for (method, name) in METHODS.into_iter().rev() {
        let answer = maps::regular_polygon(12)?.with_method(method).single("0.45")?;
        let top = edge_with(answer.map(), |[from, to]| from[1] > 0.9 && to[1] > 0.9)?;
        let patches: Vec<_> = answer.patches().filter(|patch| patch.edge() == top).collect();
        let mut sketch = Sketch::new(answer.map())?;
        sketch.patches(&patches, Colour::GREEN)?;
        sketch.mark_edge(top);
        sketch.name_edge("e", top);
        if method == Method::Cells {
            sketch.explain(area_key(Colour::GREEN), "one cell's share of the answer for e");
        } else {
            let [from, to] = edge_ends(answer.map(), top);
            let [x, y] = between(from, to, 0.5);
            let beam = sketch.sensor(Pose::new(x, y - 0.45, 90_f64.to_radians()), [0.45, 0.0]);
            sketch.label_line("d", beam, Colour::INK);
            sketch.explain(area_key(Colour::GREEN), "the positions that read d = 0.45 to e");
            sketch.explain_sensor("a sensor", "its beam");
        }
        gallery.add(
            sketch.finish(&format!("{name}: {}", counted(patches.len(), "patch", "patches"))),
        )?;
    }
    let count = |locator: Locator, n: usize| Ok(locator.single(ratio(1, n as i64))?.arcs().len());
    let table = Table::of_counts(small(sizes), "arcs", maps::regular_polygon, count)?;
    growth(gallery, "suboptimal-single", &table, "arcs", 2)
}

pub(crate) fn antipodal(gallery: &mut Gallery, sizes: &[usize]) -> Outcome {
    gallery.begin(
        Figure(14),
        "Too many cells for two readings",
        "A triangle has Θ(n) reflex vertices vᵢ on its left side. Short readings d₁ = d₂ to e₁ and e₂ \
         leave one arc near their corner u (a). But each vᵢ limits a cell of its own, with u on its other \
         side, and each of those holds a piece of the arc (b). The plot (c) is our addition.",
    );
    for (method, name) in METHODS.into_iter().rev() {
        let answer = maps::dented_triangle(10)?.with_method(method).antipodal("1.5", "1.5")?;
        corner_picture(gallery, &answer, method, name)?;
    }
    let count = |locator: Locator, _| Ok(across_apex(&locator.antipodal("1.5", "1.5")?)?.1.len());
    let table = Table::of_counts(small(sizes), "curves", maps::dented_triangle, count)?;
    growth(gallery, "suboptimal-antipodal", &table, "curves", 1)
}

fn small(sizes: &[usize]) -> &[usize] {
    &sizes[..sizes.partition_point(|&n| n <= MOST_VERTICES)]
}

/// The top wall and the right one, and the curves that have these ahead and behind.
fn across_apex(answer: &AntipodalAnswer) -> Outcome<([EdgeId; 2], Vec<Curve<'_>>)> {
    let ahead = edge_with(answer.map(), |[from, _]| from == APEX)?;
    let walls = [ahead, edge_with(answer.map(), |[_, to]| to == APEX)?];
    Ok((walls, answer.curves().filter(|curve| [curve.ahead(), curve.behind()] == walls).collect()))
}

fn corner_picture(
    gallery: &mut Gallery,
    answer: &AntipodalAnswer,
    method: Method,
    name: &str,
) -> Outcome {
    let (map, (walls, curves)) = (answer.map(), across_apex(answer)?);
    let mut sketch = Sketch::new(map)?;
    let ends = || curves.iter().flat_map(Curve::end_poses);
    if method == Method::Cells {
        for end in ends() {
            sketch.line([ahead(end, -1.5), ahead(end, 1.5)], Colour::ORANGE, 1.0);
        }
        draw_left_sides(&mut sketch, map, walls)?;
    }
    sketch.sheet.draw_walls();
    for curve in &curves {
        sketch.trace(&curve.polyline(TOLERANCE)?, Colour::GREEN, 3.5);
    }
    ends().for_each(|end| sketch.line([end.position()], Colour::INK, 6.0));
    sketch.explain(Key::Line(Colour::GREEN), "the positions that read 1.5 to e₁ and to e₂");
    sketch.explain(Key::Dot, "an end of a curve, or a vertex");
    if method == Method::Cells {
        sketch.explain(Key::Line(Colour::ORANGE), "the chord at that end");
        sketch.explain(Key::Line(Colour::MUTED), "the left side of a cell, parallel to that chord");
    } else {
        let poses = found(curves.first(), "curve")?.polyline(TOLERANCE)?;
        let pose = poses[poses.len() / 2];
        let [back, front] = sketch.sensor(pose, [1.5, 1.5]);
        sketch.label(
            "d₁",
            [between(pose.position(), front, 0.5)],
            [-0.7, -0.7].into(),
            Colour::INK,
        );
        sketch.label("d₂", [between(pose.position(), back, 0.5)], [-0.7, -0.7].into(), Colour::INK);
        sketch.explain_sensor("a sensor", "its chord");
    }
    sketch.name_vertex("u", vertex_at(map, APEX)?);
    sketch.name_edge("e₁", walls[0]);
    sketch.name_edge("e₂", walls[1]);
    gallery.add(sketch.finish(&format!("{name}: {}", counted(curves.len(), "curve", "curves"))))
}

/// The reflex vertices, and the chords along which one takes over from the next as a limiting vertex.
fn draw_left_sides(sketch: &mut Sketch, map: &Map, walls: [EdgeId; 2]) -> Outcome {
    let dent: Vec<_> = map.edge_ids().filter(|edge| !walls.contains(edge)).collect();
    for &edge in &dent {
        let [from, to] = edge_ends(map, edge);
        let heading = (to[1] - from[1]).atan2(to[0] - from[0]);
        sketch.line(walls.map(|wall| meet(map, wall, from, heading)), Colour::MUTED, 0.8);
    }
    for (&edge, digit) in dent[1..].iter().zip('₁'..='₉') {
        sketch.name_vertex(&format!("v{digit}"), vertex_at(map, edge_ends(map, edge)[0])?);
    }
    Ok(())
}

fn edge_with(map: &Map, is_wanted: impl Fn([[f64; 2]; 2]) -> bool) -> Outcome<EdgeId> {
    found(map.edge_ids().find(|&edge| is_wanted(edge_ends(map, edge))), "such wall")
}

/// Holds the counts against the paper's: n to the `power` by cells, and a factor n less at best.
fn growth(gallery: &mut Gallery, name: &str, table: &Table, items: &str, power: u8) -> Outcome {
    gallery.add(table.plot("The size of the answer", items, &[(items, "")], power).draw())?;
    let claims = [("The cells cut the answer into", power), ("Its own size is", power - 1)];
    for ((method, method_name), (claim, power)) in METHODS.into_iter().zip(claims) {
        let exponent = table.exponent(items, method)?;
        gallery.compare(
            format!("{claim} Θ({}) {items}.", power_of_n(power)),
            format!("{method_name}: the exponent is {exponent:.2}."),
            exponent.round() == f64::from(power),
        );
    }
    gallery.add_table(name, table)
}
