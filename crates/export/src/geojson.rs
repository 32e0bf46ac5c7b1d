//! Positions as a GeoJSON `FeatureCollection`.

use std::io::{self, Write};

use fewray_curves::{CrossPoint, Curve, Pose, Region};
use fewray_locate::{Location, Scan};
use fewray_map::internal::boundary;
use fewray_map::{Map, VertexId};
use serde::Serialize;

use crate::error::ExportError;
use crate::format::ExportFormat;
use crate::schema::{candidate_fit, curve_names, point_headings};
use crate::stream::{Items, Object, each, object};
use crate::subject::{Subject, stretch_polylines};

pub(crate) fn write(
    subject: Subject,
    tolerance: f64,
    output: &mut impl Write,
) -> Result<(), ExportError> {
    let map = subject.map();
    match subject {
        Subject::Visibility(_, graph) => collection(output, graph.edges(), |feature, ends| {
            geometry(feature, "LineString", ends.map(|end| boundary(map).position(end)))?;
            object(feature.key("properties")?, |properties| {
                properties.member("vertices", ends.map(VertexId::index))
            })
        }),
        Subject::Single(answer) => collection(output, &answer.positions(tolerance)?, region),
        Subject::Antipodal(answer) => {
            let polylines = answer.polylines(tolerance)?;
            let curves = answer.curves().zip(polylines.iter());
            collection(output, curves, |feature, (piece, poses)| curve(feature, map, piece, poses))
        }
        Subject::Cross(answer, _) => {
            let stretches = stretch_polylines(answer, tolerance)?.into_iter().map(Shared::Stretch);
            collection(output, answer.points().iter().map(Shared::Point).chain(stretches), shared)
        }
        Subject::Locations(_, scans, locations) => candidates(output, scans, locations),
        _ => {
            return Err(subject.lacks(ExportFormat::GeoJson));
        }
    }
    .map_err(ExportError::Io)
}

fn collection<W: Write, T>(
    output: &mut W,
    items: impl IntoIterator<Item = T>,
    mut fill: impl FnMut(&mut Object<W>, T) -> io::Result<()>,
) -> io::Result<()> {
    object(output, |root| {
        root.member("type", "FeatureCollection")?;
        root.objects("features", items, |feature, item| {
            feature.member("type", "Feature")?;
            fill(feature, item)
        })
    })?;
    writeln!(output)
}

fn geometry(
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

/// A line through the poses' positions, or a point if they have only one: a line of no length is
/// no valid geometry.
fn line_or_point(feature: &mut Object<impl Write>, poses: &[Pose]) -> io::Result<()> {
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
    Stretch([Vec<Pose>; 2]),
}

fn shared(feature: &mut Object<impl Write>, shared: Shared) -> io::Result<()> {
    match shared {
        Shared::Point(point) => {
            geometry(feature, "Point", point.position())?;
            object(feature.key("properties")?, |properties| point_headings(properties, point))
        }
        Shared::Stretch([first, second]) => {
            line_or_point(feature, &first)?;
            object(feature.key("properties")?, |properties| {
                properties.member("first", each(&first, Pose::heading))?;
                properties.member("second", each(&second, Pose::heading))
            })
        }
    }
}

fn candidates(output: &mut impl Write, scans: &[Scan], locations: &[Location]) -> io::Result<()> {
    let ranked = scans.iter().zip(locations).flat_map(|(scan, location)| {
        (1_usize..).zip(location.candidates()).map(move |(rank, found)| (scan, rank, found))
    });
    collection(output, ranked, |feature, (scan, rank, candidate)| {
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
