//! Whether an answer comes close to a pose in `f64`.

use std::f64::consts::{PI, TAU};

use fewray_plane::Pose;
use fewray_plane::internal::Vec2;

use crate::chart::{Chart, ChartPoint};
use crate::curve::AntipodalAnswer;
use crate::patch::{Patch, SingleAnswer};
use crate::trace::{FINEST, Trace};

impl SingleAnswer {
    /// Whether some pose of the answer is within `tolerance` of `pose` in position, and within
    /// `tolerance` over the reading in heading. It takes time linear in the answer's size.
    ///
    /// Within a thousandth of the tolerance, or the rounding of the coordinates, it can go either
    /// way: [`Self::contains`] is exact. A negative tolerance, or a NaN anywhere, gives `false`.
    ///
    /// ```
    /// # use fewray_curves as fewray;
    /// # fn example(answer: fewray_curves::SingleAnswer) -> Result<(), fewray_curves::ToleranceError> {
    /// // The answer to a reading of 1 in the square from (0, 0) to (4, 4).
    /// assert!(answer.contains_within(fewray::Pose::new(2.99, 2.0, 0.0), 0.02));
    /// assert!(!answer.contains_within(fewray::Pose::new(2.9, 2.0, 0.0), 0.02));
    /// # Ok(()) }
    /// ```
    pub fn contains_within(&self, pose: Pose, tolerance: f64) -> bool {
        self.patches().any(|patch| {
            Window::around(patch.chart(), pose, tolerance).any(|window| {
                patch.traces().any(|trace| window.meets(trace)) || window.is_inside(patch)
            })
        })
    }
}

impl AntipodalAnswer {
    /// Whether some pose of the answer is within `tolerance` of `pose` in position, and within
    /// `tolerance` over the chord in heading. It takes time linear in the number of curves.
    ///
    /// Within a thousandth of the tolerance, or the rounding of the coordinates, it can go either
    /// way: [`Self::contains`] is exact. A negative tolerance, or a NaN anywhere, gives `false`.
    pub fn contains_within(&self, pose: Pose, tolerance: f64) -> bool {
        self.curves().any(|curve| {
            Window::around(curve.chart(), pose, tolerance).any(|window| window.meets(curve.trace()))
        })
    }
}

/// The rods of one chart whose sensors are near a pose.
struct Window {
    position: Vec2,
    radius: f64,
    angles: [f64; 2],
    /// How far the sensor is from the rod's tip.
    reach: f64,
}

impl Window {
    /// One for each full turn by which the headings near the pose overlap those of the chart.
    fn around(chart: Chart<'_>, pose: Pose, radius: f64) -> impl Iterator<Item = Self> {
        let (position, reach) = (chart.to_chart(pose.position()), chart.rod.reach);
        let angle = (pose.heading() - chart.base_heading).rem_euclid(TAU);
        let turn = radius / chart.rod.length;
        let is_plausible = (reach * angle.sin() - position.y).abs() <= 2.0 * radius;
        [angle, angle - TAU]
            .into_iter()
            .map(move |angle| [(angle - turn).max(0.0), (angle + turn).min(PI)])
            .filter(move |[low, high]| is_plausible && low <= high)
            .map(move |angles| Self { position, radius, angles, reach })
    }

    fn meets(&self, mut trace: Trace<'_>) -> bool {
        let ([low, high], [first, last]) = (self.angles, trace.angles());
        if last < low || first > high {
            return false;
        }
        trace.ends = trace.ends.map(|end| match end.angle.clamp(low, high) {
            angle if angle == end.angle => end,
            angle => trace.at_angle(angle),
        });
        let length = trace.chart.rod.length;
        let precision = (self.radius / 1024.0).clamp(FINEST * length, length);
        let Ok(count) = trace.point_count(precision) else { return false };
        let (mut previous, mut is_met) = (self.offset(trace.ends[0]), false);
        trace.visit(precision, count, |point| {
            let next = self.offset(point);
            is_met |= distance_to_segment(previous, next) <= self.radius;
            previous = next;
        });
        is_met
    }

    /// Whether the patch has a rod of the window, given that none of its arcs has.
    fn is_inside(&self, patch: Patch<'_>) -> bool {
        let (Vec2 { x, y }, [low, high]) = (self.position, self.angles);
        let level = (y / self.reach).clamp(0.0, 1.0).asin();
        [level, PI - level].into_iter().map(|angle| angle.clamp(low, high)).any(|angle| {
            let along = x - self.reach * angle.cos();
            let passes_before = |trace: &Trace<'_>| {
                let [first, last] = trace.angles();
                (first..last).contains(&angle) && trace.at_angle(angle).along < along
            };
            (self.reach * angle.sin() - y).abs() <= self.radius
                && patch.traces().filter(passes_before).count() % 2 == 1
        })
    }

    /// From the window's middle to a rod's sensor.
    fn offset(&self, rod: ChartPoint) -> Vec2 {
        rod.behind_tip(self.reach) - self.position
    }
}

/// From the origin.
fn distance_to_segment(from: Vec2, to: Vec2) -> f64 {
    let step = to - from;
    let square = step.dot(step);
    let share = if square > 0.0 { (-from.dot(step) / square).clamp(0.0, 1.0) } else { 0.0 };
    (from + step * share).hypot()
}
