//! Below the map: a scale bar, what the marks mean, and the colour of each heading.

use std::f64::consts::TAU;

use super::colour::Colour;
use super::scene::{Anchor, Font, Path, Scene, ahead};
use super::wording::rounded;

const LABEL: Font = Font::new(14.0);
const LINE_HEIGHT: f64 = 21.0;
const WHEEL_HEIGHT: f64 = 116.0;

/// A sample of a mark.
#[derive(Clone, Copy, Debug)]
pub enum Key {
    /// A line.
    Line(Colour),
    /// A dashed line.
    Dashed(Colour),
    /// An area, by its fill and its outline.
    Area([Colour; 2]),
    /// A disc with a dark rim.
    Disc(Colour),
    /// A small dark dot.
    Dot,
    /// Lines in the colours of several headings.
    Headings,
    /// An area in the colours of several headings.
    Hues,
    /// A pointer along a heading.
    Pointer(f64),
}

#[derive(Debug, Default)]
pub(super) struct Legend {
    pub(super) keys: Vec<(Key, String)>,
    pub(super) has_wheel: bool,
    /// The number of the wheel's colours, if the picture has only so many.
    pub(super) hues: Option<usize>,
}

/// Draws the legend from `top` down, and ends the page below it.
pub(super) fn draw(scene: &mut Scene, legend: &Legend, span: [f64; 2], top: f64, scale: f64) {
    let [left, right] = span;
    scale_bar(scene, [left, top + 20.0], (right - left) / 4.0, scale);
    let mut bottom = top + 38.0;
    for (key, meaning) in &legend.keys {
        scene.key(*key, meaning, [left, bottom]);
        bottom += LINE_HEIGHT;
    }
    if legend.has_wheel {
        wheel(scene, [right - 62.0, top + WHEEL_HEIGHT / 2.0 + 5.0], legend.hues.unwrap_or(72));
        bottom = bottom.max(top + WHEEL_HEIGHT);
    }
    scene.size[1] = bottom as u32 + 8;
}

/// A bar of 1, 2 or 5 times a power of ten, in as many chequers as make round parts.
fn scale_bar(scene: &mut Scene, [left, middle]: [f64; 2], room: f64, scale: f64) {
    let power = 10_f64.powf((room / scale).log10().floor());
    let (digit, parts) = [(5.0, 5), (2.0, 4)]
        .into_iter()
        .find(|(digit, _)| digit * power * scale <= room)
        .unwrap_or((1.0, 5));
    let length = digit * power * scale;
    let stretch = |from: u8, to: u8| {
        let [from, to] = [from, to].map(|part| left + length * f64::from(part) / f64::from(parts));
        Path::rectangle([from, middle - 3.0], [to, middle + 3.0])
    };
    (0..parts).step_by(2).for_each(|part| scene.fill(stretch(part, part + 1), Colour::INK));
    scene.stroke(stretch(0, parts), Colour::INK, 1.0);
    let units = if digit * power == 1.0 { "map unit" } else { "map units" };
    let label = format!("{} {units}", rounded(digit * power));
    scene.text(&label, [left + length + 10.0, middle + 5.0], LABEL);
}

fn sample(scene: &mut Scene, key: Key, [x, y]: [f64; 2]) {
    let dash = |y| Path::line([[x - 11.0, y], [x + 11.0, y]]);
    match key {
        Key::Line(colour) => scene.stroke(dash(y), colour, 2.2),
        Key::Dashed(colour) => {
            for left in [x - 11.0, x - 2.0, x + 7.0] {
                scene.stroke(Path::line([[left, y], [left + 4.0, y]]), colour, 1.4);
            }
        }
        Key::Area([fill, outline]) => {
            let swatch = Path::rectangle([x - 11.5, y - 6.0], [x + 11.5, y + 6.0]);
            scene.fill(swatch.clone(), fill);
            scene.stroke(swatch, outline, 1.0);
        }
        Key::Disc(colour) => scene.discs(Path::line([[x, y]]), colour, 9.0),
        Key::Dot => scene.stroke(Path::line([[x, y]]), Colour::INK, 6.0),
        Key::Headings => {
            for step in [-1.0, 0.0, 1.0] {
                scene.stroke(dash(y + 4.5 * step), Colour::of_heading(2.1 * step), 2.0);
            }
        }
        Key::Hues => {
            let swatch = |left| Path::rectangle([left, y - 6.0], [x + 11.5, y + 6.0]);
            for part in [0.0, 0.25, 0.5, 0.75] {
                let colour = Colour::of_heading((part + 0.125) * TAU);
                scene.fill(swatch(x - 11.5 + 23.0 * part), colour);
            }
            scene.stroke(swatch(x - 11.5), Colour::MUTED, 1.0);
        }
        Key::Pointer(heading) => scene.pointer([x, y], heading, 9.0, Colour::PAPER),
    }
}

fn wheel(scene: &mut Scene, centre: [f64; 2], hues: usize) {
    let (width, chords) = (TAU / hues as f64, 72_usize.div_ceil(hues));
    for sector in 0..hues {
        // Each reaches under the next, and the first under the last, so that no seam shows.
        let first = if sector == 0 { -1 } else { 0 };
        let last = if sector + 1 == hues { chords } else { chords + 1 } as i32;
        let rim = |radius| {
            let heading = move |chord| (sector as f64 + f64::from(chord) / chords as f64) * width;
            (first..=last).map(move |chord| ahead(centre, heading(chord), radius))
        };
        let outline = Path::ring(rim(38.0).chain(rim(27.0).rev()));
        scene.fill(outline, Colour::of_heading((sector as f64 + 0.5) * width));
    }
    let font = Font::new(12.0).coloured(Colour::MUTED);
    let labels = [
        ("0°", [43.0, 4.0], Anchor::Start),
        ("90°", [2.0, -43.0], Anchor::Middle),
        ("180°", [-42.0, 4.0], Anchor::End),
        ("270°", [2.0, 52.0], Anchor::Middle),
    ];
    for (label, [dx, dy], anchor) in labels {
        scene.text(label, [centre[0] + dx, centre[1] + dy], font.anchored(anchor));
    }
    scene.text("heading", [centre[0], centre[1] + 3.5], Font::new(11.0).anchored(Anchor::Middle));
}

impl Scene {
    /// A line of a legend, by its top left corner.
    pub fn key(&mut self, key: Key, meaning: &str, [left, top]: [f64; 2]) {
        sample(self, key, [left + 12.0, top + 9.0]);
        self.text(meaning, [left + 34.0, top + 14.0], LABEL);
    }

    /// A disc with a dark rim at each of the points.
    pub fn discs(&mut self, centres: Path, colour: Colour, diameter: f64) {
        self.stroke(centres.clone(), Colour::INK, diameter * 1.25);
        self.stroke(centres, colour, diameter);
    }

    /// An arrowhead about a point of the page, along a heading of the map.
    pub fn pointer(&mut self, centre: [f64; 2], heading: f64, size: f64, colour: Colour) {
        let corners = [(0.0, 1.0), (2.45, 0.9), (TAU / 2.0, 0.3), (-2.45, 0.9)];
        let dart = Path::ring(corners.map(|(turn, far)| ahead(centre, heading + turn, far * size)));
        self.fill(dart.clone(), colour);
        self.stroke(dart, Colour::INK, size / 9.0);
    }
}
