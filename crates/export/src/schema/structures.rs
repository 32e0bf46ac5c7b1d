//! The JSON of a map's structures.

use std::io::{self, Write};

use fewray_map::internal::boundary;
use fewray_map::{Direction, EdgeId, Map, Point, VertexId};
use fewray_read::Layer;
use fewray_rtd::Decomposition;
use fewray_visibility::VisibilityGraph;

use crate::stream::{Items, Object, array, object};

pub(super) fn info(root: &mut Object<impl Write>, cells: &Decomposition) -> io::Result<()> {
    size(root, cells.map())?;
    root.member("visibility_edges", cells.visibility_edge_count())?;
    root.member("cells", cells.cell_count())
}

pub(super) fn size(root: &mut Object<impl Write>, map: &Map) -> io::Result<()> {
    root.member("vertices", map.vertex_count())?;
    root.member("holes", map.hole_count())?;
    root.member("rooms", map.room_count())?;
    root.member("area", map.area().to_f64())?;
    root.member("bounds", map.bounds().map(Point::to_f64))
}

pub(crate) fn layer(entry: &mut Object<impl Write>, layer: &Layer) -> io::Result<()> {
    entry.member("name", layer.name())?;
    entry.member("read", layer.is_read())?;
    entry.member("hidden", layer.is_hidden())?;
    object(entry.key("entities")?, |counts| {
        layer.entities().try_for_each(|(kind, count)| counts.member(kind, count))
    })
}

pub(super) fn visibility(
    root: &mut Object<impl Write>,
    map: &Map,
    graph: &VisibilityGraph,
) -> io::Result<()> {
    root.member("vertices", Items(map.vertex_ids().map(|vertex| boundary(map).position(vertex))))?;
    array(root.key("edges")?, graph.edges(), |output, ends| {
        Ok(serde_json::to_writer(output, &ends.map(VertexId::index))?)
    })
}

pub(super) fn trapezoids(
    root: &mut Object<impl Write>,
    cells: &Decomposition,
    heading: &Direction,
) -> io::Result<()> {
    root.objects("trapezoids", cells.trapezoids_at(heading), |entry, (cell, corners)| {
        entry.member("corners", corners.map(|corner| corner.to_f64()))?;
        entry.member("ceiling", edge_ends(cells.map(), cell.ceiling()))?;
        entry.member("floor", edge_ends(cells.map(), cell.floor()))?;
        entry.member("headings", cell.headings().map(|end| end.to_radians()))
    })
}

/// The start and the end of one of the map's edges.
pub fn edge_ends(map: &Map, edge: EdgeId) -> [[f64; 2]; 2] {
    let walls = boundary(map);
    [walls.start(edge), walls.end(edge)].map(|end| walls.position(end))
}
