//! Polylines within a tolerance.
//!
//! A chord of a curve f over a parameter step Δ is within max |f″|·Δ²/8 of it. Each kind of curve
//! takes the steps that this bound allows.

use fewray_plane::Pose;
use fewray_plane::internal::{Vec2, sine_squared_integral};
use rayon::prelude::*;

use crate::chart::{Chart, ChartPoint};
use crate::end::End;
use crate::error::ToleranceError;
use crate::feature::Feature;

/// The most points that one call returns: 480 MB of poses.
pub const MAX_POINTS: usize = 20_000_000;

/// The finest tolerance, as a share of the rod.
pub(crate) const FINEST: f64 = 1e-15;

/// The tolerance, if curves can be evaluated to it for a reading, or a pair's sum, of this length.
///
/// # Errors
/// If it is not a positive number, or is below 10⁻¹⁵ of the length.
pub fn checked_tolerance(tolerance: f64, length: f64) -> Result<f64, ToleranceError> {
    if !(tolerance > 0.0 && tolerance.is_finite()) {
        Err(ToleranceError::NotPositive(tolerance))
    } else if tolerance < FINEST * length {
        Err(ToleranceError::TooFine(tolerance))
    } else {
        Ok(tolerance)
    }
}

/// A rod on its way from one end to another, keeping to a feature.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Trace<'a> {
    pub(crate) chart: Chart<'a>,
    pub(crate) ends: [ChartPoint; 2],
    pub(crate) motion: Motion,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Motion {
    /// Not at all.
    Rest,
    /// At one heading.
    Slide,
    /// With the tip at rest.
    Pivot,
    /// Through a vertex, given in the chart.
    Graze { pole: Vec2 },
    /// With the other end on a floor, whose direction in the chart is given.
    Lean { floor: Vec2 },
}

impl<'a> Trace<'a> {
    pub(crate) fn new(chart: Chart<'a>, feature: Feature, [from, to]: [End; 2]) -> Self {
        let ends = [chart.solve(from), chart.solve(to)];
        let motion = match feature {
            Feature::Heading => Motion::Slide,
            Feature::Vertex(vertex) => match chart.place(vertex) {
                Vec2 { y: 0.0, .. } => Motion::Pivot,
                pole => Motion::Graze { pole },
            },
            Feature::Edge(floor) => match chart.direction(chart.boundary.span(floor)) {
                Vec2 { y: 0.0, .. } => Motion::Slide,
                floor => Motion::Lean { floor },
            },
        };
        Self { chart, ends, motion }
    }

    pub(crate) fn end_poses(&self) -> [Pose; 2] {
        self.ends.map(|end| self.chart.pose(end))
    }

    /// The rod at the share `t` of the turn from the first end to the second.
    pub(crate) fn at(&self, t: f64) -> ChartPoint {
        let [from, to] = self.ends;
        let angle = from.angle + t * (to.angle - from.angle);
        let back = Vec2::at_angle(angle);
        let along = match self.motion {
            Motion::Graze { pole } if back.y > 0.0 => pole.x - pole.y * back.x / back.y,
            Motion::Lean { floor } if from.angle != to.angle => return self.swing(floor).at(t),
            _ => from.along + t * (to.along - from.along),
        };
        ChartPoint { along: self.chart.on_ceiling(along), angle, back }
    }

    /// The least and the greatest angle.
    pub(crate) fn angles(&self) -> [f64; 2] {
        let [from, to] = self.ends.map(|end| end.angle);
        [from.min(to), from.max(to)]
    }

    /// Whether the angles of the ends differ, if only by rounding.
    pub(crate) fn turns(&self) -> bool {
        self.angles()[0] < self.angles()[1]
    }

    /// The rod at an angle, or at the nearer end if it never has that angle.
    pub(crate) fn at_angle(&self, angle: f64) -> ChartPoint {
        let [from, to] = self.ends;
        match (angle - from.angle) / (to.angle - from.angle) {
            share if share >= 1.0 => to,
            share if share > 0.0 => self.at(share),
            _ => from,
        }
    }

    /// The integral of along · sin(angle) by the angle, from the first end to the second.
    pub(crate) fn sweep(&self) -> f64 {
        let [from, to] = self.ends;
        let (middle, half_turn) = (from.angle.midpoint(to.angle), (to.angle - from.angle) / 2.0);
        let (back, chord) = (Vec2::at_angle(middle), 2.0 * half_turn.sin());
        let steady = from.along.midpoint(to.along) * back.y * chord;
        match self.motion {
            Motion::Graze { pole } => pole.cross(back) * chord,
            Motion::Lean { floor } if half_turn != 0.0 => {
                let Swing { odd, even, .. } = self.swing(floor);
                let swung = (odd * back.x + even * back.y) * sine_squared_integral(half_turn);
                // The tip stays on the ceiling, even if the turn is all rounding.
                let most = self.chart.width * chord.abs();
                steady + swung.max(-most).min(most)
            }
            _ => steady,
        }
    }

    /// About how many points [`Self::visit`] gives.
    pub(crate) fn point_count(&self, tolerance: f64) -> Result<usize, ToleranceError> {
        let length = self.chart.rod.length;
        checked_tolerance(tolerance, length)?;
        if !self.ends.iter().all(|end| end.along.is_finite() && end.angle.is_finite()) {
            return Err(ToleranceError::DetailTooSmall);
        }
        let [from, to] = self.ends;
        let bend = match self.motion {
            Motion::Rest => return Ok(1),
            Motion::Slide => 0.0,
            Motion::Pivot => length,
            Motion::Graze { .. } => 4.0 * length,
            Motion::Lean { floor } if self.turns_by_rounding(floor) => 0.0,
            Motion::Lean { floor } => {
                length + length / floor.y.abs() + (to.along - from.along).abs() / 2.0
            }
        };
        let steps = (to.angle - from.angle).abs() * (bend / (8.0 * tolerance)).sqrt();
        Ok((steps as usize).saturating_add(2))
    }

    /// Whether a leaning rod's turn is only the error of its ends, which a nearly parallel floor
    /// would magnify into a swing. A true turn Δ moves the tip by its amplitude times (Δ/π)² or
    /// more, and the ceiling has room for that.
    fn turns_by_rounding(&self, floor: Vec2) -> bool {
        let [least, greatest] = self.angles();
        let (turn, amplitude) = (greatest - least, self.chart.rod.length / floor.y.abs());
        turn < 16.0 * f64::EPSILON * greatest || amplitude * turn * turn > 16.0 * self.chart.width
    }

    /// Calls `point` with each point of the polyline, for a count that [`Self::point_count`] gave.
    pub(crate) fn visit(&self, tolerance: f64, count: usize, mut point: impl FnMut(ChartPoint)) {
        let [from, to] = self.ends;
        if matches!(self.motion, Motion::Rest) {
            return point(from);
        }
        let step = (to.angle - from.angle) / (count - 1) as f64;
        let angle = |index: usize| from.angle + index as f64 * step;
        point(from);
        match self.motion {
            Motion::Graze { pole } => self.visit_conchoid(pole, tolerance, &mut point),
            _ if count == 2 => {}
            Motion::Lean { floor } => {
                let swing = self.swing(floor);
                for (index, half) in rotations(-swing.half_turn / 2.0, step / 2.0, count - 1) {
                    point(swing.at_half(angle(index), half));
                }
            }
            _ => {
                for (index, back) in rotations(from.angle, step, count - 1) {
                    point(ChartPoint { along: from.along, angle: angle(index), back });
                }
            }
        }
        point(to);
    }

    pub(crate) fn polyline(&self, tolerance: f64) -> Result<Vec<Pose>, ToleranceError> {
        let count = self.point_count(tolerance)?;
        if count > MAX_POINTS {
            return Err(ToleranceError::TooManyPoints(MAX_POINTS));
        }
        let mut poses = Vec::with_capacity(count);
        self.visit(tolerance, count, |point| poses.push(self.chart.pose(point)));
        Ok(poses)
    }

    /// Steps by the tip's offset x from the foot of the pole, which stays well conditioned when the
    /// pole is close to the ceiling. At a distance r from the pole, the second derivatives of the
    /// rod's direction and of its angle are at most 2·height / r³.
    fn visit_conchoid(
        &self,
        Vec2 { x: foot, y: height }: Vec2,
        tolerance: f64,
        point: &mut impl FnMut(ChartPoint),
    ) {
        let [from, to] = self.ends.map(|end| -end.back.x / end.back.y);
        let stride = (4.0 * tolerance / self.chart.rod.length).sqrt();
        // In units of the height; each step is sized at its end nearer the foot.
        let outwards = |start: f64, stop: f64| {
            let next =
                move |&x: &f64| Some(x + stride * distance_to_three_halves(x) * stop.signum());
            std::iter::successors(Some(start), next)
                .skip(1)
                .take_while(move |x| x.abs() < stop.abs())
        };
        let nearest = if from * to < 0.0 {
            0.0
        } else if from.abs() < to.abs() {
            from
        } else {
            to
        };
        let mut offsets: Vec<f64> = outwards(nearest, from).collect();
        offsets.reverse();
        offsets.extend((from * to < 0.0).then_some(0.0));
        offsets.extend(outwards(nearest, to));
        for x in offsets {
            let back = Vec2::new(-x, 1.0).normalized();
            point(ChartPoint::new(self.chart.on_ceiling(foot + x * height), back));
        }
    }

    fn swing(&self, floor: Vec2) -> Swing<'_> {
        let [from, to] = self.ends;
        let (middle, half_turn) = ((from.angle + to.angle) / 2.0, (to.angle - from.angle) / 2.0);
        let ((sin, cos), (quarter_sin, quarter_cos)) =
            (middle.sin_cos(), (half_turn / 2.0).sin_cos());
        Swing {
            chart: &self.chart,
            middle: ChartPoint {
                along: (from.along + to.along) / 2.0,
                angle: middle,
                back: Vec2::new(cos, sin),
            },
            half_turn,
            quarter_sin,
            odd: (to.along - from.along) / (4.0 * quarter_sin * quarter_cos),
            even: self.chart.rod.length * (sin * floor.x / floor.y - cos),
        }
    }
}

/// The tip of a leaning rod is a sinusoid of the angle. It is written about the middle of the arc
/// and through both ends, which holds up however nearly parallel the floor is.
struct Swing<'a> {
    chart: &'a Chart<'a>,
    middle: ChartPoint,
    half_turn: f64,
    quarter_sin: f64,
    /// The amplitudes of the sine and the cosine of the turn from the middle.
    odd: f64,
    even: f64,
}

impl Swing<'_> {
    fn at(&self, t: f64) -> ChartPoint {
        let turn = (2.0 * t - 1.0) * self.half_turn;
        self.at_half(self.middle.angle + turn, Vec2::at_angle(turn / 2.0))
    }

    /// The rod at `angle`, given the cosine and sine of half its turn from the middle.
    #[inline]
    fn at_half(&self, angle: f64, Vec2 { x: half_cos, y: half_sin }: Vec2) -> ChartPoint {
        let rotation = Vec2::new(1.0 - 2.0 * half_sin * half_sin, 2.0 * half_sin * half_cos);
        let bulge = 2.0 * (self.quarter_sin - half_sin) * (self.quarter_sin + half_sin);
        let along = self.middle.along + self.odd * rotation.y + self.even * bulge;
        ChartPoint {
            along: self.chart.on_ceiling(along),
            angle,
            back: self.middle.back.turned(rotation),
        }
    }
}

/// r^(3/2) for r the distance from (0, 1) to (x, 0).
fn distance_to_three_halves(x: f64) -> f64 {
    let distance = (1.0 + x * x).sqrt();
    distance * distance.sqrt()
}

/// Each i in `1..count`, with the cosine and sine of `start + i·step`. Most are turned from the one
/// before, in runs too short for rounding to add up.
fn rotations(start: f64, step: f64, count: usize) -> impl Iterator<Item = (usize, Vec2)> {
    let unit = Vec2::at_angle;
    let turn = if count > 2 { unit(step) } else { Vec2::new(1.0, 0.0) };
    (1..count).scan(turn, move |at, index| {
        *at = if index % 16 == 1 { unit(start + index as f64 * step) } else { at.turned(turn) };
        Some((index, *at))
    })
}

/// About how many points the polylines of traces `0..count` have.
pub(crate) fn point_count<'a>(
    count: usize,
    trace: impl Fn(usize) -> Trace<'a> + Sync,
    tolerance: f64,
) -> Result<usize, ToleranceError> {
    let counts = (0..count)
        .into_par_iter()
        .with_min_len(512)
        .map(|index| trace(index).point_count(tolerance));
    counts.try_reduce(|| 0, |a, b| Ok(a.saturating_add(b)))
}
