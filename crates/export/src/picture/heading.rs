//! The picture of an answer at a known heading.

use fewray_curves::HeadingAnswer;

use super::colour::Colour;
use super::legend::Key;
use super::scene::{Path, between};
use super::sheet::Sheet;
use super::wording::{counted, rounded};

pub(super) fn draw(sheet: &mut Sheet, answer: &HeadingAnswer) -> String {
    let (heading, count) = (answer.heading().to_radians(), answer.segments().len());
    let width = (8.0 / ((count + answer.points().len()) as f64).powf(0.24)).clamp(1.0, 3.5);
    let [mut segments, mut points, mut beams] = [(); 3].map(|()| Path::default());
    let middles = answer.segments().iter().map(|&[from, to]| between(from, to, 0.5));
    let reaches = [answer.ahead().to_f64(), -answer.behind().map_or(0.0, |it| it.to_f64())];
    for [x, y] in middles.chain(answer.points().iter().copied()) {
        let end = |reach: f64| sheet.place([x + reach * heading.cos(), y + reach * heading.sin()]);
        beams.add_line(reaches.map(end));
    }
    answer.segments().iter().for_each(|ends| segments.add_line(ends.map(|end| sheet.place(end))));
    answer.points().iter().for_each(|&point| points.add_line([sheet.place(point)]));

    let beam = Colour::ORANGE.paler(0.35);
    sheet.scene.stroke(beams, beam, 0.35 * width);
    sheet.draw_walls();
    sheet.scene.stroke(segments, Colour::BLUE, width);
    sheet.scene.discs(points, Colour::BLUE, 2.4 * width);
    sheet.explain(Key::Line(Colour::BLUE), "possible positions");
    if answer.behind().is_some() {
        sheet.explain(Key::Disc(Colour::BLUE), "a position on its own");
    }
    sheet.explain(Key::Line(beam), "a beam from each");
    sheet.explain(Key::Pointer(heading), "the heading");

    let (ahead, segments) = (rounded(reaches[0]), counted(count, "segment", "segments"));
    let degrees = rounded(heading.to_degrees());
    if answer.behind().is_none() {
        return format!("Reading {ahead} at {degrees}°: {segments}");
    }
    let (behind, points) =
        (rounded(-reaches[1]), counted(answer.points().len(), "point", "points"));
    format!("Readings {ahead} ahead and {behind} behind at {degrees}°: {segments}, {points}")
}
