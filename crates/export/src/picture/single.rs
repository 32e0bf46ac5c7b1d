//! The picture of a single reading.
//!
//! A position can give the reading at several headings. As in the paper, it is shown in the colour
//! of the greatest: the turn is cut into equal steps, and their positions are painted in order, in
//! opaque layers.

use std::f64::consts::TAU;

use fewray_curves::{Pose, SingleAnswer};

use super::colour::Colour;
use super::legend::Key;
use super::sheet::Sheet;
use super::wording::{counted, rounded};
use crate::error::ExportError;

/// Numbers of steps that are a round angle wide.
const COUNTS: [usize; 5] = [8, 12, 24, 36, 72];

/// Round a corner, a step that is narrower than this on the page cannot be told from the next.
const NARROWEST: f64 = 3.0;

/// More pieces of patches than this take long, and make a large file.
const MOST_PIECES: f64 = 30_000.0;

pub(super) fn draw(sheet: &mut Sheet, answer: &SingleAnswer) -> Result<String, ExportError> {
    let reading = answer.reading().to_f64();
    let (detail, count) = (sheet.detail(reading), step_count(answer, reading * sheet.scale()));
    let colour = |step: usize| Colour::of_heading((step as f64 + 0.5) * TAU / count as f64);
    let outline = sheet.outline(&detail.positions(answer)?);
    sheet.scene.fill(outline.clone(), colour(0));
    let ranges: Vec<_> = (1..count).map(|step| layer(step, count)).collect();
    for (step, regions) in (1..).zip(detail.layers(answer, &ranges)?) {
        sheet.scene.fill(sheet.outline(&regions), colour(step));
    }
    sheet.scene.stroke(outline, Colour::MUTED, 0.4 * sheet.wall_width);

    sheet.explain(Key::Hues, "the greatest heading that fits");
    sheet.explain(Key::Area([Colour::PAPER, Colour::MUTED]), "no heading fits");
    sheet.explain(Key::Area([Colour::SOLID, Colour::INK]), "walls, and what is behind them");
    (sheet.legend.has_wheel, sheet.legend.hues) = (true, Some(count));
    let found = match answer.is_empty() {
        true => "no pose gives it".to_owned(),
        false => counted(answer.patches().len(), "patch of poses", "patches of poses"),
    };
    Ok(format!("Reading {}: {found}", rounded(reading)))
}

/// The headings that a step's layer covers. Layers that only abut would let a seam shimmer through,
/// so each reaches under later ones: the more, the rounder its number is in binary. Then colours
/// near its own lie under every step, however thin it is, and the layers are still few steps wide
/// on average.
fn layer(step: usize, count: usize) -> [f64; 2] {
    let end = (step + (1 << step.trailing_zeros()) + 1).min(count);
    [step, end].map(|step| step as f64 * TAU / count as f64)
}

/// As many steps as the page can show and the file can bear, for a beam this long on the page.
fn step_count(answer: &SingleAnswer, beam: f64) -> usize {
    let turn = |[from, to]: [Pose; 2]| (to.heading() - from.heading()).abs() / TAU;
    // Each piece has an arc at either side.
    let pieces_each = answer.arcs().map(|arc| turn(arc.end_poses())).sum::<f64>() / 2.0;
    let is_fit = |count: f64| TAU * beam / count >= NARROWEST && pieces_each * count <= MOST_PIECES;
    COUNTS.into_iter().rfind(|&count| is_fit(count as f64)).unwrap_or(COUNTS[0])
}
