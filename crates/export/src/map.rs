//! A map as WKT or GeoJSON, in decimals that other programs read too.

use std::io::{self, BufWriter, Write};

use fewray_map::{Map, Point, Rational, Room};
use fewray_read::internal::warning;
use fewray_read::{Warning, WarningKind};

use crate::geojson::checked_crs;

/// Writes a map as a WKT `POLYGON`, or a `MULTIPOLYGON` if it has several rooms.
///
/// It reads back as exactly the same map, unless a coordinate such as 1/3 has no decimal form:
/// that is rounded to the nearest `f64`, and a warning is returned. The map's own `Display` keeps
/// such fractions, but only Fewray reads them.
///
/// ```
/// let map = "POLYGON ((0 0, 4 0, 0 1/8))".parse()?;
/// let mut text = Vec::new();
/// let warnings = fewray_export::write_map_wkt(&map, &mut text)?;
/// assert_eq!(text, b"POLYGON ((0 0, 4 0, 0 0.125, 0 0))\n");
/// assert!(warnings.is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If `output` fails.
pub fn write_map_wkt(map: &Map, output: impl Write) -> io::Result<Vec<Warning>> {
    let head = if map.room_count() == 1 { "POLYGON " } else { "MULTIPOLYGON " };
    write(map, &Syntax { head, list: ["(", ")"], point: ["", " ", ""], tail: "\n" }, output)
}

/// Writes a map as a GeoJSON `Polygon` or `MultiPolygon`, as exactly as [`write_map_wkt`] does.
/// Outer rings run counter-clockwise and holes clockwise.
///
/// ```
/// let map = "POLYGON ((0 0, 4 0, 0 1/3))".parse()?;
/// let warnings = fewray_export::write_map_geojson(&map, std::io::sink())?;
/// assert_eq!(warnings[0].kind(), fewray_read::WarningKind::Rounded);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If `output` fails.
pub fn write_map_geojson(map: &Map, output: impl Write) -> io::Result<Vec<Warning>> {
    write_map_geojson_with_crs(map, None, output)
}

/// [`write_map_geojson`], with a `crs` member if its JSON text is given, such as that of
/// [`LoadedMap::crs`](fewray_read::LoadedMap::crs).
///
/// # Errors
/// If that text is no JSON, or `output` fails.
pub fn write_map_geojson_with_crs(
    map: &Map,
    crs: Option<&str>,
    output: impl Write,
) -> io::Result<Vec<Warning>> {
    let kind = if map.room_count() == 1 { "Polygon" } else { "MultiPolygon" };
    let crs = crs.map(checked_crs).transpose()?.map(|crs| format!(r#""crs": {crs}, "#));
    let head = &format!(r#"{{"type": "{kind}", {}"coordinates": "#, crs.unwrap_or_default());
    write(map, &Syntax { head, list: ["[", "]"], point: ["[", ", ", "]"], tail: "}\n" }, output)
}

/// The two formats differ only in their punctuation.
struct Syntax<'a> {
    head: &'a str,
    list: [&'static str; 2],
    /// Before, between and after the coordinates.
    point: [&'static str; 3],
    tail: &'static str,
}

fn write(map: &Map, syntax: &Syntax, output: impl Write) -> io::Result<Vec<Warning>> {
    let mut writer = Writer { syntax, output: BufWriter::new(output), first_rounded: None };
    writer.output.write_all(syntax.head.as_bytes())?;
    match map.rooms() {
        [room] => writer.room(room)?,
        rooms => writer.list(rooms, Writer::room)?,
    }
    writer.output.write_all(syntax.tail.as_bytes())?;
    writer.output.flush()?;
    Ok(writer.first_rounded.map(|point| rounding_warning(map, point)).into_iter().collect())
}

struct Writer<'a, W: Write> {
    syntax: &'a Syntax<'a>,
    output: BufWriter<W>,
    first_rounded: Option<&'a Point>,
}

impl<'a, W: Write> Writer<'a, W> {
    fn room(&mut self, room: &'a Room) -> io::Result<()> {
        self.list(room.rings(), |writer, ring| {
            writer.list(ring.iter().chain(ring.first()), Self::point)
        })
    }

    fn point(&mut self, point: &'a Point) -> io::Result<()> {
        let [x, y] = [point.x(), point.y()].map(|part| {
            part.to_decimal().unwrap_or_else(|| {
                self.first_rounded.get_or_insert(point);
                part.to_f64().to_string()
            })
        });
        let [before, between, after] = self.syntax.point;
        write!(self.output, "{before}{x}{between}{y}{after}")
    }

    fn list<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        write_item: impl Fn(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        let [mut lead, close] = self.syntax.list;
        for item in items {
            self.output.write_all(std::mem::replace(&mut lead, ", ").as_bytes())?;
            write_item(self, item)?;
        }
        self.output.write_all(close.as_bytes())
    }
}

/// Rounding can push a vertex through a wall that it touched or nearly touched, so check.
fn rounding_warning(map: &Map, first: &Point) -> Warning {
    let rounded = |part: &Rational| {
        let nearest = || Rational::from_f64_shortest(part.to_f64()).unwrap_or_default();
        if part.to_decimal().is_some() { part.clone() } else { nearest() }
    };
    let ring = |ring: &[Point]| {
        ring.iter().map(|at| Point::new(rounded(at.x()), rounded(at.y()))).collect()
    };
    let room = |room: &Room| {
        Room::new(ring(room.outer()), room.holes().iter().map(|hole| ring(hole)).collect())
    };
    let [x, y] = first.to_f64();
    let mut message =
        format!("rounded the coordinates that have no decimal form to f64, first at ({x} {y})");
    if let Err(fault) = Map::new(map.rooms().iter().map(room).collect()) {
        message += &format!("; in the rounded map {fault}, so read it with --repair");
    }
    warning(WarningKind::Rounded, message)
}
