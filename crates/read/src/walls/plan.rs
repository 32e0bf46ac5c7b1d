//! The lines and polygons of a file in floating point.

use fewray_exact::Point;
use fewray_map::{Map, Room};
use fewray_plane::internal::Vec2;

use super::contour::{Segment, area, bounds, sides};
use super::index::SegmentIndex;
use super::region::{Region, contours};
use super::survey::Survey;
use crate::error::{ReadError, ReadErrorKind};

pub(super) struct Plan {
    /// The rooms that polygons give, if any.
    pub(super) floor: Vec<Region>,
    pub(super) segments: Vec<Segment>,
    /// The ends of the segments and the corners of the floor.
    pub(super) points: Vec<Vec2>,
    /// The diagonal of their bounds.
    pub(super) size: f64,
    /// Of the segments and the sides of the floor.
    pub(super) index: SegmentIndex,
    pub(super) survey: Survey,
}

impl Plan {
    pub(super) fn new(lines: &[Vec<Point>], floor: Option<&Map>) -> Result<Self, ReadError> {
        let floor: Vec<Region> = floor.iter().flat_map(|map| map.rooms()).map(region).collect();
        let chains: Vec<_> = lines.iter().map(|line| positions(line)).collect();
        let segments = distinct(chains.iter().flat_map(|chain| chain.array_windows().copied()));
        let mut all: Vec<Segment> = contours(&floor).flat_map(|ring| sides(ring)).collect();
        all.extend(&segments);
        let points = all.concat();
        let [low, high] = bounds(points.iter().copied());
        let (size, reach) = ((high - low).hypot(), low.abs().max(high.abs()));
        if points.is_empty() {
            return Err(refusal("the lines have no length"));
        } else if reach.x.max(reach.y) > 1e100 || size < 1e-100 {
            return Err(refusal("the lines must lie within ±1e100 and be at least 1e-100 across"));
        }
        let index = SegmentIndex::new(&all);
        let survey = Survey::new(&points, &index).ok_or_else(|| {
            refusal("the lines enclose no space: they lie along one straight line")
        })?;
        Ok(Self { floor, segments, points, size, index, survey })
    }
}

pub(super) fn refusal(cause: impl Into<String>) -> ReadError {
    ReadError::new(ReadErrorKind::Geometry, cause)
}

/// Each segment once, and none that is a point.
pub(super) fn distinct(segments: impl Iterator<Item = Segment>) -> Vec<Segment> {
    let key = |point: Vec2| point.to_array().map(|number| (number + 0.0).to_bits());
    let ordered = |[a, b]: Segment| if key(a) < key(b) { [a, b] } else { [b, a] };
    let mut segments: Vec<Segment> = segments.filter(|[a, b]| a != b).map(ordered).collect();
    segments.sort_by_key(|ends| ends.map(key));
    segments.dedup();
    segments
}

fn positions(points: &[Point]) -> Vec<Vec2> {
    points.iter().map(|point| point.to_f64().into()).collect()
}

fn region(room: &Room) -> Region {
    let ring = |points: &[Point], is_outer: bool| {
        let mut contour = positions(points);
        if (area(&contour) > 0.0) != is_outer {
            contour.reverse();
        }
        contour
    };
    let holes = room.holes().iter().map(|hole| ring(hole, false)).collect();
    Region { outer: ring(room.outer(), true), holes }
}
