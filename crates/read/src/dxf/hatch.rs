//! The boundary of a `HATCH`, whose groups mean what their order says.

use std::iter::Peekable;

use fewray_plane::internal::Vec2;

use super::curves::{Detail, arc, polyline, sweep};
use super::records::{Group, Record};
use crate::error::ReadError;

/// The lines round a hatch; `None` if one is a spline.
pub(super) fn boundary(
    record: Record,
    detail: Detail,
) -> Result<Option<Vec<Vec<Vec2>>>, ReadError> {
    // A path can also be the box round a text that the hatch leaves clear.
    const POLYLINE: i64 = 2;
    const TEXT_BOX: i64 = 8;
    let mut path = Path { record, detail, groups: record.groups().peekable() };
    let (mut lines, mut points) = (Vec::new(), 0);
    for _ in 0..path.number(91)? as usize {
        let (flags, known) = (path.number(92)? as i64, lines.len());
        let count = path.number(93)? as usize;
        let parts = if flags & POLYLINE == 0 { count } else { 1 };
        for _ in 0..parts {
            let line = match flags & POLYLINE {
                0 => path.edge()?,
                _ => Some(path.polyline(count)?),
            };
            let Some(line) = line else { return Ok(None) };
            points += line.len();
            lines.push(line);
            if points > detail.most {
                return Ok(Some(lines));
            }
        }
        if flags & TEXT_BOX != 0 {
            lines.truncate(known);
        }
    }
    Ok(Some(lines))
}

struct Path<'a, Groups: Iterator> {
    record: Record<'a>,
    detail: Detail,
    groups: Peekable<Groups>,
}

impl<'a, Groups: Iterator<Item = Group<'a>>> Path<'a, Groups> {
    fn number(&mut self, code: i32) -> Result<f64, ReadError> {
        let group = self.groups.find(|group| group.code == code);
        group.ok_or_else(|| self.record.fault(&format!("lacks group {code}")))?.number()
    }

    fn point(&mut self, code: i32) -> Result<Vec2, ReadError> {
        Ok(Vec2::new(self.number(code)?, self.number(code + 10)?))
    }

    fn polyline(&mut self, count: usize) -> Result<Vec<Vec2>, ReadError> {
        let vertex = |_| {
            let point = self.point(10)?;
            let bulge = self.groups.next_if(|group| group.code == 42);
            Ok((point, bulge.map_or(Ok(0.0), Group::number)?))
        };
        let vertices: Vec<_> = (0..count).map(vertex).collect::<Result<_, ReadError>>()?;
        Ok(polyline(&vertices, true, self.detail))
    }

    fn edge(&mut self) -> Result<Option<Vec<Vec2>>, ReadError> {
        let kind = self.number(72)?;
        let (centre, major, ratio) = match kind as i64 {
            1 => return Ok(Some(vec![self.point(10)?, self.point(11)?])),
            2 => (self.point(10)?, Vec2::new(self.number(40)?, 0.0), 1.0),
            3 => (self.point(10)?, self.point(11)?, self.number(40)?),
            _ => return Ok(None),
        };
        // The angles are true ones, not an ellipse's parameters, and run the way that the edge does.
        let [start, end] = [self.number(50)?, self.number(51)?].map(|degrees| {
            let (sin, cos) = degrees.to_radians().sin_cos();
            (sin / ratio).atan2(cos)
        });
        let turn = if self.number(73)? == 0.0 { -ratio } else { ratio };
        let axes = [major, Vec2::new(-major.y, major.x) * turn];
        Ok(Some(arc(
            centre,
            axes,
            start,
            sweep(start, if (end - start).abs() < 1e-9 { start } else { end }),
            self.detail,
        )))
    }
}
