//! From text to polygons and lines, by recursive descent.

use fewray_exact::{Orientation, Point};

use super::kinds::{Kind, Simple, TAGS, keyword};
use super::scanner::{Scanner, WktError};
use crate::room::Room;

/// How deep geometry collections may nest.
const MAX_NESTING: usize = 32;

/// A member of a geometry, as it is written. None is empty.
#[derive(Debug)]
pub enum WktPart {
    /// An outer ring and its holes.
    Polygon(Room),
    /// An open or closed line.
    Line {
        /// Its vertices.
        points: Vec<Point>,
        /// The line of the text on which it starts.
        line: usize,
    },
    /// A point.
    Point,
}

/// Reads the rooms of one WKT geometry as they are written, without validating them.
///
/// A closed line is a room. Empty geometries and empty holes are left out.
pub fn parse_wkt(text: &str) -> Result<Vec<Room>, WktError> {
    let room = |part| match part {
        WktPart::Polygon(room) => Some(room),
        WktPart::Line { points, .. } => Some(Room::new(points, Vec::new())),
        WktPart::Point => None,
    };
    Ok(Reader::read(text, true)?.into_iter().filter_map(room).collect())
}

/// Reads the polygons, lines and points of one WKT geometry.
pub fn parse_wkt_parts(text: &str) -> Result<Vec<WktPart>, WktError> {
    Reader::read(text, false)
}

struct Reader<'a> {
    scanner: Scanner<'a>,
    /// Coordinates per point in the current geometry: set by its tag, or else by its first point.
    dimensions: Option<usize>,
    /// Whether what encloses no room is refused.
    wants_rooms: bool,
    parts: Vec<WktPart>,
}

impl Reader<'_> {
    fn read(text: &str, wants_rooms: bool) -> Result<Vec<WktPart>, WktError> {
        let mut reader = Reader {
            scanner: Scanner::new(text),
            dimensions: None,
            wants_rooms,
            parts: Vec::new(),
        };
        reader.skip_srid()?;
        reader.geometry(None, 0)?;
        reader.scanner.accept(";");
        reader.scanner.expect("", "the end of the text (several rooms go in one MULTIPOLYGON)")?;
        Ok(reader.parts)
    }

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

    /// `unnamed` is what a geometry without a keyword is here.
    fn geometry(&mut self, unnamed: Option<Simple>, depth: usize) -> Result<(), WktError> {
        let start = self.scanner;
        let kind = self.keyword().or(unnamed.map(Kind::One)).filter(|kind| {
            !self.wants_rooms
                || !matches!(
                    kind,
                    Kind::One(Simple::Point) | Kind::Many(Simple::Point | Simple::Line)
                )
        });
        match kind.ok_or_else(|| start.expected("POLYGON, MULTIPOLYGON or a closed LINESTRING"))? {
            Kind::One(Simple::Polygon) => self.polygon(),
            Kind::One(Simple::Point) => self.lone_point(),
            Kind::One(curve) => self.line(curve),
            Kind::Mesh => Err(start.error(format!(
                "a {} is a surface in space, not a floor plan; save its outline as a POLYGON",
                start.peek().to_ascii_uppercase()
            ))),
            _ if depth > MAX_NESTING => Err(self.too_deep()),
            Kind::Collection if depth == MAX_NESTING => Err(self.too_deep()),
            Kind::Many(member) => {
                self.list(|reader| reader.geometry(Some(member), depth + 1)).map(drop)
            }
            Kind::Collection => self.list(|reader| reader.geometry(None, depth + 1)).map(drop),
        }
    }

    fn too_deep(&self) -> WktError {
        self.scanner.error(format!("collections nest more than {MAX_NESTING} deep"))
    }

    /// Reads a keyword and its tag, if one is next.
    fn keyword(&mut self) -> Option<Kind> {
        let (kind, dimensions) = keyword(self.scanner.peek())?;
        self.scanner.advance();
        self.dimensions = dimensions
            .or_else(|| TAGS.iter().find(|tag| self.scanner.accept(tag.0)).map(|tag| tag.1));
        Some(kind)
    }

    fn polygon(&mut self) -> Result<(), WktError> {
        let mut rings = self.list(|reader| reader.member_curve(true))?.into_iter();
        let outer = rings.next().unwrap_or_default();
        let holes: Vec<_> = rings.filter(|hole| !hole.is_empty()).collect();
        if !outer.is_empty() || !holes.is_empty() {
            self.parts.push(WktPart::Polygon(Room::new(outer, holes)));
        }
        Ok(())
    }

    fn line(&mut self, kind: Simple) -> Result<(), WktError> {
        let start = self.scanner;
        let points = self.curve(kind)?;
        if self.wants_rooms && points.first() != points.last() {
            return Err(
                start.error("this line encloses no room: it must end where it starts".into())
            );
        }
        if !points.is_empty() {
            self.parts.push(WktPart::Line { points, line: start.line() });
        }
        Ok(())
    }

    /// In a MULTIPOINT, a point's brackets are optional.
    fn lone_point(&mut self) -> Result<(), WktError> {
        if self.scanner.at_word() && !self.scanner.peek().eq_ignore_ascii_case("EMPTY") {
            self.point()?;
        } else if self.list(Self::point)?.is_empty() {
            return Ok(());
        }
        self.parts.push(WktPart::Point);
        Ok(())
    }

    /// A ring, or a stretch of a compound curve: a list of points unless a keyword says otherwise.
    fn member_curve(&mut self, may_be_compound: bool) -> Result<Vec<Point>, WktError> {
        let start = self.scanner;
        match self.keyword() {
            None => self.curve(Simple::Line),
            Some(Kind::One(kind @ (Simple::Line | Simple::Arcs))) => self.curve(kind),
            Some(Kind::One(Simple::Compound)) if may_be_compound => self.curve(Simple::Compound),
            Some(_) => Err(start.expected("`(`")),
        }
    }

    fn curve(&mut self, kind: Simple) -> Result<Vec<Point>, WktError> {
        let start = self.scanner;
        if kind == Simple::Compound {
            let stretches = self.list(|reader| reader.member_curve(false))?;
            if stretches.windows(2).any(|pair| pair[0].last() != pair[1].first()) {
                return Err(start.error(
                    "each part of a COMPOUNDCURVE must start where the last one ends".into(),
                ));
            }
            let mut points = stretches.concat();
            points.dedup();
            return Ok(points);
        }
        let points = self.list(Self::point)?;
        if kind == Simple::Arcs && !points.windows(3).step_by(2).all(is_straight) {
            return Err(start.error(
                "this CIRCULARSTRING is an arc, and walls are straight; cut it into segments first, \
                 as with ST_CurveToLine or `ogr2ogr -nlt CONVERT_TO_LINEAR`".into(),
            ));
        }
        Ok(points)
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
        self.scanner.point(&mut self.dimensions)
    }
}

/// Whether the arc through three points is a segment. One that returns to its start is a circle.
fn is_straight(arc: &[Point]) -> bool {
    Orientation::of(&arc[0], &arc[1], &arc[2]) == Orientation::Collinear && arc[0] != arc[2]
}
