//! The lines that an entity draws.

use std::f64::consts::TAU;

use fewray_plane::internal::Vec2;

use super::curves::{Bulged, Detail, arc, band, polyline, spline, sweep};
use super::document::Entity;
use super::hatch;
use super::placement::Placement;
use super::records::Record;
use crate::error::ReadError;

type Lines = Vec<Vec<Vec2>>;

/// Entities that are never a wall.
const NOTES: [&str; 17] = [
    "ACAD_TABLE",
    "ARC_DIMENSION",
    "ATTDEF",
    "DIMENSION",
    "LARGE_RADIAL_DIMENSION",
    "LEADER",
    "LIGHT",
    "MLEADER",
    "MTEXT",
    "MULTILEADER",
    "POINT",
    "RAY",
    "TEXT",
    "TOLERANCE",
    "VIEWPORT",
    "WIPEOUT",
    "XLINE",
];

/// `None` for what could be a wall and is not read.
pub(super) fn lines(entity: &Entity, detail: Detail) -> Result<Option<Lines>, ReadError> {
    let record = entity.record;
    let line = match record.name {
        "LINE" => vec![record.point(10)?, record.point(11)?],
        "3DFACE" => quadrilateral(record, [10, 11, 12, 13])?,
        "SPLINE" => return Ok(curve(record, detail)?.map(|line| vec![line])),
        "POLYLINE" if record.has_flag(16 | 64)? => return Ok(None),
        "POLYLINE" if record.has_flag(8)? => return chain(entity, detail).map(Some),
        name if NOTES.contains(&name) => return Ok(Some(Vec::new())),
        _ => return flat(entity, detail),
    };
    Ok(Some(vec![line]))
}

/// The entities that lie in a plane of their own.
fn flat(entity: &Entity, detail: Detail) -> Result<Option<Lines>, ReadError> {
    let record = entity.record;
    let Some(plane) = Placement::plane_of(record)? else { return Ok(None) };
    let circular = |start: f64, sweep: f64| {
        let radius = record.number(40)?;
        let axes = [Vec2::new(radius, 0.0), Vec2::new(0.0, radius)];
        Ok::<_, ReadError>(Some(vec![arc(record.point(10)?, axes, start, sweep, detail)]))
    };
    let mut lines = match record.name {
        "CIRCLE" => circular(0.0, TAU)?,
        "ARC" => {
            let [start, end] = [record.number(50)?, record.number(51)?].map(f64::to_radians);
            circular(start, if start == end { 0.0 } else { sweep(start, end) })?
        }
        "ELLIPSE" => {
            // Its points are given in the plan, and only its sense follows its plane.
            let [centre, major] = [record.point(10)?, record.point(11)?].map(|at| plane.apply(at));
            let minor = Vec2::new(-major.y, major.x) * record.number(40)?;
            let (start, end) = (record.number_or(41, 0.0)?, record.number_or(42, TAU)?);
            Some(vec![arc(centre, [major, minor], start, sweep(start, end), detail)])
        }
        "LWPOLYLINE" | "POLYLINE" => Some(chain(entity, detail)?),
        "SOLID" | "TRACE" => Some(vec![quadrilateral(record, [10, 11, 13, 12])?]),
        "HATCH" => hatch::boundary(record, detail)?,
        _ => None,
    };
    lines.iter_mut().flatten().flatten().for_each(|point| *point = plane.apply(*point));
    Ok(lines)
}

/// A triangle lacks its fourth corner.
fn quadrilateral(record: Record, codes: [i32; 4]) -> Result<Vec<Vec2>, ReadError> {
    let given = codes.into_iter().filter(|&code| code != 13 || record.text(code).is_some());
    given.chain([10]).map(|code| record.point(code)).collect()
}

/// A polyline, or its outline if it has a width.
fn chain(entity: &Entity, detail: Detail) -> Result<Lines, ReadError> {
    const SPLINE_FRAME: i64 = 16;
    let record = entity.record;
    let mut vertices: Vec<Bulged> = Vec::new();
    let mut width: f64 = 0.0;
    for &part in std::iter::once(&record).chain(&entity.vertices) {
        let has_vertices = match part.name {
            "VERTEX" => !part.has_flag(SPLINE_FRAME)?,
            name => name == "LWPOLYLINE",
        };
        let mut points = if has_vertices { part.points(10)? } else { Vec::new() }.into_iter();
        for group in part.groups() {
            match (group.code, vertices.last_mut()) {
                (10, _) => vertices.extend(points.next().map(|point| (point, 0.0))),
                (42, Some((_, bulge))) if part.name == "LWPOLYLINE" => *bulge = group.number()?,
                (40 | 41 | 43, _) => width = width.max(group.number()?),
                _ => {}
            }
        }
        if let Some((_, bulge)) =
            vertices.last_mut().filter(|_| has_vertices && part.name == "VERTEX")
        {
            *bulge = part.number_or(42, 0.0)?;
        }
    }
    let line = polyline(&vertices, record.has_flag(1)?, detail);
    Ok(if width > 0.0 { band(line, width) } else { vec![line] })
}

/// `None` for a spline that has only points to pass through.
fn curve(record: Record, detail: Detail) -> Result<Option<Vec<Vec2>>, ReadError> {
    let weights = record.numbers(41)?.into_iter().chain(std::iter::repeat(1.0));
    let controls: Vec<_> = record.points(10)?.into_iter().zip(weights).collect();
    let knots = record.numbers(40)?;
    let points = spline(record.number_or(71, 3.0)? as usize, &knots, &controls);
    Ok(points.map(|points| detail.gather(points)))
}
