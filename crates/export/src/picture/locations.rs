//! The picture of located scans: every candidate, and the beams of each scan's best.

use fewray_locate::{Beam, Candidate, Location, Scan};

use super::colour::Colour;
use super::legend::Key;
use super::scene::Path;
use super::sheet::Sheet;
use super::wording::counted;

/// Of all scans together; but each scan's best is always drawn.
const MOST_CANDIDATES: usize = 5000;

const MATCHED: Colour = Colour::GREEN;
const OUTLIER: Colour = Colour::ORANGE;
const UNCONFIRMED: Colour = Colour::INK;

pub(super) fn draw(sheet: &mut Sheet, scans: &[Scan], locations: &[Location]) -> String {
    let each = (MOST_CANDIDATES / locations.len().max(1)).max(1);
    let shown = || locations.iter().flat_map(|found| found.candidates().iter().take(each));
    let others = locations.iter().flat_map(|found| found.candidates().iter().take(each).skip(1));
    let best: Vec<_> = locations.iter().filter_map(|found| found.candidates().first()).collect();
    // Many scans share the page, so each takes less ink.
    let weight = (best.len() as f64).powf(-0.2).clamp(0.3, 1.0);

    bounds(sheet, shown());
    sheet.draw_walls();
    let all_beams = || best.iter().flat_map(|candidate| candidate.beams());
    beams(sheet, all_beams().filter(|beam| !beam.is_matched()), OUTLIER, weight);
    beams(sheet, all_beams().filter(|beam| beam.is_matched()), MATCHED, weight);
    others.for_each(|candidate| pointer(sheet, candidate, 8.5 * weight.sqrt()));
    best.iter().for_each(|candidate| pointer(sheet, candidate, 14.0 * weight.sqrt()));

    let total = locations.iter().map(|found| found.candidates().len()).sum();
    let meaning = match shown().count() < total {
        true => format!("candidate (the best {each} of a scan)"),
        false => "candidate, the best one larger".to_owned(),
    };
    sheet.explain(Key::Pointer(0.0), meaning);
    if !shown().all(Candidate::is_confirmed) {
        sheet.explain(Key::Area([UNCONFIRMED; 2]), "candidate not confirmed to fit");
    }
    sheet.explain(Key::Area(bounds_colours()), "its bounds");
    sheet.explain(Key::Line(MATCHED), "reading that matches the map");
    sheet.explain(Key::Line(OUTLIER), "reading that does not");
    sheet.legend.has_wheel = true;

    let subject = match scans {
        [scan] => format!("Scan {}", scan.name()),
        _ => counted(scans.len(), "scan", "scans"),
    };
    let note =
        if locations.iter().all(Location::is_complete) { "" } else { " (not a complete list)" };
    let doubt =
        match (locations, locations.iter().filter(|it| it.is_ambiguous() == Some(true)).count()) {
            (_, 0) => String::new(),
            ([_], _) => ", none clearly the best".to_owned(),
            (_, count) => format!("; {} without a clear best", counted(count, "scan", "scans")),
        };
    format!("{subject}: {}{note}{doubt}", counted(total, "candidate", "candidates"))
}

fn bounds_colours() -> [Colour; 2] {
    [Colour::YELLOW.paler(0.72), Colour::YELLOW.towards(Colour::INK, 0.25)]
}

fn bounds<'a>(sheet: &mut Sheet, candidates: impl Iterator<Item = &'a Candidate>) {
    let mut boxes = Path::default();
    for candidate in candidates {
        let (x, y) = (candidate.bounds().x(), candidate.bounds().y());
        let corners = [[x[0], y[0]], [x[1], y[0]], [x[1], y[1]], [x[0], y[1]]];
        boxes.add_ring(corners.map(|corner| sheet.nearest_in_panel(sheet.place(corner))));
    }
    let [fill, outline] = bounds_colours();
    sheet.scene.fill(boxes.clone(), fill);
    sheet.scene.stroke(boxes, outline, 1.0);
}

fn beams<'a>(sheet: &mut Sheet, beams: impl Iterator<Item = &'a Beam>, ink: Colour, weight: f64) {
    let (mut lines, mut ends) = (Path::default(), Path::default());
    for beam in beams {
        let whole @ [_, end] = [beam.sensor(), beam.end()].map(|end| sheet.place(end));
        lines.add_line(sheet.clip(whole).into_iter().flatten());
        if sheet.nearest_in_panel(end) == end {
            ends.add_line([end]);
        }
    }
    sheet.scene.stroke(lines, ink.paler(0.7 * (1.0 - weight)), 1.5 * weight);
    sheet.scene.stroke(ends, ink, 6.5 * weight);
}

fn pointer(sheet: &mut Sheet, candidate: &Candidate, size: f64) {
    let [x, y, heading] = candidate.pose();
    let centre = sheet.place([x, y]);
    let colour = if candidate.is_confirmed() { Colour::of_heading(heading) } else { UNCONFIRMED };
    sheet.scene.pointer(centre, heading, size, colour);
}
