//! Figures 10 and 15: the vertices of an answer.

use fewray::{Feature, Patch, Pose};
use fewray_export::internal::{Colour, Key};
use fewray_plane::internal::Vec2;
use itertools::Itertools;

use crate::gallery::Gallery;
use crate::geometry::{TOLERANCE, ahead, vertex_position};
use crate::named::Named;
use crate::outcome::{Outcome, found};
use crate::page::Number::Figure;
use crate::sketch::{Sketch, area_key};

pub(crate) fn of_a_patch(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Figure(10),
        "Result vertices",
        "σ(e, d) is the set of poses that read d to the wall e. Its arcs lie on critical surfaces: \
         χ(v), where the beam touches the vertex v, and ψ(e′), where it starts on the wall e′. Two \
         arcs meet in a result vertex. In type (i) the beam touches two vertices (a), of which one may \
         end e (b). In type (ii) it starts on a wall and touches a vertex (c), which may end e (d) or \
         that wall (e).",
    );
    let examples = [
        (
            "0 0, 12 0.9, 12 5.2, 6.2 6.2 v₁, 12 7.4, 12 8 e, 0 8, 0 4.8, 4.8 3.8 v₂, 0 2",
            "6",
            ["v₁", "v₂"],
        ),
        ("0 0, 12 0.9, 12 8 v₁ e, 0 8, 0 6, 8 5 v₂, 0 2", "7", ["v₁", "v₂"]),
        ("1.4 4 e₁, 8.8 0, 12 2.1, 12 8 e, 0 8, 0 6.8, 4.6 6.3 v₃, 0 6", "6.2", ["v₃", "e₁"]),
        ("0 3 e₁, 12 0, 9 8 v₃ e, 0 8", "7.8", ["v₃", "e₁"]),
        ("0 0, 7.4 0.4, 6 5.2 v₃ e₁, 12 2.6, 12 8 e, 0 8", "4.6", ["v₃", "e₁"]),
    ];
    let mut meetings = Vec::new();
    for (ring, reading, names) in examples {
        let room = Named::new(ring)?;
        let (answer, features) =
            (room.locator.single(reading)?, [room.feature(names[0])?, room.feature(names[1])?]);
        let patches = room.patches(&answer)?;
        let arcs = || patches.iter().flat_map(Patch::loops).flat_map(|chain| chain.arcs());
        let is_corner = |pair: [Feature; 2]| pair == features || pair == [features[1], features[0]];
        let arc = found(
            arcs().find(|arc| is_corner([arc.feature(), arc.next().feature()])),
            "such corner",
        )?;
        meetings.extend(arcs().map(|arc| [arc.feature(), arc.next().feature()]));

        let mut sketch = Sketch::new(room.map())?;
        sketch.patches(&patches, Colour::BLUE)?;
        sketch.explain(area_key(Colour::BLUE), "σ(e, d), seen from above");
        sketch.mark_edge(room.edge("e")?);
        for (arc, colour) in [(arc, Colour::ORANGE), (arc.next(), Colour::GREEN)] {
            let surface = if matches!(arc.feature(), Feature::Edge(_)) { 'ψ' } else { 'χ' };
            sketch.trace(&arc.polyline(TOLERANCE)?, colour, 4.0);
            sketch.explain(
                Key::Line(colour),
                format!("its arc on {surface}({})", room.name(arc.feature())?),
            );
        }
        room.label(&mut sketch);
        let beam = sketch.sensor(arc.end_poses()[1], [answer.reading().to_f64(), 0.0]);
        sketch.label_line("d", beam, Colour::INK);
        sketch.explain_sensor("the result vertex", "its beam");
        let kind = if matches!(features[1], Feature::Edge(_)) { "ii" } else { "i" };
        gallery.add(sketch.finish(&format!("Type ({kind}), at d = {reading}")))?;
    }
    let count =
        |is_wanted: fn(&[Feature; 2]) -> bool| meetings.iter().filter(|it| is_wanted(it)).count();
    use Feature::{Edge, Heading, Vertex};
    let first = count(|pair| matches!(pair, [Vertex(_), Vertex(_)]));
    let second = count(|pair| matches!(pair, [Vertex(_), Edge(_)] | [Edge(_), Vertex(_)]));
    gallery.remark(
        "Every result vertex is of type (i) or (ii).",
        format!(
            "These five answers have {first} of type (i) and {second} of type (ii). At {} more, two walls \
             meet in a vertex, which the paper counts as type (ii), and at {} the beam runs along e.",
            count(|pair| matches!(pair, [Edge(_), Edge(_)])),
            count(|pair| pair.contains(&Heading)),
        ),
    );
    Ok(())
}

pub(crate) fn of_a_curve(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Figure(15),
        "The ends of antipodal curves",
        "A chord of length d₁ + d₂ slides with its ends on e₁ and e₂ until it touches a vertex v: a \
         reflex vertex (a), an end of e₁ (b) or an end of e₂ (c). Each such chord ends a curve, so \
         their number is the least size that an answer can have.",
    );
    let rings = [
        "1.4 4 e₂, 8.8 0, 12 2.1, 12 8 e₁, 0 8, 0 6.8, 4.6 6.3 v, 0 6",
        "0 3 e₂, 12 0, 8 8 v e₁, 0 8",
        "0 0, 5 0.6, 6 2.6 v e₂, 12 3.6, 12 8 e₁, 0 8",
    ];
    let (mut ends, mut touching) = (0, 0);
    for (ring, behind) in rings.into_iter().zip([3, 5, 3]) {
        let room = Named::new(ring)?;
        let (answer, readings) = (room.locator.antipodal(3, behind)?, [3.0, behind.into()]);
        let touches = |end: Pose, vertex| {
            let offset = Vec2::from(vertex_position(room.map(), vertex)) - end.position().into();
            let Vec2 { x, y } = offset.seen_along(Vec2::at_angle(end.heading()));
            y.hypot(x - x.clamp(-readings[1], readings[0])) < 1e-9
        };
        let all_ends = answer.curves().flat_map(|curve| curve.end_poses()).collect_vec();
        ends += all_ends.len();
        touching += all_ends
            .iter()
            .filter(|&&end| room.map().vertex_ids().any(|it| touches(end, it)))
            .count();

        let (walls, vertex) = ([room.edge("e₁")?, room.edge("e₂")?], room.vertex("v")?);
        let curves = answer.curves().filter(|it| [it.ahead(), it.behind()] == walls).collect_vec();
        let mut sketch = Sketch::new(room.map())?;
        for curve in &curves {
            sketch.trace(&curve.polyline(TOLERANCE)?, Colour::BLUE, 3.5);
        }
        let end =
            curves.iter().flat_map(|curve| curve.end_poses()).find(|&end| touches(end, vertex));
        let end = found(end, "such end")?;
        sketch.sensor(end, readings);
        room.label(&mut sketch);
        sketch.label_line("d₁", [end.position(), ahead(end, readings[0])], Colour::INK);
        sketch.label_line("d₂", [end.position(), ahead(end, -readings[1])], Colour::INK);
        sketch.explain(Key::Line(Colour::BLUE), "the positions that read d₁ to e₁ and d₂ to e₂");
        sketch.explain_sensor("an end of their curve", "its chord");
        gallery.add(sketch.finish(&format!("d₁ = 3 and d₂ = {behind}")))?;
    }
    gallery.compare(
        "At each end of a maximal curve, the chord touches a vertex.",
        format!("It does at {touching} of the {ends} ends in these three rooms, over all pairs of walls."),
        touching == ends,
    );
    Ok(())
}
