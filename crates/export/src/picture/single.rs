//! The picture of a single reading.
//!
//! A position can give the reading at several headings, so one colour for each would hide some.
//! Instead the surface is hatched: at one heading a patch is a set of segments, and those of evenly
//! spaced headings are drawn in their colours, so finely that they blend like veils.

use std::f64::consts::TAU;

use fewray_curves::{Patch, Pose, SingleAnswer, ToleranceError};
use fewray_map::Map;
use fewray_map::internal::boundary;

use super::colour::Colour;
use super::legend::Key;
use super::scene::{Path, between};
use super::sheet::Sheet;
use super::wording::{counted, rounded};
use crate::error::ExportError;

/// Numbers of headings that are a round angle apart.
const COUNTS: [usize; 12] = [12, 24, 36, 48, 72, 120, 180, 240, 360, 480, 720, 1440];

/// Round a corner, the lines are at most this far apart on the page, so that they blend.
const SPACING: f64 = 1.4;

/// More lines than this make a large file.
const MOST_LINES: f64 = 200_000.0;

pub(super) fn draw(sheet: &mut Sheet, answer: &SingleAnswer) -> Result<String, ExportError> {
    let reading = answer.reading().to_f64();
    let outline = sheet.outline(&sheet.detail(reading).positions(answer)?);
    hatch(sheet, answer)?;
    sheet.scene.stroke(outline, Colour::MUTED, 0.4 * sheet.wall_width);
    let found = match answer.is_empty() {
        true => "no pose gives it".to_owned(),
        false => counted(answer.patches().len(), "patch of poses", "patches of poses"),
    };
    Ok(format!("Reading {}: {found}", rounded(reading)))
}

fn hatch(sheet: &mut Sheet, answer: &SingleAnswer) -> Result<(), ToleranceError> {
    let reading = answer.reading().to_f64();
    let circumference = TAU * reading * sheet.scale();
    let count = heading_count(answer, circumference);
    let mut hatches: Vec<_> = (0..count as u32).map(|level| (level, Path::default())).collect();
    for patch in answer.patches() {
        let crossings = crossings(answer.map(), patch, sheet.detail(reading).tolerance, count)?;
        for [from, to] in crossings.as_chunks().0 {
            let (_, hatch) = &mut hatches[from.level.rem_euclid(count as i64) as usize];
            hatch.add_line([sheet.place(from.position), sheet.place(to.position)]);
        }
    }
    // Going round in long strides lets no hue lie on top of all the others.
    hatches.sort_by_key(|(level, _)| level.reverse_bits());
    let width = (0.3 * circumference / count as f64).clamp(0.2, 1.0);
    for (level, hatch) in hatches {
        sheet.scene.stroke(hatch, Colour::of_heading(heading_of(level.into(), count)), width);
    }
    let step = 360.0 / count as f64;
    sheet.explain(Key::Headings, format!("possible positions, every {step}° of heading"));
    sheet.legend.has_wheel = true;
    Ok(())
}

/// As many headings as the page can show and the file can bear.
fn heading_count(answer: &SingleAnswer, circumference: f64) -> usize {
    let turn = |[from, to]: [Pose; 2]| (to.heading() - from.heading()).abs() / TAU;
    // Each line has an arc at either end.
    let lines_each = answer.arcs().map(|arc| turn(arc.end_poses())).sum::<f64>() / 2.0;
    let fine = COUNTS.partition_point(|&count| circumference / count as f64 > SPACING);
    let bearable = COUNTS.partition_point(|&count| lines_each * count as f64 <= MOST_LINES);
    COUNTS[fine.min(bearable.saturating_sub(1))]
}

/// Two headings that mirror each other in a wall's normal give lines at the same distance from it.
/// The quarter step makes them alternate instead, for walls along the axes.
const OFFSET: f64 = 0.25;

fn heading_of(level: i64, count: usize) -> f64 {
    (level as f64 + OFFSET) * TAU / count as f64
}

/// Where a patch's boundary passes one of the hatched headings.
struct Crossing {
    level: i64,
    /// How far along the patch's edge, in some unit.
    along: f64,
    position: [f64; 2],
}

/// In order, so that the patch lies between the first and the second, the third and the fourth...
fn crossings(
    map: &Map,
    patch: Patch,
    tolerance: f64,
    count: usize,
) -> Result<Vec<Crossing>, ToleranceError> {
    let walls = boundary(map);
    let [[x0, y0], [x1, y1]] =
        [walls.start(patch.edge()), walls.end(patch.edge())].map(|end| walls.position(end));
    let height = |pose: Pose| pose.heading() * count as f64 / TAU - OFFSET;
    let mut crossings = Vec::new();
    for chain in patch.loops() {
        let mut ring = Vec::new();
        for arc in chain.arcs() {
            ring.extend(arc.polyline(tolerance)?);
        }
        for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let (start, end) = (height(from), height(to));
            // Half-open, so that a closed ring passes each level an even number of times.
            for level in start.min(end).ceil() as i64..start.max(end).ceil() as i64 {
                let share = (level as f64 - start) / (end - start);
                let position @ [x, y] = between(from.position(), to.position(), share);
                let along = (x - x0) * (x1 - x0) + (y - y0) * (y1 - y0);
                crossings.push(Crossing { level, along, position });
            }
        }
    }
    crossings.sort_by(|a, b| a.level.cmp(&b.level).then(a.along.total_cmp(&b.along)));
    Ok(crossings)
}
