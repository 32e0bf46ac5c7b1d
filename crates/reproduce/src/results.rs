//! The figures of one cell's share of an answer.

use fewray::{Arc, Feature, Method, Patch, Pose, Region, Shape, SingleAnswer};
use fewray_export::internal::{Colour, Key};

use crate::gallery::Gallery;
use crate::maps::{self, ROOM_WITH_HOLE};
use crate::outcome::Outcome;
use crate::sketch::vertex_position;
use crate::sketch::{self, TOLERANCE, found};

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

fn cell_shares(reading: &str) -> Outcome<SingleAnswer> {
    Ok(maps::locator(ROOM_WITH_HOLE)?.with_method(Method::Cells).single(reading)?)
}

pub(crate) fn curve_types(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        "curve-types",
        "The curve types",
        "As a cell's side wall turns about its vertex, the sensor on it follows a circle if the \
         vertex is on the ceiling (a), and otherwise a conchoid of Nicomedes (b, c).",
    );
    let examples = [
        (Side::Circle, "2.5", "Type A: a circular arc"),
        (Side::VertexAhead, "4.5", "Type B: a conchoid, with the vertex ahead"),
        (Side::VertexBehind, "1.5", "Type B: a conchoid, with the vertex behind"),
    ];
    for (wanted, reading, caption) in examples {
        let answer = cell_shares(reading)?;
        let turn = |arc: &Arc| (arc.end_poses()[1].heading() - arc.end_poses()[0].heading()).abs();
        let arcs = answer.arcs().filter(|arc| side(arc) == Some(wanted));
        let arc = found(arcs.max_by(|a, b| turn(a).total_cmp(&turn(b))), "such curve")?;
        curve(gallery, &answer, arc, caption)?;
    }
    Ok(())
}

fn curve(gallery: &mut Gallery, answer: &SingleAnswer, arc: Arc, caption: &str) -> Outcome {
    let mut sheet = sketch::sheet(answer.map())?;
    let poses = arc.polyline(TOLERANCE)?;
    sketch::mark_edge(&mut sheet, answer.map(), arc.boundary_loop().patch().edge());
    sketch::line(&mut sheet, poses.iter().map(|pose| pose.position()), Colour::BLUE, 3.5);
    let Feature::Vertex(vertex) = arc.feature() else { return found(None, "limiting vertex") };
    let pole = vertex_position(answer.map(), vertex);
    for pose in (0..=4).map(|quarter| poses[quarter * (poses.len() - 1) / 4]) {
        sketch::line(&mut sheet, [pole, pose.position()], Colour::MUTED, 0.7);
        sketch::sensor(&mut sheet, pose, [answer.reading().to_f64(), 0.0]);
    }
    sketch::disc(&mut sheet, pole, Colour::YELLOW);
    sheet.explain(Key::Disc(Colour::YELLOW), "the limiting vertex");
    sheet.explain(Key::Line(Colour::BLUE), "the curve");
    sketch::explain_sensor(&mut sheet, "the sensor");
    gallery.add(&sheet.finish(caption))
}

pub(crate) fn cell_projections(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        "cell-positions",
        "The positions within one cell",
        "A cell's share of the answer is swept by a segment parallel to the ceiling, whose ends \
         follow those curves or the floor.",
    );
    use Side::{Circle, Floor, VertexBehind};
    let examples: [(&[Side], _, _); 3] = [
        (&[Circle], "1.5", "Two circular arcs"),
        (&[Circle, Floor], "2", "Circular arcs, cut off by the floor"),
        (&[Circle, VertexBehind], "1.5", "A circular arc and a conchoid"),
    ];
    for (wanted, reading, caption) in examples {
        let answer = cell_shares(reading)?;
        let mut shares = Vec::new();
        for patch in answer.patches().filter(|patch| has_just(patch, wanted)) {
            shares.push((patch.positions(TOLERANCE)?.iter().map(Region::area).sum::<f64>(), patch));
        }
        let (_, patch) = found(shares.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)), "such cell")?;
        let mut sheet = sketch::sheet(answer.map())?;
        sketch::patches(&mut sheet, &[patch], Colour::BLUE)?;
        sketch::mark_edge(&mut sheet, answer.map(), patch.edge());
        sheet
            .explain(sketch::area_key(Colour::BLUE), format!("reading {reading} to the bold wall"));
        gallery.add(&sheet.finish(caption))?;
    }
    Ok(())
}

/// Whether these kinds of side, and no others, bound a share.
fn has_just(patch: &Patch, wanted: &[Side]) -> bool {
    let arcs = patch.outer().arcs().filter(|arc| arc.feature() != Feature::Heading);
    let sides: Vec<_> = arcs.map(|arc| side(&arc)).collect();
    wanted.iter().all(|&kind| sides.contains(&Some(kind)))
        && sides.iter().all(|kind| kind.is_some_and(|kind| wanted.contains(&kind)))
}
