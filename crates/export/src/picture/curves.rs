//! Pictures of antipodal pairs.

use std::f64::consts::TAU;

use fewray_curves::{AntipodalAnswer, CrossAnswer, Polylines, Pose};

use super::colour::Colour;
use super::legend::Key;
use super::scene::{Path, between};
use super::sheet::Sheet;
use super::wording::{counted, rounded};
use crate::error::ExportError;
use crate::subject::chord;

/// Curves change colour in this many steps per turn.
pub(super) const HUES: usize = 72;

pub(super) fn antipodal(
    sheet: &mut Sheet,
    answer: &AntipodalAnswer,
) -> Result<String, ExportError> {
    let polylines = sheet.detail(chord(answer)).curves(answer)?;
    draw_by_heading(sheet, &polylines, pen_width(answer));
    sheet.explain(Key::Headings, "possible positions, by heading");
    sheet.legend.has_wheel = true;
    let found = match answer.is_empty() {
        true => "no pose gives them".to_owned(),
        false => counted(polylines.len(), "curve of poses", "curves of poses"),
    };
    Ok(format!("Readings {}: {found}", readings(answer)))
}

pub(super) fn cross(
    sheet: &mut Sheet,
    answer: &CrossAnswer,
    pairs: [&AntipodalAnswer; 2],
) -> Result<String, ExportError> {
    let detail = sheet.detail(chord(pairs[0]).min(chord(pairs[1])));
    let width = 0.7 * pen_width(pairs[0]).min(pen_width(pairs[1]));
    for (pair, colour) in pairs.into_iter().zip([Colour::BLUE, Colour::ORANGE]) {
        let path = positions(sheet, detail.curves(pair)?.iter());
        sheet.scene.stroke(path, colour.paler(0.15), width);
        sheet.explain(Key::Line(colour.paler(0.15)), readings(pair));
    }
    sheet.draw_walls();
    let shared = positions(sheet, detail.stretches(answer)?.iter().step_by(2));
    sheet.scene.discs(shared, Colour::YELLOW, 3.0 * width);
    let mut points = Path::default();
    answer.points().iter().for_each(|point| points.add_line([sheet.place(point.position())]));
    let diameter = (20.0 / (answer.points().len() as f64).powf(0.25)).clamp(2.0, 9.0);
    sheet.scene.discs(points, Colour::YELLOW, diameter);
    sheet.explain(Key::Disc(Colour::YELLOW), "positions that give both");

    let points = counted(answer.points().len(), "position", "positions");
    Ok(match answer.stretches().len() {
        0 => format!("Two pairs of readings: {points}"),
        count => {
            format!("Two pairs of readings: {points}, {}", counted(count, "stretch", "stretches"))
        }
    })
}

fn readings(answer: &AntipodalAnswer) -> String {
    let [ahead, behind] = answer.readings().map(|reading| rounded(reading.to_f64()));
    format!("{ahead} ahead and {behind} behind")
}

fn positions<'a>(sheet: &Sheet, polylines: impl IntoIterator<Item = &'a [Pose]>) -> Path {
    let mut path = Path::default();
    for poses in polylines {
        path.add_line(poses.iter().map(|pose| sheet.place(pose.position())));
    }
    path
}

fn pen_width(answer: &AntipodalAnswer) -> f64 {
    (8.0 / (answer.curves().len() as f64).powf(0.24)).clamp(0.7, 3.0)
}

fn draw_by_heading(sheet: &mut Sheet, polylines: &Polylines, width: f64) {
    let (mut lines, mut dots) = (vec![Path::default(); HUES], vec![Path::default(); HUES]);
    for poses in polylines.iter() {
        let paths = if poses.len() == 1 { &mut dots } else { &mut lines };
        split_by_hue(sheet, poses, paths);
    }
    for (paths, width) in [(lines, width), (dots, 2.5 * width)] {
        for (hue, path) in paths.into_iter().enumerate() {
            sheet.scene.stroke(path, Colour::of_heading(hue as f64 * TAU / HUES as f64), width);
        }
    }
}

/// Cuts a polyline where its hue changes, and adds each piece to that hue's path.
fn split_by_hue(sheet: &Sheet, poses: &[Pose], paths: &mut [Path]) {
    let Some(&first) = poses.first() else { return };
    let exact_hue = |pose: Pose| pose.heading() * HUES as f64 / TAU;
    let mut add = |hue: f64, piece| paths[hue.rem_euclid(HUES as f64) as usize].add_line(piece);
    let (mut hue, mut piece) = (exact_hue(first).round(), vec![sheet.place(first.position())]);
    for pair in poses.windows(2) {
        let [start, end] = [pair[0], pair[1]].map(exact_hue);
        let [from, to] = [pair[0], pair[1]].map(|pose| sheet.place(pose.position()));
        while (end.round() - hue).abs() >= 1.0 {
            let step = (end - hue).signum();
            let cut = between(from, to, (hue + step / 2.0 - start) / (end - start));
            piece.push(cut);
            add(hue, std::mem::replace(&mut piece, vec![cut]));
            hue += step;
        }
        piece.push(to);
    }
    add(hue, piece);
}
