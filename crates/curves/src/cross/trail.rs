//! A curve seen from above, both as a path and as an equation.

use fewray_plane::internal::Vec2;

use super::conic::Conic;
use super::polynomial::Polynomial;
use crate::course::Course;

/// The positions of one curve, relative to the map's corner.
#[derive(Clone, Copy, Debug)]
pub(super) struct Trail {
    pub(super) course: Course,
    pub(super) conic: Conic,
    /// The lower left and the upper right corner of a box around it.
    pub(super) bounds: [Vec2; 2],
}

/// A place on a trail that is locally nearest to some point.
#[derive(Clone, Copy, Debug)]
pub(super) struct Foot {
    pub(super) s: f64,
    pub(super) distance: f64,
}

impl Trail {
    pub(super) fn new(course: Course, conic: Conic, margin: f64) -> Self {
        let [x, y] = [0, 1].map(|axis| {
            let extremes = velocity(&course, axis).roots().into_iter().chain([-1.0, 1.0]);
            extremes
                .map(|s| course.at(s).to_array()[axis])
                .fold([f64::MAX, f64::MIN], |[low, high], at| {
                    [low.min(at - margin), high.max(at + margin)]
                })
        });
        Self { course, conic, bounds: [Vec2::new(x[0], y[0]), Vec2::new(x[1], y[1])] }
    }

    /// Where it comes within `radius` of `place`. A thin ellipse can do so on both sides of its tip.
    pub(super) fn feet(&self, place: Vec2, radius: f64) -> impl Iterator<Item = Foot> {
        let course = &self.course;
        let is_plausible = self.conic.may_pass(place, 2.0 * radius);
        let candidates = is_plausible.then(|| {
            let gap = course.middle - place;
            let curved = course.quadratic + gap * course.turn * course.turn;
            // Scaled to about 1, so that products neither overflow nor vanish.
            let [x, y] = [0, 1].map(|axis| {
                let terms = [gap, course.linear, curved].map(|term| term.to_array()[axis]);
                Polynomial::quadratic(terms) * course.chord.recip() * velocity(course, axis)
            });
            (x + y).roots().into_iter().chain([-1.0, 1.0])
        });
        let foot = move |s| Foot { s, distance: course.at(s).distance(place) };
        candidates.into_iter().flatten().map(foot).filter(move |foot| foot.distance <= radius)
    }

    /// The parameter of the nearest place, if that is within `radius`.
    pub(super) fn nearest(&self, place: Vec2, radius: f64) -> Option<f64> {
        self.feet(place, radius).min_by(|a, b| a.distance.total_cmp(&b.distance)).map(|foot| foot.s)
    }
}

/// One coordinate of the velocity, times something positive.
fn velocity(course: &Course, axis: usize) -> Polynomial {
    let terms = [course.linear, course.quadratic * 2.0, -course.linear * course.turn * course.turn];
    Polynomial::quadratic(terms.map(|term| term.to_array()[axis]))
}
