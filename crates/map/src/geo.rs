//! Conversions from and to `geo-types`.

use fewray_exact::{NumberError, Point, Rational};
use geo_types::{Coord, LineString, MultiPolygon, Polygon};

use crate::{Map, MapError, RingId, Room};

type Meaning = fn(f64) -> Result<Rational, NumberError>;

impl Map {
    /// The map with one room per polygon, each coordinate taken as its shortest decimal: `0.1` is
    /// 1/10. This suits numbers that were typed or read from text.
    ///
    /// ```
    /// use fewray_map::Map;
    /// use geo_types::{MultiPolygon, polygon};
    ///
    /// let triangle = polygon![(x: 0.0, y: 0.0), (x: 0.1, y: 0.0), (x: 0.0, y: 0.2)];
    /// let map = Map::from_geo_shortest([&triangle])?;
    /// assert_eq!(map.area().to_string(), "0.01");
    /// assert_eq!(MultiPolygon::from(&map), triangle.into());
    /// # Ok::<(), fewray_map::MapError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Map::new`], and if a coordinate is NaN or infinite.
    pub fn from_geo_shortest<'a>(
        polygons: impl IntoIterator<Item = &'a Polygon<f64>>,
    ) -> Result<Self, MapError> {
        from_geo(polygons, Rational::from_f64_shortest)
    }

    /// Like [`Map::from_geo_shortest`], but each coordinate is taken as its binary value. This keeps
    /// every tie that robust predicates find in the `f64` polygons.
    ///
    /// # Errors
    ///
    /// As for [`Map::new`], and if a coordinate is NaN or infinite.
    pub fn from_geo_exact<'a>(
        polygons: impl IntoIterator<Item = &'a Polygon<f64>>,
    ) -> Result<Self, MapError> {
        from_geo(polygons, Rational::from_f64_exact)
    }
}

fn from_geo<'a>(
    polygons: impl IntoIterator<Item = &'a Polygon<f64>>,
    meaning: Meaning,
) -> Result<Map, MapError> {
    let mut rooms = Vec::new();
    for polygon in polygons {
        let read = |line, hole| read_ring(line, RingId::new(rooms.len(), hole), meaning);
        let outer = read(polygon.exterior(), None)?;
        let holes =
            polygon.interiors().iter().enumerate().map(|(hole, line)| read(line, Some(hole)));
        rooms.push(Room::new(outer, holes.collect::<Result<_, _>>()?));
    }
    Map::new(rooms)
}

fn read_ring(line: &LineString, ring: RingId, meaning: Meaning) -> Result<Vec<Point>, MapError> {
    let point = |(index, coord): (usize, &Coord)| match (meaning(coord.x), meaning(coord.y)) {
        (Ok(x), Ok(y)) => Ok(Point::new(x, y)),
        _ => Err(MapError::NotFinite { ring, index }),
    };
    line.coords().enumerate().map(point).collect()
}

/// Rounds to the nearest `f64` coordinates, which can make rings cross where they touch or nearly do.
impl From<&Room> for Polygon<f64> {
    fn from(room: &Room) -> Self {
        let line = |ring: &[Point]| ring.iter().map(Coord::from).collect();
        Self::new(line(room.outer()), room.holes().iter().map(|hole| line(hole)).collect())
    }
}

/// Gives one polygon per room, rounded to the nearest `f64` coordinates.
impl From<&Map> for MultiPolygon<f64> {
    fn from(map: &Map) -> Self {
        map.rooms().iter().map(Polygon::from).collect()
    }
}
