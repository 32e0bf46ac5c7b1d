//! The picture of a single reading.
//!
//! A position can give the reading at several headings, so one colour for each would hide some.
//! Instead the surface is hatched: at one heading a patch is a set of segments, and those of evenly
//! spaced headings are drawn in their colours.

use std::f64::consts::TAU;

use fewray_curves::{Patch, Pose, SingleAnswer, ToleranceError};
use fewray_map::Map;
use fewray_map::internal::boundary;

use super::{Colour, Key, Path, Sheet, between, counted, rounded};

/// Numbers of headings that are a round angle apart.
const COUNTS: [usize; 8] = [12, 24, 36, 48, 72, 120, 144, 180];

pub(super) fn draw(sheet: &mut Sheet, answer: &SingleAnswer) -> Result<String, ToleranceError> {
    let reading = answer.reading().to_f64();
    let outline = sheet.outline(&answer.positions(sheet.tolerance(reading))?);
    let colours @ [fill, rim] = [Colour::YELLOW.paler(0.8), Colour::MUTED];
    sheet.explain(Key::Area(colours), "possible positions");
    sheet.scene.fill(outline.clone(), fill);
    draw_patches(sheet, answer, answer.patches())?;
    sheet.scene.stroke(outline, rim, 0.45 * sheet.wall_width);
    let found = match answer.is_empty() {
        true => "no pose gives it".to_owned(),
        false => counted(answer.patches().len(), "patch of poses", "patches of poses"),
    };
    Ok(format!("Reading {}: {found}", rounded(reading)))
}

/// Hatches some of an answer's patches, and adds that to the legend.
fn draw_patches<'a>(
    sheet: &mut Sheet,
    answer: &SingleAnswer,
    patches: impl Iterator<Item = Patch<'a>>,
) -> Result<(), ToleranceError> {
    let reading = answer.reading().to_f64();
    let radius = reading * sheet.scale();
    // Round a corner, the lines are then about five pixels apart.
    let count = COUNTS.into_iter().find(|&count| count as f64 >= radius * TAU / 6.0).unwrap_or(240);
    let mut hatches = vec![Path::default(); count];
    for patch in patches {
        let crossings = crossings(answer.map(), patch, sheet.tolerance(reading), count)?;
        for [from, to] in crossings.as_chunks().0 {
            let level = from.level.rem_euclid(count as i64) as usize;
            hatches[level].add_line([sheet.place(from.position), sheet.place(to.position)]);
        }
    }
    let width = (radius * TAU / count as f64 / 4.0).clamp(0.5, 1.3);
    // Going round in long strides lets no hue lie on top of all the others.
    let mut hatches: Vec<_> = hatches.into_iter().enumerate().collect();
    hatches.sort_by_key(|&(level, _)| (level as u32).reverse_bits());
    for (level, hatch) in hatches {
        sheet.scene.stroke(hatch, Colour::of_heading(heading_of(level as i64, count)), width);
    }
    sheet.explain(Key::Headings, format!("those at one heading, every {}°", 360.0 / count as f64));
    sheet.legend.has_wheel = true;
    Ok(())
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
