//! Positions as a GeoJSON `FeatureCollection`.

use std::io::{self, Write};

use fewray_curves::{CrossPoint, Curve, HeadingAnswer, Pose, Region};
use fewray_locate::{Location, Scan};
use fewray_map::internal::boundary;
use fewray_map::{Map, Point, VertexId};
use fewray_mesh::{ShortestPath, Sight};
use itertools::Itertools;
use serde::Serialize;
use serde_json::Value;

use crate::detail::Detail;
use crate::error::ExportError;
use crate::format::ExportFormat;
use crate::heading::shapes;
use crate::schema::{candidate_fit, curve_names, point_headings};
use crate::sight::lobes;
use crate::stream::{Items, Object, each, object};
use crate::subject::Subject;

pub(crate) fn write(
    subject: Subject,
    detail: Detail,
    crs: Option<&str>,
    output: &mut impl Write,
) -> Result<(), ExportError> {
    let (map, collection) = (subject.map(), Collection::new(output, crs)?);
    match subject {
        Subject::Visibility(_, graph) => collection.of(graph.edges(), |feature, ends| {
            geometry(feature, "LineString", ends.map(|end| boundary(map).position(end)))?;
            object(feature.key("properties")?, |properties| {
                properties.member("vertices", ends.map(VertexId::index))
            })
        }),
        Subject::Single(answer) => collection.of(&detail.positions(answer)?, region),
        Subject::Antipodal(answer) => {
            let polylines = detail.curves(answer)?;
            let curves = answer.curves().zip(polylines.iter());
            collection.of(curves, |feature, (piece, poses)| curve(feature, map, piece, poses))
        }
        Subject::Cross(answer, _) => {
            let polylines = detail.stretches(answer)?;
            let stretches = polylines.iter().tuples().map(Shared::Stretch);
            collection.of(answer.points().iter().map(Shared::Point).chain(stretches), shared)
        }
        Subject::Locations(_, scans, locations) => candidates(collection, scans, locations),
        Subject::Sight(sight) => {
            collection.of([sight], |feature, sight| seen(feature, sight, detail.tolerance))
        }
        Subject::Samples(_, poses) => collection.of(poses, |feature, pose| {
            geometry(feature, "Point", pose.position())?;
            object(feature.key("properties")?, |properties| {
                properties.member("heading", pose.heading())
            })
        }),
        Subject::AtHeading(answer) => at_heading(collection, answer),
        Subject::Path(_, _, path) => collection.of(path, way),
        _ => return Err(subject.lacks(ExportFormat::GeoJson)),
    }
    .map_err(ExportError::Io)
}

/// A `FeatureCollection` that is about to be written.
pub(crate) struct Collection<'a, W> {
    output: &'a mut W,
    crs: Option<Value>,
}

impl<'a, W: Write> Collection<'a, W> {
    pub(crate) fn new(output: &'a mut W, crs: Option<&str>) -> io::Result<Self> {
        Ok(Self { output, crs: crs.map(checked_crs).transpose()? })
    }

    /// Writes a feature for each item.
    pub(crate) fn of<T>(
        self,
        items: impl IntoIterator<Item = T>,
        mut fill: impl FnMut(&mut Object<W>, T) -> io::Result<()>,
    ) -> io::Result<()> {
        object(self.output, |root| {
            root.member("type", "FeatureCollection")?;
            self.crs.map_or(Ok(()), |crs| root.member("crs", crs))?;
            root.objects("features", items, |feature, item| {
                feature.member("type", "Feature")?;
                fill(feature, item)
            })
        })?;
        writeln!(self.output)
    }
}

/// Parsed, so that no text can break out of the member.
pub(crate) fn checked_crs(text: &str) -> io::Result<Value> {
    serde_json::from_str(text).map_err(|error| {
        io::Error::new(io::ErrorKind::InvalidInput, format!("the crs is no JSON: {error}"))
    })
}

pub(crate) fn geometry(
    feature: &mut Object<impl Write>,
    kind: &str,
    coordinates: impl Serialize,
) -> io::Result<()> {
    object(feature.key("geometry")?, |geometry| {
        geometry.member("type", kind)?;
        geometry.member("coordinates", coordinates)
    })
}

fn region(feature: &mut Object<impl Write>, region: &Region) -> io::Result<()> {
    let rings = std::iter::once(region.outer()).chain(region.holes().iter().map(Vec::as_slice));
    geometry(feature, "Polygon", Items(rings.map(|ring| Items(ring.iter().chain(ring.first())))))?;
    object(feature.key("properties")?, |properties| properties.member("area", region.area()))
}

fn seen(feature: &mut Object<impl Write>, sight: &Sight, tolerance: f64) -> io::Result<()> {
    let mut rings = lobes(sight, tolerance);
    rings.iter_mut().for_each(|ring| ring.push(ring[0]));
    match &rings[..] {
        [_] => geometry(feature, "Polygon", &rings)?,
        _ => geometry(feature, "MultiPolygon", Items(rings.chunks(1)))?,
    }
    object(feature.key("properties")?, |properties| properties.member("area", sight.area()))
}

fn at_heading(to: Collection<impl Write>, answer: &HeadingAnswer) -> io::Result<()> {
    let heading = answer.heading().to_radians();
    to.of(shapes(answer), |feature, shape| {
        match shape {
            [point] => geometry(feature, "Point", point)?,
            line => geometry(feature, "LineString", line)?,
        }
        object(feature.key("properties")?, |properties| properties.member("heading", heading))
    })
}

fn way(feature: &mut Object<impl Write>, path: &ShortestPath) -> io::Result<()> {
    match path.points() {
        [start, goal] if start == goal => geometry(feature, "Point", start.to_f64())?,
        points => geometry(feature, "LineString", Items(points.iter().map(Point::to_f64)))?,
    }
    object(feature.key("properties")?, |properties| properties.member("length", path.length()))
}

/// A line through the poses' positions, or a point if they have only one: a line of no length is
/// no valid geometry.
pub(crate) fn line_or_point(feature: &mut Object<impl Write>, poses: &[Pose]) -> io::Result<()> {
    match poses {
        [first, rest @ ..] if rest.iter().all(|pose| pose.position() == first.position()) => {
            geometry(feature, "Point", first.position())
        }
        _ => geometry(feature, "LineString", each(poses, Pose::position)),
    }
}

fn curve(
    feature: &mut Object<impl Write>,
    map: &Map,
    curve: Curve,
    poses: &[Pose],
) -> io::Result<()> {
    line_or_point(feature, poses)?;
    object(feature.key("properties")?, |properties| {
        curve_names(properties, map, curve.kind(), [curve.ahead(), curve.behind()])?;
        properties.member("headings", each(poses, Pose::heading))
    })
}

/// What the answers to two pairs have in common.
enum Shared<'a> {
    Point(&'a CrossPoint),
    Stretch((&'a [Pose], &'a [Pose])),
}

fn shared(feature: &mut Object<impl Write>, shared: Shared) -> io::Result<()> {
    match shared {
        Shared::Point(point) => {
            geometry(feature, "Point", point.position())?;
            object(feature.key("properties")?, |properties| point_headings(properties, point))
        }
        Shared::Stretch((first, second)) => {
            line_or_point(feature, first)?;
            object(feature.key("properties")?, |properties| {
                properties.member("first", each(first, Pose::heading))?;
                properties.member("second", each(second, Pose::heading))
            })
        }
    }
}

fn candidates(
    collection: Collection<impl Write>,
    scans: &[Scan],
    locations: &[Location],
) -> io::Result<()> {
    let ranked = scans.iter().zip(locations).flat_map(|(scan, location)| {
        (1_usize..).zip(location.candidates()).map(move |(rank, found)| (scan, rank, found))
    });
    collection.of(ranked, |feature, (scan, rank, candidate)| {
        let [x, y, heading] = candidate.pose();
        geometry(feature, "Point", [x, y])?;
        object(feature.key("properties")?, |properties| {
            properties.member("scan", scan.name())?;
            properties.member("rank", rank)?;
            properties.member("heading", heading)?;
            candidate_fit(properties, candidate)
        })
    })
}
