//! Figure 13: the changes that one edge of the visibility graph causes.

use fewray::{Change, Feature};
use fewray_export::internal::{Colour, Key, edge_ends};
use itertools::Itertools;

use crate::gallery::Gallery;
use crate::geometry::{distance, meet, towards, vertex_position};
use crate::named::Named;
use crate::outcome::Outcome;
use crate::page::Number::Figure;
use crate::sketch::Sketch;

pub(crate) fn sweep_round_a_vertex(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Figure(13),
        "Events of the sweep round a vertex",
        "The ray that turns about v meets u at the heading θ. A vertex is reflex relative to that line if \
         both its walls are on one side of it, so that a beam can pass. Neither is in (a), one is in (b) \
         and (c), and both are in (d). Each event gives a few changes, as tuples of a wall, a heading \
         and a reading. The paper lists those of (b), and calls the other cases analogous.",
    );
    let examples = [
        ("0 1.5 e₁, 5 0 v e₂, 10.5 2, 11 5.4 e₃, 6 7 u e₄, 1 5.5", "Neither u nor v is reflex"),
        (
            "0.6 1.8 e₁, 5 0 v e₂, 11 1.5, 10.5 7.3 e₄, 0.5 6.6, 0 4.9, 5.5 3.5 u e₃",
            "Only u is reflex",
        ),
        (
            "0 0 e₁, 11 0.7, 10.6 2.2, 5.5 3.5 v e₂, 11 5.2 e₃, 6 7 u e₄, 0.6 5.6",
            "Only v is reflex",
        ),
        (
            "0 0 e₁, 11 0.6, 10.6 3.8 e₃, 5.8 4.8 u, 11 6.2, 10 7.4 e₄, 0.6 7, 0.2 3.6 e₂, 5.4 2.2 v, 0.6 1.2",
            "Both u and v are reflex",
        ),
    ];
    for (ring, caption) in examples {
        let room = Named::new(ring)?;
        let (map, pair) = (room.map(), [room.vertex("v")?, room.vertex("u")?]);
        let (forward, [v, u]) = (towards(map, pair)?, pair.map(|it| vertex_position(map, it)));
        let is_in_line = |change: &Change| {
            change.heading().is_some_and(|it| [&forward, &forward.opposite()].contains(&it))
        };
        let changes = room.locator.changes()?.into_iter().filter(is_in_line).collect_vec();
        let mut tuples = Vec::new();
        for change in &changes {
            let name = room.name(Feature::Edge(change.edge()))?;
            tuples.push(tuple(name, change.heading() == Some(&forward), change.reading().to_f64()));
        }
        let tuples = tuples.into_iter().sorted().dedup().collect_vec();

        let mut sketch = Sketch::new(map)?;
        sketch.sheet.draw_walls();
        for edge in changes.iter().map(Change::edge).dedup() {
            sketch.line(edge_ends(map, edge), Colour::ORANGE, 4.0);
        }
        let far_end = |name| room.edge(name).map(|wall| meet(map, wall, v, forward.to_radians()));
        let [behind, beyond] = [far_end("e₁")?, far_end("e₄")?];
        for extension in [[behind, v], [u, beyond]].into_iter().filter(|&it| distance(it) > 0.1) {
            sketch.dashed(extension, Colour::BLUE);
            sketch.label_line(&format!("{:.2}", distance(extension)), extension, Colour::BLUE);
        }
        sketch.line([v, u], Colour::BLUE, 3.0);
        room.label(&mut sketch);
        sketch.label_line(&format!("{:.2}", distance([v, u])), [v, u], Colour::BLUE);
        sketch.explain(Key::Line(Colour::BLUE), "the free line through v and u, with its lengths");
        sketch.explain(Key::Line(Colour::ORANGE), "a wall whose answer changes along that line");
        gallery.add(sketch.finish(&format!("{caption}: {} tuples", tuples.len())))?;

        let (panel, computed) = (gallery.last_panel(), tuples.join(", "));
        if panel == "(b)" {
            let (near, far) = (distance([v, u]), distance([v, beyond]));
            let back = [("e₁", near), ("e₁", far), ("e₂", near), ("e₂", far)]
                .map(|(name, d)| tuple(name, false, d));
            let listed =
                [back.join(", "), tuple("e₃", true, near), tuple("e₄", true, far)].join(", ");
            gallery.compare(format!("{panel} {listed}"), &computed, listed == computed);
        } else {
            gallery.remark(format!("{panel} A constant number of tuples."), computed);
        }
    }
    Ok(())
}

fn tuple(wall: &str, is_forward: bool, reading: f64) -> String {
    format!("({wall}, {}, {reading:.2})", if is_forward { "θ" } else { "θ + π" })
}
