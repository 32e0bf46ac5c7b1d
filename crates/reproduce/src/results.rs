//! Figures 7 and 8: one cell's share of an answer.

use fewray::{
    AnswerSide, Arc, Direction, Feature, Method, Patch, Pose, Region, Shape, SingleAnswer,
};
use fewray_export::internal::{Colour, Key, edge_ends};
use fewray_plane::internal::Vec2;

use crate::fates::within;
use crate::gallery::Gallery;
use crate::geometry::{TOLERANCE, cell_of, corners, vertex_position};
use crate::named::Named;
use crate::outcome::{Outcome, found};
use crate::page::Number::Figure;
use crate::sketch::{Sketch, area_key};

/// A curve that is this near to satisfying its equation differs by rounding only.
const ROUNDING: f64 = 1e-9;

/// What bounds a cell's share on one side.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Circle,
    /// A conchoid whose vertex is between the sensor and the wall.
    VertexAhead,
    VertexBehind,
    Floor,
}

fn side(arc: &Arc) -> Option<Side> {
    match (arc.feature(), arc.shape()) {
        (Feature::Edge(_), _) => Some(Side::Floor),
        (_, Shape::Circle { .. }) => Some(Side::Circle),
        (_, Shape::Conchoid { pole: [x, y], .. }) => {
            let is_ahead = |pose: &Pose| {
                (x - pose.x()) * pose.heading().cos() + (y - pose.y()) * pose.heading().sin() > 0.0
            };
            match arc.end_poses().each_ref().map(is_ahead) {
                [true, true] => Some(Side::VertexAhead),
                [false, false] => Some(Side::VertexBehind),
                _ => None,
            }
        }
        _ => None,
    }
}

pub(crate) fn curve_types(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Figure(7),
        "The curve types",
        "As a cell's left side turns about its limiting vertex, the sensor on it that reads d draws a \
         curve. It is a circular arc if the vertex is on the ceiling (type A), and otherwise a conchoid \
         of Nicomedes (type B).",
    );
    let examples = [
        (Side::Circle, "0 1, 12 0, 11 7.4 e^C_t, 5 7 v", "4", "Type A: a circular arc"),
        (
            Side::VertexAhead,
            "0 0, 12 0.5, 11 8.4 e^C_t, 0 8, 0 7, 5.5 6.4 v, 0 5.4",
            "5",
            "Type B: a conchoid, with the vertex ahead",
        ),
        (
            Side::VertexBehind,
            "0 0, 12 0.5, 11.5 7.4 e^C_t, 0 7, 0 3.2, 5.5 2 v, 0 1.2",
            "3",
            "Type B: a conchoid, with the vertex behind",
        ),
    ];
    for (wanted, ring, reading, caption) in examples {
        let room = Named::new(ring)?;
        let answer = room.locator.clone().with_method(Method::Cells).single(reading)?;
        let features = (room.edge("e^C_t")?, room.feature("v")?, AnswerSide::Right);
        let turn = |arc: &Arc| (arc.end_poses()[1].heading() - arc.end_poses()[0].heading()).abs();
        let is_left_side = |arc: &Arc| {
            (arc.boundary_loop().patch().edge(), arc.feature(), arc.answer_side()) == features
        };
        let arcs = answer.arcs().filter(|arc| is_left_side(arc) && side(arc) == Some(wanted));
        let arc = found(arcs.max_by(|a, b| turn(a).total_cmp(&turn(b))), "such curve")?;
        curve(gallery, &answer, arc, caption)?;
        if wanted != Side::Circle {
            let (panel, residual) = (gallery.last_panel(), conchoid_residual(&answer, arc)?);
            gallery.compare(
                format!("{panel} The curve has the equation of appendix A.1."),
                format!("It {}.", fit(residual)),
                residual < ROUNDING,
            );
        }
    }
    Ok(())
}

fn pole(answer: &SingleAnswer, arc: Arc) -> Outcome<[f64; 2]> {
    let Feature::Vertex(vertex) = arc.feature() else { return found(None, "limiting vertex") };
    Ok(vertex_position(answer.map(), vertex))
}

/// How far an arc's points are from (h − a)² r² = d² h², at worst. Seen from the pole, r is a point's
/// distance, and h and a are its height and the ceiling's, along the ceiling's normal.
pub(crate) fn conchoid_residual(answer: &SingleAnswer, arc: Arc) -> Outcome<f64> {
    let (pole, reading) = (Vec2::from(pole(answer, arc)?), answer.reading().to_f64());
    let [from, to] = edge_ends(answer.map(), arc.boundary_loop().patch().edge()).map(Vec2::from);
    let height = |point: Vec2| (to - from).normalized().cross(point - pole);
    let residual = |point: Vec2| {
        ((height(point) - height(from)) * point.distance(pole)).powi(2)
            - (reading * height(point)).powi(2)
    };
    Ok(arc
        .polyline(TOLERANCE)?
        .iter()
        .map(|pose| residual(pose.position().into()).abs())
        .fold(0.0, f64::max))
}

pub(crate) fn fit(residual: f64) -> String {
    match residual < ROUNDING {
        true => format!("satisfies that equation to within {ROUNDING:e}"),
        false => format!("misses that equation by {residual:.1e}"),
    }
}

fn curve(gallery: &mut Gallery, answer: &SingleAnswer, arc: Arc, caption: &str) -> Outcome {
    let mut sketch = Sketch::new(answer.map())?;
    let (poses, pole, ceiling) =
        (arc.polyline(TOLERANCE)?, pole(answer, arc)?, arc.boundary_loop().patch().edge());
    sketch.mark_edge(ceiling);
    sketch.trace(&poses, Colour::BLUE, 3.5);
    let mut beams = Vec::new();
    for pose in (0..=2).map(|half| poses[half * (poses.len() - 1) / 2]) {
        if side(&arc) == Some(Side::VertexBehind) {
            sketch.dashed([pole, pose.position()], Colour::MUTED);
        }
        beams.push(sketch.sensor(pose, [answer.reading().to_f64(), 0.0]));
    }
    sketch.disc(pole, Colour::YELLOW);
    sketch.label("v^C_l", [pole], Vec2::default(), Colour::INK);
    sketch.name_edge("e^C_t", ceiling);
    sketch.label_curve("p^C_l(θ)", &poses, Colour::BLUE);
    sketch.label_line("d", beams[0], Colour::INK);
    sketch.explain(Key::Disc(Colour::YELLOW), "the limiting vertex");
    sketch.explain(Key::Line(Colour::BLUE), "the curve");
    sketch.explain_sensor("the sensor, at three headings", "its beam");
    gallery.add(sketch.finish(caption))
}

pub(crate) fn cell_projections(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        Figure(8),
        "The positions within one cell",
        "Ψ<sub>d</sub>(C), the shadow of a cell's share of the answer, is swept by a segment parallel to \
         the ceiling. Its ends follow two circular arcs if both limiting vertices are on the ceiling (a), \
         and the floor may cut it off (b). If only one is, the other end follows a conchoid (c).",
    );
    use Side::{Circle, Floor, VertexBehind};
    let examples: [(&[Side], _, _, _); 3] = [
        (
            &[Circle],
            "0 1.8 e^C_b, 12 2.2, 7.6 6.4 v^C_r e^C_t, 4.6 6 v^C_l",
            "3",
            "Two circular arcs",
        ),
        (
            &[Circle, Floor],
            "0 0 e^C_b, 12 3.4, 7.6 6.4 v^C_r e^C_t, 4.6 6 v^C_l",
            "4.4",
            "Circular arcs, cut off by the floor",
        ),
        (
            &[Circle, VertexBehind],
            "0 0 e^C_b, 12 0.4, 12 1.4, 7 2.2 v^C_r, 12 4, 12 6.8 e^C_t, 3.6 6.4 v^C_l",
            "2.5",
            "A circular arc and a conchoid",
        ),
    ];
    let mut counts = Vec::new();
    for (wanted, ring, reading, caption) in examples {
        let room = Named::new(ring)?;
        let (cells, answer) = (
            room.locator.decomposition()?,
            room.locator.clone().with_method(Method::Cells).single(reading)?,
        );
        let features = (
            room.edge("e^C_t")?,
            room.edge("e^C_b")?,
            room.vertex("v^C_l")?,
            room.vertex("v^C_r")?,
        );
        let mut example = None;
        for share in answer.patches().filter(|share| has_just(share, wanted)) {
            let (pose, cell) = within(&share).and_then(|pose| Ok((pose, cell_of(cells, pose)?)))?;
            if (cell.ceiling(), cell.floor(), cell.left_vertex(), cell.right_vertex()) == features {
                example = Some((share, pose, cell));
            }
        }
        let (share, pose, cell) = found(example, "such cell")?;
        let mut sketch = Sketch::new(room.map())?;
        sketch.patches(&[share], Colour::BLUE)?;
        let [a, b, c, d] =
            corners(&cell, &found(Direction::from_radians(pose.heading()), "such heading")?)?;
        [[a, d], [b, c]].into_iter().for_each(|side| sketch.line(side, Colour::MUTED, 0.8));
        sketch.mark_edge(share.edge());
        let beam = sketch.sensor(pose, [answer.reading().to_f64(), 0.0]);
        room.label(&mut sketch);
        sketch.label_line("d", beam, Colour::INK);
        let regions = share.positions(TOLERANCE)?;
        sketch.label(
            "Ψ_d(C)",
            regions.iter().flat_map(Region::outer).copied().take(1),
            Vec2::default(),
            Colour::BLUE,
        );
        sketch.explain(
            area_key(Colour::BLUE),
            format!("the positions in C that read d = {reading}, and their arcs"),
        );
        sketch.explain(Key::Line(Colour::MUTED), "the sides of C at one heading");
        sketch.explain_sensor("a sensor at that heading", "its beam");
        gallery.add(sketch.finish(caption))?;
        counts.push(format!("{} in {}", share.outer().arcs().len(), gallery.last_panel()));
    }
    gallery.remark(
        "A cell's share has constant complexity.",
        format!("Its arcs number {}.", counts.join(", ")),
    );
    Ok(())
}

/// Whether these kinds of side, and no others, bound a share.
fn has_just(patch: &Patch, wanted: &[Side]) -> bool {
    let arcs = patch.outer().arcs().filter(|arc| arc.feature() != Feature::Heading);
    let sides: Vec<_> = arcs.map(|arc| side(&arc)).collect();
    wanted.iter().all(|&kind| sides.contains(&Some(kind)))
        && sides.iter().all(|kind| kind.is_some_and(|kind| wanted.contains(&kind)))
}
