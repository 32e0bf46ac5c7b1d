//! From text to rooms, by recursive descent.

use fewray_exact::{Point, Rational};

use super::scanner::{Scanner, WktError};
use crate::Room;

/// How deep geometry collections may nest.
const MAX_NESTING: usize = 32;

#[derive(Clone, Copy)]
enum Geometry {
    Polygon,
    MultiPolygon,
    Ring,
    Collection,
}

const KEYWORDS: [(&str, Geometry); 5] = [
    ("POLYGON", Geometry::Polygon),
    ("MULTIPOLYGON", Geometry::MultiPolygon),
    ("LINESTRING", Geometry::Ring),
    ("LINEARRING", Geometry::Ring),
    ("GEOMETRYCOLLECTION", Geometry::Collection),
];

/// The tags that may follow a keyword, and how many coordinates they give a point.
const TAGS: [(&str, usize); 3] = [("Z", 3), ("M", 3), ("ZM", 4)];

/// Reads the rooms of one WKT geometry as they are written, without validating them.
///
/// Empty geometries and empty holes are left out.
pub fn parse_wkt(text: &str) -> Result<Vec<Room>, WktError> {
    let mut reader = Reader { scanner: Scanner::new(text), dimensions: None, rooms: Vec::new() };
    reader.skip_srid()?;
    reader.geometry(0)?;
    reader.scanner.accept(";");
    reader.scanner.expect("", "the end of the text (several rooms go in one MULTIPOLYGON)")?;
    Ok(reader.rooms)
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    /// Coordinates per point in the current geometry: set by its tag, or else by its first point.
    dimensions: Option<usize>,
    rooms: Vec<Room>,
}

impl Reader<'_> {
    fn skip_srid(&mut self) -> Result<(), WktError> {
        if !self.scanner.accept("SRID") {
            return Ok(());
        }
        self.scanner.expect("=", "`=`")?;
        if self.scanner.peek().parse::<i64>().is_err() {
            return Err(self.scanner.expected("the number of a reference system"));
        }
        self.scanner.advance();
        self.scanner.expect(";", "`;`")
    }

    fn geometry(&mut self, depth: usize) -> Result<(), WktError> {
        match self.keyword()? {
            Geometry::Polygon => self.polygon(),
            Geometry::MultiPolygon => self.list(Self::polygon).map(drop),
            Geometry::Ring => self.closed_line(),
            Geometry::Collection if depth == MAX_NESTING => {
                Err(self.scanner.error(format!("collections nest more than {MAX_NESTING} deep")))
            }
            Geometry::Collection => self.list(|reader| reader.geometry(depth + 1)).map(drop),
        }
    }

    /// Reads a keyword and its tag, which some tools join to it: `POLYGON Z` or `POLYGONZ`.
    fn keyword(&mut self) -> Result<Geometry, WktError> {
        let word = self.scanner.peek().to_ascii_uppercase();
        let dimensions = |tag: &str| TAGS.iter().find(|known| known.0 == tag).map(|known| known.1);
        let found = KEYWORDS.iter().find_map(|&(keyword, geometry)| {
            let tag = word.strip_prefix(keyword)?;
            (tag.is_empty() || dimensions(tag).is_some()).then_some((geometry, tag))
        });
        let Some((geometry, joined_tag)) = found else {
            return Err(self.scanner.expected("POLYGON, MULTIPOLYGON or a closed LINESTRING"));
        };
        self.scanner.advance();
        self.dimensions = dimensions(joined_tag)
            .or_else(|| TAGS.iter().find(|tag| self.scanner.accept(tag.0)).map(|tag| tag.1));
        Ok(geometry)
    }

    fn polygon(&mut self) -> Result<(), WktError> {
        let mut rings = self.list(|reader| reader.list(Self::point))?.into_iter();
        let outer = rings.next().unwrap_or_default();
        let holes: Vec<_> = rings.filter(|hole| !hole.is_empty()).collect();
        if !outer.is_empty() || !holes.is_empty() {
            self.rooms.push(Room::new(outer, holes));
        }
        Ok(())
    }

    fn closed_line(&mut self) -> Result<(), WktError> {
        let start = self.scanner;
        let ring = self.list(Self::point)?;
        if ring.first() != ring.last() {
            return Err(
                start.error("this line encloses no room: it must end where it starts".into())
            );
        }
        if !ring.is_empty() {
            self.rooms.push(Room::new(ring, Vec::new()));
        }
        Ok(())
    }

    /// Reads `EMPTY` or `(item, item, …)`.
    fn list<T>(
        &mut self,
        item: impl Fn(&mut Self) -> Result<T, WktError>,
    ) -> Result<Vec<T>, WktError> {
        if self.scanner.accept("EMPTY") {
            return Ok(Vec::new());
        }
        self.scanner.expect("(", "`(`")?;
        let mut items = vec![item(self)?];
        while self.scanner.accept(",") {
            items.push(item(self)?);
        }
        self.scanner.expect(")", "`,` or `)`")?;
        Ok(items)
    }

    fn point(&mut self) -> Result<Point, WktError> {
        let start = self.scanner;
        let point = Point::new(self.number()?, self.number()?);
        let mut found = 2;
        while found < 4 && self.skip_ordinate() {
            found += 1;
        }
        // Without this, a lost comma would turn the next point into a height and a measure.
        let expected = *self.dimensions.get_or_insert(found);
        if found != expected {
            let cause = format!("this point has {found} coordinates where {expected} are expected");
            return Err(start.error(cause));
        }
        Ok(point)
    }

    fn number(&mut self) -> Result<Rational, WktError> {
        if !self.scanner.at_word() {
            return Err(self.scanner.expected("a number"));
        }
        let start = self.scanner;
        self.scanner.advance().parse::<Rational>().map_err(|error| start.error(error.to_string()))
    }

    /// Steps over a height or a measure. Tools write an unknown one as NaN.
    fn skip_ordinate(&mut self) -> bool {
        let is_number =
            |word: &str| word.parse::<f64>().is_ok() || word.parse::<Rational>().is_ok();
        let found = self.scanner.at_word() && is_number(self.scanner.peek());
        if found {
            self.scanner.advance();
        }
        found
    }
}
