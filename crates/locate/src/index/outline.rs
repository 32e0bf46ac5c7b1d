//! A set of rings, indexed for finding its walls and for telling its inside from its outside.

use fewray_plane::internal::Vec2;

use super::bands::Bands;
use super::distance_field::DistanceField;
use super::frame::Frame;
use super::rings::Ring;
use super::segments::{SegmentId, Segments};
use super::strip::Strip;
use crate::work::Work;

#[derive(Debug)]
pub(crate) struct Outline {
    pub field: DistanceField,
    pub(super) segments: Segments,
    /// Whether the space far from all rings is outside.
    pub(super) is_enclosed: bool,
    /// For flat strips and for steep ones.
    bands: [Bands; 2],
}

impl Outline {
    /// The rings are in the index's frame.
    pub(super) fn new(rings: &[Ring], frame: &Frame, is_enclosed: bool) -> Self {
        let segments = Segments::new(rings);
        let field = DistanceField::new(&segments, frame, is_enclosed);
        let bands = [false, true].map(|is_upright| Bands::new(&segments, frame, is_upright));
        Self { field, segments, is_enclosed, bands }
    }

    /// Whether `accepts` takes any of the walls that a strip asks for. It is also offered repeats
    /// and a few other walls.
    #[inline]
    pub(super) fn any(
        &self,
        strip: &Strip,
        work: &Work,
        accepts: impl FnMut(SegmentId) -> bool,
    ) -> bool {
        let is_steep = strip.direction.y.abs() > strip.direction.x.abs();
        self.bands[usize::from(is_steep)].any(strip, work, accepts)
    }

    /// Whether a disc is wholly inside or wholly outside; `None` if a wall touches it.
    #[inline]
    pub(super) fn holds(&self, centre: Vec2, radius: f64, work: &Work) -> Option<bool> {
        let clearance = self.field.clearance(centre);
        if clearance.abs() > radius {
            return Some(clearance > 0.0);
        }
        let touches = |wall| self.segments[wall].squared_distance(centre) <= radius * radius;
        (!self.any(&Strip::around(centre, radius), work, touches))
            .then(|| self.is_inside(centre, work))
    }

    /// Counts the walls to the left of a point, as far as a place that the field is sure about.
    fn is_inside(&self, point: Vec2, work: &Work) -> bool {
        let mut known = point;
        while self.field.clearance(known) == 0.0 && known.x > 0.0 {
            known.x -= 1.0;
            work.spend(1);
        }
        let mut crossed = Vec::new();
        let way = Strip::new(known, Vec2::new(1.0, 0.0), [0.0, point.x - known.x], 0.0);
        self.any(&way, work, |wall| {
            let x = self.segments[wall].crossing(point.y);
            if x.is_some_and(|x| known.x < x && x < point.x) && !crossed.contains(&wall) {
                crossed.push(wall);
            }
            false
        });
        (self.field.clearance(known) > 0.0) != (crossed.len() % 2 == 1)
    }

    /// A point that is inside by more than `margin`, beside one of the nearest walls.
    pub(super) fn inner_point_near(&self, point: Vec2, margin: f64, work: &Work) -> Option<Vec2> {
        let step_in = |wall: SegmentId| {
            let wall = &self.segments[wall];
            let (foot, inwards) =
                (wall.at(wall.foot(point).clamp(0.1, 0.9)), wall.normal().normalized());
            let steps = std::iter::successors(Some(0.25), |step| Some(step / 4.0));
            let mut points =
                steps.take_while(|&step| step > margin).map(|step| foot + inwards * step);
            points.find(|&point| self.holds(point, margin, work) == Some(true))
        };
        let mut found = None;
        (0..16).find(|&doublings| {
            self.any(&Strip::around(point, f64::from(1 << doublings)), work, |wall| {
                found = step_in(wall);
                found.is_some()
            })
        });
        found
    }
}
