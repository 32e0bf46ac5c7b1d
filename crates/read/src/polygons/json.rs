//! Tells the formats in JSON or YAML apart, and reads those that are an outer ring with holes.

use super::coordinates::{ring, rings};
use super::geojson;
use crate::document::node::Node;
use crate::document::tree::Tree;
use crate::error::ReadError;
use crate::format::MapFormat;
use crate::shapes::Shapes;

pub(super) fn read(tree: &Tree, shapes: &mut Shapes) -> Result<MapFormat, ReadError> {
    let mut format = None;
    for value in tree.roots() {
        let own = if value.is_object() { object(value, shapes)? } else { list(value, shapes)? };
        if format.replace(own).is_some_and(|first| [first, own] != [MapFormat::GeoJson; 2]) {
            return Err(value.fault("a second map starts here; give one map per file"));
        }
    }
    Ok(format.unwrap_or(MapFormat::GeoJson))
}

fn object(value: Node, shapes: &mut Shapes) -> Result<MapFormat, ReadError> {
    let [scene, instance, house, holes, kind] =
        value.members(["scene_boundary", "outer_boundary", "verts", "holes", "type"])?;
    let (outer, format) = match (scene, instance, house) {
        (Some(outer), None, None) => (outer, MapFormat::FdmlScene),
        (None, Some(outer), None) => (outer, MapFormat::CgShop),
        (None, None, Some(outer)) => (outer, MapFormat::HouseExpo),
        (None, None, None) if kind.is_some() => {
            return geojson::read(value, shapes).map(|()| MapFormat::GeoJson);
        }
        _ => {
            return Err(value.fault(
                "this JSON is no known map: it needs exactly one of \"type\" (GeoJSON), \
                 \"scene_boundary\" (FDML), \"outer_boundary\" (CG:SHOP) and \"verts\" (HouseExpo)",
            ));
        }
    };
    let outer = ring(outer, shapes)?;
    let holes = holes.map_or(Ok(Vec::new()), |holes| rings(holes, shapes))?;
    shapes.add_room(std::iter::once(outer).chain(holes));
    Ok(format)
}

/// GeoJSON objects in a list, or bare coordinates, whose depth tells what they are.
fn list(value: Node, shapes: &mut Shapes) -> Result<MapFormat, ReadError> {
    let inside = value.json().trim_start_matches(|c: char| c == '[' || c.is_whitespace());
    let brackets = value.json()[..value.json().len() - inside.len()].matches('[').count();
    let holds_objects = inside.starts_with('{');
    if holds_objects && brackets == 1 && inside.contains("\"coordinates\"") {
        value.each("a list", |feature| geojson::read(feature, shapes))?;
        return Ok(MapFormat::GeoJson);
    }
    match brackets + usize::from(holds_objects) {
        0 | 1 => return Err(value.unexpected("a list of rings such as [[[0, 0], [4, 0], [0, 3]]]")),
        2 => ring(value, shapes).map(|ring| shapes.add_room([ring]))?,
        3 => geojson::polygon(value, shapes)?,
        _ => value.each("a list of polygons", |polygon| geojson::polygon(polygon, shapes))?,
    }
    Ok(MapFormat::GeoJson)
}
