//! The figures of an answer's vertices, and of the readings at which they come and go.

use fewray::{Change, ChangeType, Locator, Map, Pose, Rational};
use fewray_export::internal::{Colour, Key};
use fewray_export::internal::{edge_ends, rounded};

use crate::gallery::Gallery;
use crate::maps::{self, ROOM_WITH_HOLE};
use crate::outcome::Outcome;
use crate::sketch::vertex_position;
use crate::sketch::{self, TOLERANCE, found};

pub(crate) fn result_vertices(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        "result-vertices",
        "The vertices of an answer",
        "At a vertex of a patch (a), the beam touches two vertices of the map, or touches one and \
         starts on a wall. At an end of a pair's curve (b), the chord touches one.",
    );
    let locator = maps::locator(ROOM_WITH_HOLE)?;
    let answer = locator.single(4)?;
    let patch = found(answer.patches().max_by_key(|patch| patch.outer().arcs().len()), "patch")?;
    let mut sheet = sketch::sheet(locator.map())?;
    sketch::patches(&mut sheet, &[patch], Colour::BLUE)?;
    sketch::mark_edge(&mut sheet, locator.map(), patch.edge());
    for arc in patch.loops().flat_map(|chain| chain.arcs()) {
        sketch::sensor(&mut sheet, arc.end_poses()[0], [4.0, 0.0]);
    }
    sheet.explain(sketch::area_key(Colour::BLUE), "one patch, and its arcs");
    sketch::explain_sensor(&mut sheet, "a vertex of it");
    gallery.add(&sheet.finish("Reading 4, to the bold wall"))?;

    let answer = locator.antipodal(1, 2)?;
    let mut sheet = sketch::sheet(locator.map())?;
    sheet.draw_walls();
    for curve in answer.curves().filter(|curve| curve.ahead() == patch.edge()) {
        let positions = curve.polyline(TOLERANCE)?.into_iter().map(Pose::position);
        sketch::line(&mut sheet, positions, Colour::BLUE, 3.5);
        curve.end_poses().into_iter().for_each(|end| sketch::sensor(&mut sheet, end, [1.0, 2.0]));
    }
    sketch::mark_edge(&mut sheet, locator.map(), patch.edge());
    sheet.explain(Key::Line(Colour::BLUE), "a curve");
    sketch::explain_sensor(&mut sheet, "an end of it");
    gallery.add(&sheet.finish("Readings 1 to the bold wall, and 2 behind"))
}

pub(crate) fn changes(gallery: &mut Gallery) -> Outcome {
    gallery.begin(
        "changes",
        "The five types of combinatorial change",
        "As the reading grows, such vertices appear and disappear. Each panel shows the answer for \
         the bold wall at one such reading, with the beam that makes the change.",
    );
    let locator = maps::locator(ROOM_WITH_HOLE)?;
    let changes = locator.changes()?;
    let mut shown = Vec::new();
    for kind in [ChangeType::I, ChangeType::II, ChangeType::III, ChangeType::IV, ChangeType::V] {
        let of_kind = changes.iter().filter(|change| change.paper_type() == Some(kind));
        // One beam can make changes of two types.
        let fresh = of_kind.filter(|change| !shown.contains(&change.reading()));
        let beams = fresh.filter_map(|change| Some((change, beam(locator.map(), change)?)));
        // The clearest has its vertex well away from the beam's tip, and a middling length.
        let clarity = |(change, pose): &(&Change, Pose)| {
            let (reading, [x, y]) = (change.reading().to_f64(), change_vertex(&locator, change));
            let [tip_x, tip_y] = sketch::ahead(*pose, reading);
            (x - tip_x).hypot(y - tip_y).min(1.5) - (reading - 4.0).abs() / 4.0
        };
        let clearest = beams.max_by(|a, b| clarity(a).total_cmp(&clarity(b)));
        let (change, pose) = found(clearest, "such change")?;
        shown.push(change.reading());
        draw_change(gallery, &locator, change, pose, kind)?;
    }
    Ok(())
}

fn change_vertex(locator: &Locator, change: &Change) -> [f64; 2] {
    vertex_position(locator.map(), change.vertex())
}

/// The pose whose beam passes the change's vertex and ends on its wall.
fn beam(map: &Map, change: &Change) -> Option<Pose> {
    let [x, y] = vertex_position(map, change.vertex());
    let [[x0, y0], [x1, y1]] = edge_ends(map, change.edge());
    let heading = match change.paper_type()? {
        ChangeType::V => (x0 - x1).atan2(y1 - y0),
        _ => change.heading()?.to_radians(),
    };
    let across = |[dx, dy]: [f64; 2]| dx * (y1 - y0) - dy * (x1 - x0);
    let closing = across([heading.cos(), heading.sin()]);
    let back = across([x0 - x, y0 - y]) / closing - change.reading().to_f64();
    let [x, y] = sketch::ahead(Pose::new(x, y, heading), back);
    // A beam that runs along its wall would not be seen.
    (closing > 0.1).then_some(Pose::new(x, y, heading))
}

fn draw_change(
    gallery: &mut Gallery,
    locator: &Locator,
    change: &Change,
    pose: Pose,
    kind: ChangeType,
) -> Outcome {
    let reading = change.reading().to_f64();
    let answer = locator.single(Rational::from_f64_shortest(reading).unwrap_or_default())?;
    let patches: Vec<_> = answer.patches().filter(|patch| patch.edge() == change.edge()).collect();
    let mut sheet = sketch::sheet(locator.map())?;
    sketch::patches(&mut sheet, &patches, Colour::BLUE)?;
    sketch::mark_edge(&mut sheet, locator.map(), change.edge());
    sketch::sensor(&mut sheet, pose, [reading, 0.0]);
    sheet.explain(sketch::area_key(Colour::BLUE), "the patches, and their arcs");
    sketch::explain_sensor(&mut sheet, "the pose at which the answer changes");
    gallery.add(&sheet.finish(&format!("Type {kind}, at the reading {}", rounded(reading))))
}
