//! Pictures. Each is drawn once, as a [`Scene`], which is then written as SVG, PNG or PDF.

mod change;
mod clip;
mod colour;
mod curves;
mod heading;
mod legend;
#[cfg(any(feature = "pdf", feature = "png"))]
mod lettering;
mod locations;
#[cfg(feature = "pdf")]
mod pdf;
mod plot;
#[cfg(feature = "png")]
mod png;
mod profile;
mod samples;
mod scene;
mod sheet;
mod sight;
mod single;
mod structures;
mod svg;
#[cfg(feature = "png")]
mod thin;
mod trajectory;
mod wording;

pub use clip::{cut_polygon, cut_polyline};
pub use colour::Colour;
pub use legend::Key;
pub use plot::{Axis, Plot, Series};
pub use scene::{Anchor, Font, Path, Scene, between};
pub use sheet::Sheet;
pub use structures::draw_trapezoids;
pub use wording::{counted, rounded};

use crate::error::ExportError;
use crate::format::ExportFormat;
use crate::subject::Subject;

/// The most that a picture is wide.
pub(crate) const FULL_WIDTH: f64 = 1000.0;

/// Peak bytes for the pixels of the largest picture, while they are encoded.
#[cfg(feature = "png")]
pub(crate) const PNG_BYTES: u64 = 40_000_000;

/// The picture of a subject, at most `width` wide.
pub(crate) fn draw(
    subject: Subject,
    title: Option<&str>,
    width: f64,
    max_memory: u64,
) -> Result<Scene, ExportError> {
    if let Subject::Profile(profile) = subject {
        return Ok(profile::draw(profile, title, width));
    }
    if let Subject::Around(around) = subject {
        return change::draw(around, title, width);
    }
    let mut sheet = Sheet::new(subject.map(), title, width)?;
    sheet.max_memory = max_memory;
    let caption = match subject {
        Subject::Map(_) | Subject::Loaded(_) => structures::map_caption(subject.map()),
        Subject::Visibility(map, graph) => structures::visibility(&mut sheet, map, graph),
        Subject::Decomposition(cells, heading) => {
            structures::decomposition(&mut sheet, cells, heading)
        }
        Subject::Single(answer) => single::draw(&mut sheet, answer)?,
        Subject::Antipodal(answer) => curves::antipodal(&mut sheet, answer)?,
        Subject::Cross(answer, pairs) => curves::cross(&mut sheet, answer, pairs)?,
        Subject::Locations(_, scans, found) => locations::draw(&mut sheet, scans, found),
        Subject::Trajectory(_, waypoints) => trajectory::draw(&mut sheet, waypoints),
        Subject::Samples(_, poses) => samples::draw(&mut sheet, poses),
        Subject::AtHeading(answer) => heading::draw(&mut sheet, answer),
        Subject::Sight(seen) => sight::region(&mut sheet, seen),
        Subject::Path(_, ends, path) => sight::path(&mut sheet, ends, path),
        _ => return Err(subject.lacks(ExportFormat::Svg)),
    };
    Ok(sheet.finish(&caption))
}
