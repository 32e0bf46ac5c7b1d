//! Finds the segments near a point or along a ray, and the contours round a point.

use fewray_plane::internal::Vec2;
use rstar::primitives::{GeomWithData, Line, Rectangle};
use rstar::{AABB, PointDistance, RTree, SelectionFunction};

use super::contour::{Contour, Segment, bounds, left_of, sides, surrounds};
use super::region::{Region, contours};

pub(super) struct SegmentIndex(RTree<Line<[f64; 2]>>);

impl SegmentIndex {
    /// Long slanted segments are cut into pieces, or each one's box would cover all the others.
    pub(super) fn new(segments: &[Segment]) -> Self {
        let [low, high] = bounds(segments.as_flattened().iter().copied());
        let spacing = low.distance(high) / (segments.len() as f64).sqrt();
        let pieces = |&[from, to]: &Segment| {
            let extent = (to - from).abs();
            let count = ((extent.x.min(extent.y) / spacing) as u32).clamp(1, 32);
            let cut = move |at: u32| match at == count {
                true => to,
                false => from + (to - from) * (f64::from(at) / f64::from(count)),
            };
            (0..count).map(move |at| [cut(at), cut(at + 1)])
        };
        Self::uncut(segments.iter().flat_map(pieces))
    }

    pub(super) fn uncut(segments: impl IntoIterator<Item = Segment>) -> Self {
        let lines = segments.into_iter().map(|[from, to]| Line::new(from.into(), to.into()));
        Self(RTree::bulk_load(lines.collect()))
    }

    pub(super) fn of(regions: &[Region]) -> Self {
        Self::new(&contours(regions).flat_map(|contour| sides(contour)).collect::<Vec<_>>())
    }

    pub(super) fn distance(&self, point: Vec2) -> f64 {
        let nearest = self.0.nearest_neighbor(point.to_array());
        nearest.map_or(0.0, |line| line.distance_2(&point.to_array()).sqrt())
    }

    pub(super) fn is_near(&self, point: Vec2, distance: f64) -> bool {
        let mut near =
            self.0.locate_with_selection_function(Along { segment: [point; 2], margin: distance });
        near.any(|line| line.distance_2(&point.to_array()) <= distance * distance)
    }

    /// The segments whose boxes come within about `margin` of `segment`.
    pub(super) fn along(&self, segment: Segment, margin: f64) -> impl Iterator<Item = Segment> {
        let found = self.0.locate_with_selection_function(Along { segment, margin });
        found.map(|line| [line.from.into(), line.to.into()])
    }

    /// How far a ray goes, if it stops within `reach`, and the direction of what stops it.
    pub(super) fn cast(&self, from: Vec2, direction: Vec2, reach: f64) -> Option<(f64, Vec2)> {
        let hit = |ends: Segment| {
            let [a, b] = ends.map(|end| (end - from).seen_along(direction));
            let distance = a.x + (b.x - a.x) * (a.y / (a.y - b.y));
            (a.y.min(b.y) <= 0.0 && a.y.max(b.y) >= 0.0 && distance > 0.0 && distance <= reach)
                .then(|| (distance, (ends[1] - ends[0]).normalized()))
        };
        let hits = self.along([from, from + direction * reach], reach * 1e-9).filter_map(hit);
        hits.min_by(|a, b| a.0.total_cmp(&b.0))
    }

    /// The way from `point` to the nearer parallel segment beside it, between two distances.
    pub(super) fn across(&self, point: Vec2, along: Vec2, [near, far]: [f64; 2]) -> Option<Vec2> {
        let towards = |side: Vec2| {
            let (distance, direction) = self.cast(point + side * near, side, far - near)?;
            (direction.cross(along).abs() < 0.2).then(|| side * (near + distance))
        };
        let ways = [left_of(along), -left_of(along)].into_iter().filter_map(towards);
        ways.min_by(|a, b| a.length().total_cmp(&b.length()))
    }
}

struct Along {
    segment: Segment,
    margin: f64,
}

impl SelectionFunction<Line<[f64; 2]>> for Along {
    fn should_unpack_parent(&self, envelope: &AABB<[f64; 2]>) -> bool {
        let [low, high] = [envelope.lower(), envelope.upper()].map(Vec2::from);
        let [from, to] = self.segment;
        let (radius, half) = ((high - low) / 2.0 + Vec2::splat(self.margin), (to - from) / 2.0);
        let apart = (low + high) / 2.0 - (from + half);
        apart.x.abs() <= radius.x + half.x.abs()
            && apart.y.abs() <= radius.y + half.y.abs()
            && half.cross(apart).abs() <= radius.dot(left_of(half).abs())
    }

    fn should_unpack_leaf(&self, line: &Line<[f64; 2]>) -> bool {
        self.should_unpack_parent(&AABB::from_corners(line.from, line.to))
    }
}

pub(super) struct Areas<'a>(RTree<GeomWithData<Rectangle<[f64; 2]>, &'a Contour>>);

impl<'a> Areas<'a> {
    pub(super) fn new(contours: impl Iterator<Item = &'a Contour>) -> Self {
        let boxed = |contour: &'a Contour| {
            let [low, high] = bounds(contour.iter().copied());
            GeomWithData::new(Rectangle::from_corners(low.into(), high.into()), contour)
        };
        Self(RTree::bulk_load(contours.map(boxed).collect()))
    }

    /// How many surround the point.
    pub(super) fn around(&self, point: Vec2) -> usize {
        let boxes = self.0.locate_all_at_point(point.to_array());
        boxes.filter(|found| surrounds(found.data, point)).count()
    }
}
