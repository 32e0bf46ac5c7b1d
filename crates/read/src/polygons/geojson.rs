//! GeoJSON geometries, features and collections of either.

use super::coordinates::{ring, rings};
use crate::document::node::Node;
use crate::error::{ReadError, quoted};
use crate::shapes::Shapes;

pub(super) fn read(object: Node, shapes: &mut Shapes) -> Result<(), ReadError> {
    let [kind, coordinates, geometry, geometries, features, crs] =
        object.members(["type", "coordinates", "geometry", "geometries", "features", "crs"])?;
    if let Some(crs) = crs {
        note_crs(crs, shapes);
    }
    let kind = kind.ok_or_else(|| object.fault("this GeoJSON object has no \"type\""))?;
    let required = |member: Option<_>, name: &str| {
        member
            .ok_or_else(|| object.fault(format!("this {} has no \"{name}\"", quoted(&kind.text()))))
    };
    let coordinates = || required(coordinates, "coordinates");
    match kind.text().trim().to_ascii_lowercase().as_str() {
        "featurecollection" => {
            required(features, "features")?.each("a list of features", |item| read(item, shapes))
        }
        "geometrycollection" => required(geometries, "geometries")?
            .each("a list of geometries", |item| read(item, shapes)),
        "feature" => geometry.map_or(Ok(()), |geometry| read(geometry, shapes)),
        "polygon" => polygon(coordinates()?, shapes),
        "multipolygon" => coordinates()?.each("a list of polygons", |item| polygon(item, shapes)),
        "linestring" => line(coordinates()?, shapes),
        "multilinestring" => coordinates()?.each("a list of lines", |item| line(item, shapes)),
        "point" | "multipoint" => {
            shapes.points += 1;
            Ok(())
        }
        _ => Err(kind.unexpected("a GeoJSON type such as \"Polygon\"")),
    }
}

pub(super) fn polygon(node: Node, shapes: &mut Shapes) -> Result<(), ReadError> {
    rings(node, shapes).map(|rings| shapes.add_room(rings))
}

fn line(points: Node, shapes: &mut Shapes) -> Result<(), ReadError> {
    ring(points, shapes).map(|line| shapes.add_line(line, points.line()))
}

/// Keeps the member in one spelling, which is standard JSON.
fn note_crs(crs: Node, shapes: &mut Shapes) {
    const MAX_BYTES: usize = 1 << 16;
    let json = Some(crs.json()).filter(|json| json.len() <= MAX_BYTES);
    if let Some(value) = json.and_then(|json| serde_json::from_str::<serde_json::Value>(json).ok())
    {
        shapes.set_crs(value.to_string(), crs.line());
    }
}
