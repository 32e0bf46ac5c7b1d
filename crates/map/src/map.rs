//! The validated map.

use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use fewray_exact::{Point, Rational, VertexId};

use crate::area::area;
use crate::boundary::Boundary;
use crate::bvh::Bvh;
use crate::outline::Outline;
use crate::tiles::Tiles;
use crate::validate::{Validated, validate};
use crate::wkt::{parse_wkt, write_wkt};
use crate::{EdgeId, MapError, Room};

/// One or more rooms with holes, whose edges neither cross nor overlap.
///
/// Collinear vertices and parallel walls are ordinary. Rings may touch each other and themselves at
/// points, even so as to cut a room in pieces, and a room may stand inside another's hole.
///
/// Vertices stay as given, except that repeats are dropped and an edge is split where a vertex
/// touches it. Rings keep their first vertex and are wound so that free space is on the left of
/// every edge. Edges are then numbered ring by ring, and vertices by first appearance.
///
/// A map is read from WKT with [`str::parse`], and its [`Display`](fmt::Display) writes WKT that
/// reads back to an equal map. Numbers mean what their text says: `0.1` is 1/10, and `3/7` is
/// allowed. Two maps are equal if they have the same rings in the same numbering. A clone shares the
/// original's data.
///
/// ```
/// use fewray_map::Map;
///
/// // The hole touches the bottom wall, and splits it.
/// let map: Map = "POLYGON ((0 0, 10 0, 10 8, 0 8), (5 0, 3 3, 7 3))".parse()?;
/// assert_eq!((map.vertex_count(), map.edge_count()), (7, 8));
/// assert_eq!(map.area().to_string(), "74");
/// assert_eq!(map.to_string().parse::<Map>()?, map);
/// # Ok::<(), fewray_map::MapError>(())
/// ```
#[derive(Clone)]
pub struct Map(Arc<Shared>);

struct Shared {
    boundary: Boundary,
    area: OnceLock<Rational>,
    bvh: OnceLock<Bvh>,
    tiles: OnceLock<Tiles>,
    bounds: [Point; 2],
    rooms: OnceLock<Vec<Room>>,
}

impl Map {
    /// Validates `rooms` exactly, in O(n log n) time for n points.
    ///
    /// # Errors
    ///
    /// The first fault found, with its rings and place: see [`MapError`]. So that results fit
    /// `f64`, coordinates must be within ±1e100, and the map at least 1e-100 across.
    pub fn new(rooms: Vec<Room>) -> Result<Self, MapError> {
        validate(rooms, |_| {}).map(Self::from_valid)
    }

    fn from_valid(Validated { outline, findings, bounds }: Validated) -> Self {
        let boundary = Boundary::new(outline, findings);
        let (area, bvh, tiles, rooms) = Default::default();
        Self(Arc::new(Shared { boundary, bounds, area, bvh, tiles, rooms }))
    }

    /// The number of distinct points: one where rings touch counts once.
    pub fn vertex_count(&self) -> usize {
        self.boundary().vertex_count()
    }

    /// The number of edges, after splitting.
    pub fn edge_count(&self) -> usize {
        self.boundary().edge_count()
    }

    /// The number of outer rings.
    pub fn room_count(&self) -> usize {
        self.outline().rings.last().map_or(0, |ring| ring.id.room() + 1)
    }

    /// The number of holes, in all rooms together.
    pub fn hole_count(&self) -> usize {
        self.outline().rings.len() - self.room_count()
    }

    /// The area of the free space.
    pub fn area(&self) -> Rational {
        self.0.area.get_or_init(|| area(self.outline())).clone()
    }

    /// The lower left and upper right corners of the bounding box.
    pub fn bounds(&self) -> [&Point; 2] {
        self.0.bounds.each_ref()
    }

    /// A vertex's position, or `None` if the map has no such vertex.
    pub fn vertex(&self, vertex: VertexId) -> Option<&Point> {
        self.outline().points.get(vertex.index())
    }

    /// An edge's start and end, or `None` if the map has no such edge. Free space is on its left.
    pub fn edge(&self, edge: EdgeId) -> Option<[VertexId; 2]> {
        self.outline().ends().get(edge.index()).copied()
    }

    /// Every vertex, in order.
    pub fn vertex_ids(&self) -> impl ExactSizeIterator<Item = VertexId> + Clone + use<> {
        self.outline().vertex_ids()
    }

    /// Every edge, in order.
    pub fn edge_ids(&self) -> impl ExactSizeIterator<Item = EdgeId> + Clone + use<> {
        self.outline().edge_ids()
    }

    /// The rooms in input order. Their rings are open, with one point per edge: outer rings run
    /// counter-clockwise and holes clockwise.
    pub fn rooms(&self) -> &[Room] {
        self.0.rooms.get_or_init(|| self.outline().to_rooms())
    }

    #[inline]
    pub(crate) fn boundary(&self) -> &Boundary {
        &self.0.boundary
    }

    pub(crate) fn bvh(&self) -> &Bvh {
        self.0.bvh.get_or_init(|| Bvh::new(self.outline()))
    }

    pub(crate) fn tiles(&self) -> &Tiles {
        self.0.tiles.get_or_init(|| Tiles::new(self.outline()))
    }

    fn outline(&self) -> &Outline {
        &self.boundary().outline
    }
}

/// As [`Map::new`], but a fault that can be repaired comes with the rooms, so that no caller needs
/// a copy of them. Their rings may be reversed, and lack repeated points.
pub fn map_or_rooms(rooms: Vec<Room>) -> Result<Map, (MapError, Vec<Room>)> {
    let mut returned = Vec::new();
    let valid = validate(rooms, |rooms| returned = rooms());
    valid.map(Map::from_valid).map_err(|fault| (fault, returned))
}

impl FromStr for Map {
    type Err = MapError;

    /// Reads a `POLYGON`, a `MULTIPOLYGON`, a closed `LINESTRING` or `LINEARRING`, or a
    /// `GEOMETRYCOLLECTION` of these, in any letter case. A byte-order mark, an `SRID=…;` prefix and
    /// Z and M coordinates are ignored.
    fn from_str(text: &str) -> Result<Self, MapError> {
        Self::new(parse_wkt(text)?)
    }
}

impl fmt::Display for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_wkt(f, self.rooms())
    }
}

impl fmt::Debug for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Map({self})")
    }
}

impl PartialEq for Map {
    fn eq(&self, other: &Self) -> bool {
        self.outline() == other.outline()
    }
}

impl Eq for Map {}
