//! What a file's lines are: rings, walls, or routes that are left out.

use fewray_exact::Point;

use crate::error::{ReadError, ReadErrorKind};
use crate::options::ReadOptions;
use crate::shapes::{Polyline, Shapes};
use crate::warning::{Warning, WarningKind};

/// Takes the lines out of `shapes`, and returns those that are walls. Closed lines alone become
/// its loose rings.
pub(crate) fn take_walls(
    shapes: &mut Shapes,
    options: &ReadOptions,
) -> Result<Vec<Vec<Point>>, ReadError> {
    let lines = std::mem::take(&mut shapes.lines);
    let (is_asked, is_alone) = (options.wall_thickness.is_some(), shapes.rooms.is_empty());
    let are_rings = !shapes.lines_are_walls && lines.iter().all(Polyline::is_closed);
    let mut skipped = |message: String| {
        shapes.warnings.push(Warning::new(WarningKind::Skipped, message));
    };
    if shapes.points > 0 {
        skipped(format!("left out what is a point: {} in all", shapes.points));
    }
    let mut walls: Vec<_> = Vec::new();
    match lines.first() {
        Some(first) if !is_alone && !is_asked => skipped(format!(
            "left out the lines beside the polygons, which may be routes: {} in all, the first on \
             line {}; --wall-thickness makes them walls",
            lines.len(),
            first.line
        )),
        _ if are_rings && !is_asked => {
            shapes.loose_rings.extend(lines.into_iter().map(|line| line.points))
        }
        _ => walls.extend(lines.into_iter().map(|line| line.points)),
    }
    if is_asked && walls.is_empty() {
        skipped("--wall-thickness applies only to lines, and there are none".into());
    }
    if is_alone && shapes.loose_rings.is_empty() && walls.is_empty() {
        let cause = match shapes.points {
            0 => "the map is empty: it has no room",
            _ => "there are only points; a map needs polygons or lines",
        };
        return Err(ReadError::new(ReadErrorKind::Geometry, cause));
    }
    Ok(walls)
}
