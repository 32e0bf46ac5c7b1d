//! The JSON of a map as it was read.

use std::io::{self, Write};

use fewray_map::Point;
use fewray_read::LoadedMap;

use super::structures::{edge_ends, size};
use crate::stream::{Items, Object};

pub(super) fn map(root: &mut Object<impl Write>, loaded: &LoadedMap) -> io::Result<()> {
    let map = loaded.map();
    root.member("format", loaded.format().to_string())?;
    size(root, map)?;
    let length = |[[x0, y0], [x1, y1]]: [[f64; 2]; 2]| (x1 - x0).hypot(y1 - y0);
    let lengths = map.edge_ids().map(|edge| length(edge_ends(map, edge)));
    root.member("perimeter", lengths.sum::<f64>())?;
    let rings: Vec<_> = map.rooms().iter().flat_map(|room| room.rings()).collect();
    root.member("rings", Items(rings.iter().map(|ring| Items(ring.iter().map(Point::to_f64)))))?;
    loaded.tracing().map_or(Ok(()), |tracing| root.member("tracing", tracing.to_string()))
}
