//! DXF drawings, seen from above and in metres.
//!
//! The format is a flat list of numbered values, so the few entities that can be walls are read
//! here, and every other is known by its name.

mod curves;
mod document;
mod entity;
mod explode;
mod hatch;
mod placement;
mod records;
mod scale;

use fewray_map::Map;

use self::document::Document;
use self::explode::{Exploded, explode};
use crate::error::{ReadError, ReadErrorKind, quoted};
use crate::layer::Layer;
use crate::limits::Limit;
use crate::options::ReadOptions;
use crate::repair::nest;
use crate::shapes::{Polyline, Shapes};
use crate::walls::has_hollows;
use crate::warning::{Warning, WarningKind};

pub(crate) use self::records::is_dxf;

/// Names the CAD files that are not read.
pub(crate) fn refuse_binary(bytes: &[u8]) -> Result<(), ReadError> {
    let kind = match bytes {
        _ if bytes.starts_with(b"AutoCAD Binary DXF") => "binary DXF",
        [b'A', b'C', b'1', b'0', b'0'..=b'9', b'0'..=b'9', 0, ..] => "DWG",
        _ => return Ok(()),
    };
    Err(ReadError::content(format!("this is a {kind} drawing; save it as ASCII DXF")))
}

/// The lines of the chosen layers. An error lists the layers too, once they are known.
pub(crate) fn read(text: &str, options: &ReadOptions) -> Result<(Shapes, Vec<Layer>), ReadError> {
    let document = Document::parse(text)?;
    let exploded = explode(&document, options)?;
    let layers: Vec<Layer> = exploded.layers.values().cloned().collect();
    match shapes(exploded, &layers, &document, options) {
        Ok(shapes) => Ok((shapes, layers)),
        Err(error) => Err(error.with_layers(layers)),
    }
}

fn shapes(
    Exploded { lines, vertices, unread, .. }: Exploded,
    layers: &[Layer],
    document: &Document,
    options: &ReadOptions,
) -> Result<Shapes, ReadError> {
    let is_unknown = |name: &&String| !layers.iter().any(|layer| layer.is_called(name));
    if let Some(name) = options.layers.iter().flatten().find(is_unknown) {
        let message = format!(
            "nothing is drawn on a layer {}; the layers are {}",
            quoted(name),
            names(layers)
        );
        return Err(ReadError::new(ReadErrorKind::Options, message));
    }
    let mut shapes = Shapes::new(options.max(Limit::Vertices));
    shapes.admit(vertices)?;
    let unread = listed(unread.iter().map(|(kind, count)| format!("{count} {kind}")));
    let unread =
        unread.map(|list| format!("left out what is not read but could be a wall: {list}"));
    let hidden = layers.iter().filter(|layer| layer.is_hidden() && options.layers.is_none());
    let hidden = listed(hidden.map(|layer| quoted(layer.short_name())))
        .map(|list| format!("left out the layers that are off or frozen: {list}; see --layers"));
    let left_out = unread.into_iter().chain(hidden);
    if vertices == 0 {
        let cause =
            left_out.fold("there is no line to make a map of".into(), |a, b| format!("{a}; {b}"));
        return Err(ReadError::new(ReadErrorKind::Geometry, cause));
    }
    shapes.warnings.extend(left_out.map(|message| Warning::new(WarningKind::Skipped, message)));
    shapes.warnings.extend(mixed_layers(layers).filter(|_| options.layers.is_none()));
    for (points, line) in scale::in_metres(lines, document, options.unit, &mut shapes.warnings) {
        shapes.add_line(points, line);
    }
    shapes.lines_are_walls = !are_rings(&shapes.lines);
    Ok(shapes)
}

/// Whether the lines are the outlines of rooms and pillars. A drawing's closed lines may as well
/// be the faces of walls, or rooms side by side.
fn are_rings(lines: &[Polyline]) -> bool {
    let ring = |line: &Polyline| line.is_closed().then(|| line.points.clone());
    let rings: Option<Vec<_>> = lines.iter().map(ring).collect();
    let map = rings.and_then(|rings| Map::new(nest(&rings)?).ok());
    map.is_some_and(|map| !has_hollows(&map))
}

fn mixed_layers(layers: &[Layer]) -> Option<Warning> {
    let read = layers.iter().filter(|layer| layer.is_read()).count();
    let named_wall = layers.iter().filter(|layer| layer.name().to_uppercase().contains("WALL"));
    let hint = listed(named_wall.map(|layer| quoted(layer.short_name())))
        .map_or(String::new(), |list| format!(", such as {list}"));
    let message = format!(
        "read {read} layers, so doors, furniture and notes may have become walls; `info` lists \
         them, and --layers chooses some{hint}"
    );
    (read > 1).then(|| Warning::new(WarningKind::Assumed, message))
}

fn names(layers: &[Layer]) -> String {
    listed(layers.iter().map(|layer| quoted(layer.short_name()))).unwrap_or("none".into())
}

/// The first items, if there are any.
fn listed(mut items: impl Iterator<Item = String>) -> Option<String> {
    let first = items.by_ref().take(20).reduce(|list, item| format!("{list}, {item}"))?;
    Some(match items.count() {
        0 => first,
        more => format!("{first} and {more} more"),
    })
}
