//! GeoJSON geometries, features and collections of either.

use super::Shapes;
use super::json_value::Json;
use crate::ReadError;
use crate::error::quoted;

pub(super) fn read(object: Json, shapes: &mut Shapes) -> Result<(), ReadError> {
    let [kind, coordinates, geometry, geometries, features] =
        object.members(["type", "coordinates", "geometry", "geometries", "features"])?;
    let kind = kind.ok_or_else(|| object.fault("this GeoJSON object has no \"type\""))?;
    let required = |member: Option<_>, name: &str| {
        member
            .ok_or_else(|| object.fault(format!("this {} has no \"{name}\"", quoted(kind.word()))))
    };
    let coordinates = || required(coordinates, "coordinates");
    match kind.word().to_ascii_lowercase().as_str() {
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
            shapes.skipped += 1;
            Ok(())
        }
        _ => Err(kind.unexpected("a GeoJSON type such as \"Polygon\"")),
    }
}

pub(super) fn polygon(rings: Json, shapes: &mut Shapes) -> Result<(), ReadError> {
    rings.rings(shapes).map(|rings| shapes.add_room(rings))
}

fn line(points: Json, shapes: &mut Shapes) -> Result<(), ReadError> {
    points.ring(shapes).map(|line| shapes.add_line(line))
}
