//! The curves of one answer, indexed by where they are.

use std::f64::consts::TAU;

use fewray_map::Rational;
use fewray_map::internal::boundary;
use fewray_plane::internal::Vec2;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::conic::Conic;
use super::trail::Trail;
use crate::course::Course;
use crate::curve::{AntipodalAnswer, Curve};

pub(super) struct Family<'a> {
    answer: &'a AntipodalAnswer,
    trails: Vec<Trail>,
    boxes: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
    /// For each trail, the ranges of its course that are on stretches.
    shared: Vec<Vec<[f64; 2]>>,
    /// A trail this close to a position passes through it.
    radius: f64,
    /// Headings this close are one.
    blur: f64,
    /// Boxes are in this unit, since the tree multiplies their sides.
    unit: f64,
}

/// A heading at which a position gives the pair.
pub(super) struct Pass {
    pub(super) heading: f64,
    /// Whether a stretch has it already.
    pub(super) is_shared: bool,
    distance: f64,
}

impl<'a> Family<'a> {
    pub(super) fn new(answer: &'a AntipodalAnswer, resolution: f64) -> Self {
        let (boundary, readings) =
            (boundary(answer.map()), answer.readings().map(Rational::to_f64));
        let (radius, unit) = (8.0 * resolution, resolution);
        let trail =
            |curve| Trail::new(Course::new(&curve), Conic::new(boundary, &curve, readings), radius);
        let trails: Vec<_> = answer.curves().map(trail).collect();
        let boxes = trails.iter().enumerate().map(|(index, trail)| {
            GeomWithData::new(Rectangle::from_aabb(envelope(trail.bounds, unit)), index)
        });
        Self {
            answer,
            boxes: RTree::bulk_load(boxes.collect()),
            shared: vec![Vec::new(); trails.len()],
            trails,
            radius,
            blur: (4.0 * radius / readings[0].min(readings[1])).max(1e-9),
            unit,
        }
    }

    pub(super) fn answer(&self) -> &'a AntipodalAnswer {
        self.answer
    }

    pub(super) fn curve(&self, index: usize) -> Curve<'a> {
        self.answer.curve_at(index)
    }

    pub(super) fn trails(&self) -> &[Trail] {
        &self.trails
    }

    /// The trails whose boxes meet that of `trail`.
    pub(super) fn near(&self, trail: &Trail) -> impl Iterator<Item = usize> {
        self.within(trail.bounds)
    }

    pub(super) fn mark_shared(&mut self, index: usize, [from, to]: [f64; 2]) {
        self.shared[index].push([from.min(to), from.max(to)]);
    }

    /// The headings at a place, each once, ascending from 0.
    pub(super) fn passes(&self, place: Vec2) -> Vec<Pass> {
        let mut passes = Vec::new();
        for index in self.within([place; 2]) {
            let trail = &self.trails[index];
            passes.extend(trail.feet(place, self.radius).map(|foot| Pass {
                heading: self.wrapped(trail.course.heading(foot.s)),
                is_shared: self.shared[index].iter().any(|&[from, to]| {
                    trail.course.at(foot.s.clamp(from, to)).distance(place) <= 2.0 * self.radius
                }),
                distance: foot.distance,
            }));
        }
        passes.sort_by(|a, b| a.heading.total_cmp(&b.heading));
        let merged = passes.chunk_by(|a, b| b.heading - a.heading <= self.blur).filter_map(|run| {
            let nearest = run.iter().min_by(|a, b| a.distance.total_cmp(&b.distance))?;
            let is_shared = run.iter().any(|pass| pass.is_shared);
            Some(Pass { heading: nearest.heading.max(0.0), is_shared, ..*nearest })
        });
        merged.collect()
    }

    /// A heading just short of a full turn comes out negative, next to those just past it.
    fn wrapped(&self, heading: f64) -> f64 {
        let heading = heading.rem_euclid(TAU);
        if heading > TAU - self.blur { heading - TAU } else { heading }
    }

    fn within(&self, bounds: [Vec2; 2]) -> impl Iterator<Item = usize> {
        self.boxes
            .locate_in_envelope_intersecting(envelope(bounds, self.unit))
            .map(|item| item.data)
    }
}

fn envelope(bounds: [Vec2; 2], unit: f64) -> AABB<[f64; 2]> {
    let [low, high] = bounds.map(|corner| (corner / unit).into());
    AABB::from_corners(low, high)
}
