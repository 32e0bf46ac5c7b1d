//! What a file holds, before it is known to be a map. Every reader of rings and lines fills this.

use fewray_exact::{Point, Rational};
use fewray_map::Room;

use crate::error::ReadError;
use crate::limits::Limit;
use crate::warning::{Warning, WarningKind};

#[derive(Debug, Default)]
pub(crate) struct Shapes {
    pub(crate) rooms: Vec<Room>,
    /// Rings that the file does not call outer rings or holes.
    pub(crate) loose_rings: Vec<Vec<Point>>,
    /// What the file calls lines, open or closed.
    pub(crate) lines: Vec<Polyline>,
    /// Whether the lines are walls even if all are closed.
    pub(crate) lines_are_walls: bool,
    /// How many geometries are points, which can be no wall.
    pub(crate) points: usize,
    pub(crate) warnings: Vec<Warning>,
    /// Whether the file itself calls its coordinates longitude and latitude.
    pub(crate) says_degrees: bool,
    /// The reference system, as the JSON text of a GeoJSON `crs` member.
    pub(crate) crs: Option<String>,
    mixes_systems: bool,
    vertex_count: u64,
    max_vertices: u64,
}

/// At least one point, each joined to the next.
#[derive(Clone, Debug)]
pub(crate) struct Polyline {
    pub(crate) points: Vec<Point>,
    /// The line of the file on which it starts.
    pub(crate) line: usize,
}

impl Polyline {
    pub(crate) fn is_closed(&self) -> bool {
        self.points.len() > 1 && self.points.first() == self.points.last()
    }
}

impl Shapes {
    pub(crate) fn new(max_vertices: u64) -> Self {
        Self { max_vertices, ..Self::default() }
    }

    /// Counts vertices against their limit, before they take up memory.
    pub(crate) fn admit(&mut self, vertices: u64) -> Result<(), ReadError> {
        self.vertex_count = self.vertex_count.saturating_add(vertices);
        if self.vertex_count > self.max_vertices {
            return Err(Limit::Vertices.exceeded(self.max_vertices));
        }
        Ok(())
    }

    /// Adds a room from its outer ring and holes, leaving out empty ones.
    pub(crate) fn add_room(&mut self, rings: impl IntoIterator<Item = Vec<Point>>) {
        let mut rings = rings.into_iter();
        let outer = rings.next().unwrap_or_default();
        let holes: Vec<_> = rings.filter(|hole| !hole.is_empty()).collect();
        if !outer.is_empty() || !holes.is_empty() {
            self.rooms.push(Room::new(outer, holes));
        }
    }

    /// Notes the reference system of the geometry on this line. The first one holds.
    pub(crate) fn set_crs(&mut self, json: String, line: usize) {
        if *self.crs.get_or_insert_with(|| json.clone()) != json && !self.mixes_systems {
            self.mixes_systems = true;
            let message = format!(
                "line {line} names another reference system than those before it, \
                 but its coordinates are taken as they are; project all to one"
            );
            self.warnings.push(Warning::new(WarningKind::Assumed, message));
        }
    }

    /// Notes a PostGIS SRID, which is an EPSG code, or 0 for none.
    pub(crate) fn set_srid(&mut self, srid: u32, line: usize) {
        if srid != 0 {
            let name = format!("urn:ogc:def:crs:EPSG::{srid}");
            self.set_crs(
                serde_json::json!({"type": "name", "properties": {"name": name}}).to_string(),
                line,
            );
        }
    }

    /// Adds the polyline that starts on this line of the file, unless it is empty.
    pub(crate) fn add_line(&mut self, points: Vec<Point>, line: usize) {
        if !points.is_empty() {
            self.lines.push(Polyline { points, line });
        }
    }
}

/// A coordinate, exactly as written.
pub(crate) fn number(text: &str) -> Result<Rational, ReadError> {
    text.parse::<Rational>().map_err(|error| ReadError::content(error.to_string()))
}
