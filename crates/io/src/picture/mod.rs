//! Pictures. Each is drawn once, as a [`Scene`], which is then written as SVG or PNG.

mod colour;
mod curves;
mod legend;
mod locations;
#[cfg(feature = "png")]
mod png;
mod scene;
mod sheet;
mod single;
mod structures;
mod svg;
#[cfg(feature = "png")]
mod thin;

pub use colour::Colour;
pub use legend::Key;
pub use scene::{Anchor, Font, Path, Scene};
pub use sheet::Sheet;
pub use structures::{draw_trapezoids, is_flat};

use crate::export::Subject;
use crate::{Export, ExportError};

/// The most that a picture is wide.
pub(crate) const FULL_WIDTH: f64 = 1000.0;

/// The picture of an export, at most `width` wide.
pub fn scene(export: &Export, width: f64) -> Result<Scene, ExportError> {
    let mut sheet = Sheet::new(export.subject.map(), export.title.as_deref(), width)?;
    let caption = match export.subject {
        Subject::Map(map) => structures::map_caption(map),
        Subject::Visibility(map, graph) => structures::visibility(&mut sheet, map, graph),
        Subject::Decomposition(cells, heading) => {
            structures::decomposition(&mut sheet, cells, heading)
        }
        Subject::Single(answer) => single::draw(&mut sheet, answer)?,
        Subject::Antipodal(answer) => curves::antipodal(&mut sheet, answer)?,
        Subject::Cross(answer, pairs) => curves::cross(&mut sheet, answer, pairs)?,
        Subject::Locations(_, scans, found) => locations::draw(&mut sheet, scans, found),
    };
    Ok(sheet.finish(&caption))
}

/// "1 hole", "12,345 holes".
fn counted(count: usize, one: &str, many: &str) -> String {
    let mut digits = count.to_string();
    for place in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(place, ',');
    }
    format!("{digits} {}", if count == 1 { one } else { many })
}

/// A number to at most six digits.
fn rounded(number: f64) -> String {
    let number: f64 = format!("{number:.5e}").parse().unwrap_or(number);
    if number == 0.0 || (1e-4..1e7).contains(&number.abs()) {
        number.to_string()
    } else {
        format!("{number:e}")
    }
}

/// The point that lies `share` of the way from one to another.
pub fn between([x0, y0]: [f64; 2], [x1, y1]: [f64; 2], share: f64) -> [f64; 2] {
    [x0 + share * (x1 - x0), y0 + share * (y1 - y0)]
}

/// The point of the page that lies `length` from another along a heading of the map.
fn ahead([x, y]: [f64; 2], heading: f64, length: f64) -> [f64; 2] {
    [x + length * heading.cos(), y - length * heading.sin()]
}
