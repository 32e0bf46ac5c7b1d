//! The picture of a profile: a plot for each column, over the critical readings.

use fewray_curves::Profile;
use itertools::Itertools;

use super::colour::Colour;
use super::plot::{Axis, Frame};
use super::scene::{Path, Scene};
use super::sheet::{CAPTION, TITLE, headline};
use super::wording::{counted, rounded};

/// Of a plot, and of the room above it for its label and the ticks of the one before.
const HEIGHT: f64 = 140.0;
const GAP: f64 = 62.0;

/// Up to so many critical readings are each a line through all plots.
const MAX_LINES: usize = 60;
/// More are counted in bars this wide on the page.
const BAR: f64 = 4.0;

const CRITICAL: Colour = Colour::ORANGE;

pub(super) fn draw(profile: &Profile, title: Option<&str>, width: f64) -> Scene {
    let readings = profile.readings();
    let ends = [readings[0], readings[readings.len() - 1]];
    let counts = |column: &[usize]| column.iter().map(|&count| count as f64).collect_vec();
    let columns = [
        (profile.density().map(Vec::from), "probability density", Colour::BLUE),
        (profile.area().map(Vec::from), "area of the positions that can give it", Colour::GREEN),
        (profile.patches().map(counts), "patches", Colour::INK),
        (profile.arcs().map(counts), "arcs", Colour::INK),
    ];
    let plots = columns.iter().filter(|(values, ..)| values.is_some()).count();
    let critical = profile.critical_readings();
    let lines = critical.filter(|all| all.len() <= MAX_LINES && plots > 0);
    let bars = critical.filter(|_| lines.is_none());
    let rows = plots + usize::from(bars.is_some());

    let top = if title.is_some() { 54.0 } else { 28.0 };
    let mut scene = Scene::new([width, top + rows as f64 * (HEIGHT + GAP) + 34.0]);
    title.inspect(|title| headline(&mut scene, title, 30.0, TITLE));
    headline(&mut scene, &caption(profile, lines.is_some()), top, CAPTION);
    let across = [76.0, width - 34.0];
    // Counts have whole ticks, if they reach 5.
    let frame = |row: usize, label, most: f64| {
        let bottom = top + (row + 1) as f64 * (HEIGHT + GAP) - 18.0;
        let axes = [if row + 1 == rows { "reading" } else { "" }, label].map(Axis::Linear);
        let corners = [[ends[0], 0.0], [ends[1], most]];
        (Frame::new([across, [bottom, bottom - HEIGHT]], axes, corners.into_iter()), bottom)
    };

    let present =
        columns.iter().filter_map(|(values, label, ink)| Some((values.as_ref()?, label, ink)));
    for (row, (values, label, &colour)) in present.enumerate() {
        let least_top = if colour == Colour::INK { 5.0 } else { 0.0 };
        let (frame, bottom) = frame(row, label, values.iter().copied().fold(least_top, f64::max));
        frame.draw(&mut scene);
        let mut marks = Path::default();
        for &reading in lines.unwrap_or_default() {
            let [x, _] = frame.place([reading, 0.0]);
            marks.add_line([[x, bottom + 5.0], [x, bottom - HEIGHT]]);
        }
        scene.stroke(marks, CRITICAL.paler(0.25), 1.0);
        let points = readings.iter().zip(values).map(|(&x, &y)| frame.place([x, y]));
        scene.stroke(Path::line(points), colour, if readings.len() == 1 { 7.0 } else { 2.0 });
    }
    if let Some(critical) = bars {
        let (scale, _) = frame(plots, "", 0.0);
        let bar = |reading: &f64| ((scale.place([*reading, 0.0])[0] - across[0]) / BAR).floor();
        let bars = critical.iter().map(bar).dedup_with_count().collect_vec();
        let most = bars.iter().map(|&(count, _)| count).fold(5, usize::max);
        let (frame, bottom) = frame(plots, "critical readings in each bar", most as f64);
        frame.draw(&mut scene);
        let mut path = Path::default();
        for (count, bar) in bars {
            // A lone one stays visible beside thousands.
            let top = frame.place([ends[0], count as f64])[1].min(bottom - 3.0);
            let [left, right] = [bar, bar + 1.0].map(|side| across[0] + side * BAR);
            path.add_ring([[left, top], [right, top], [right, bottom], [left, bottom]]);
        }
        scene.fill(path, CRITICAL);
    }
    scene
}

fn caption(profile: &Profile, has_lines: bool) -> String {
    let readings = profile.readings();
    let [first, last] = [readings[0], readings[readings.len() - 1]].map(rounded);
    let range =
        format!("{} from {first} to {last}", counted(readings.len(), "reading", "readings"));
    let Some(critical) = profile.critical_readings() else { return range };
    let marks = if has_lines && !critical.is_empty() { ", marked in orange" } else { "" };
    format!("{range}; {}{marks}", counted(critical.len(), "critical reading", "critical readings"))
}
