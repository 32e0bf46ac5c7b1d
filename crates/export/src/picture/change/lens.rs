//! The magnified chart of the poses near a critical one.
//!
//! Up is the heading. Across is where the beam ends on the wall, measured from where the parallel
//! beam through the change's vertex ends. That makes the vertex's arc upright, so an arc that
//! touches it can be pulled apart from it by stretching one axis alone.

use std::f64::consts::{PI, TAU};

use fewray_curves::{Pose, ToleranceError};
use itertools::Itertools;

use super::{Piece, View};
use crate::picture::sheet::clipped;
use crate::picture::wording::rounded;

/// Rounding blurs what is smaller than this share of the chord and its coordinates.
const BLUR: f64 = 1e-13;
/// The finest tolerance, as a share of the chord: ten thousand points in a radian.
const FINEST: f64 = 1e-9;

pub(super) struct Lens {
    /// The critical chord's tip, and the wall's direction.
    tip: [f64; 2],
    along: [f64; 2],
    /// The vertex, along the wall from the tip and off it.
    vertex: [f64; 2],
    /// The critical pose, before it is made the origin.
    origin: [f64; 2],
    length: f64,
    tolerance: f64,
    is_blurred: bool,
    reach: [f64; 2],
}

impl Lens {
    /// `step` is how far the outer views' lengths are from the critical one.
    pub(super) fn new(
        [start, end]: [[f64; 2]; 2],
        vertex: [f64; 2],
        [rear, tip]: [[f64; 2]; 2],
        views: &[View; 3],
        step: f64,
    ) -> Self {
        let ([dx, dy], [run, rise]) = (offset(start, end), offset(rear, tip));
        let (along, length) = ([dx, dy].map(|part| part / dx.hypot(dy)), run.hypot(rise));
        let [x, y] = seen_along(offset(tip, vertex), along);
        let blur = BLUR * (length + tip[0].abs() + tip[1].abs());
        let mut lens = Self {
            tip,
            along,
            vertex: [x, if y.abs() < blur { 0.0 } else { y }],
            origin: [0.0; 2],
            length,
            tolerance: (step / 100.0).max(FINEST * length),
            is_blurred: step < blur,
            reach: [0.0; 2],
        };
        lens.origin = lens.place(Pose::new(tip[0], tip[1], rise.atan2(run)), 0.0);
        lens.focus(views, (step / length).max(BLUR));
        lens
    }

    /// How far the window reaches from the critical pose: in map units, and in radians.
    pub(super) fn reach(&self) -> [f64; 2] {
        self.reach
    }

    pub(super) fn note(&self) -> String {
        if self.is_blurred {
            return "The next critical length is so near that rounding hides this change; the counts are exact.".into();
        }
        let short = |value: f64| rounded(format!("{value:.1e}").parse().unwrap_or(value));
        let [across, up] = [self.reach[0], self.reach[1].to_degrees()].map(short);
        format!(
            "Above: positions. Below: poses, by heading (up, ±{up}°) and by where the beam ends, \
             from a beam through the vertex (across, ±{across})."
        )
    }

    /// A piece in the chart. Far from the window, its ends will do.
    pub(super) fn line(&self, piece: Piece, reach: f64) -> Result<Vec<[f64; 2]>, ToleranceError> {
        let ends @ [[_, from], [_, to]] = piece.end_poses().map(|end| self.place(end, reach));
        if from.min(to) > self.reach[1] || from.max(to) < -self.reach[1] {
            return Ok(ends.into());
        }
        Ok(piece
            .polyline(self.tolerance)?
            .into_iter()
            .map(|pose| self.place(pose, reach))
            .collect())
    }

    fn place(&self, pose: Pose, reach: f64) -> [f64; 2] {
        let normal = self.along[1].atan2(self.along[0]) - PI / 2.0;
        let tilt = ((pose.heading() - normal + PI).rem_euclid(TAU) - PI).clamp(-PI / 2.0, PI / 2.0);
        let [sensor, _] = seen_along(offset(self.tip, pose.position()), self.along);
        let through = self.vertex[0] + self.vertex[1] * tilt.tan();
        offset(self.origin, [sensor + reach * tilt.sin() - through, tilt])
    }

    /// Fits the window to the ends that close in on the critical pose, and to their pieces.
    fn focus(&mut self, [before, at, after]: &[View; 3], step: f64) {
        let moving = self.closing_in([before, after], at, step);
        let turn = moving.iter().fold(0.0, |most: f64, (_, _, end)| most.max(end[1].abs()));
        let shift = moving.iter().fold(0.0, |most: f64, (_, _, end)| most.max(end[0].abs()));
        let noise = 1e-3 * step;
        self.reach[1] = match (turn > noise, shift > noise * self.length) {
            (true, _) => 2.2 * turn,
            (_, true) => 2.2 * shift / self.length,
            _ => step.sqrt(),
        };
        let band = [[-f64::MAX.sqrt(), -self.reach[1]], [f64::MAX.sqrt(), self.reach[1]]];
        let mut widths = [2.0 * shift, 0.0];
        for &(piece, reach, _) in &moving {
            let line = self.line(piece, reach).unwrap_or_default();
            // A piece at one heading can be as long as the wall, so it counts only if no other does.
            let is_level = line.iter().all(|point| (point[1] - line[0][1]).abs() <= noise);
            let parts = line.iter().tuple_windows().filter_map(|(&a, &b)| clipped([a, b], band));
            let widest = parts.flatten().fold(0.0, |most: f64, point| most.max(point[0].abs()));
            widths[usize::from(is_level)] = widths[usize::from(is_level)].max(widest);
        }
        let width = widths.into_iter().find(|&width| width > noise * self.length);
        self.reach[0] = width.map_or(self.length * self.reach[1], |width| 1.15 * width);
    }

    /// The ends that are nearer to the critical pose than to its answer's ends at other headings,
    /// each with its piece and reach. They move by about the step, or by its root, so those much
    /// further than that and than the nearest belong to another change.
    fn closing_in<'a>(
        &self,
        outer: [&View<'a>; 2],
        at: &View<'a>,
        step: f64,
    ) -> Vec<(Piece<'a>, f64, [f64; 2])> {
        let ends = |view: &View<'a>| {
            let pieces = view.chains.iter().flatten().map(|&(piece, _)| piece);
            let with_ends = pieces.flat_map(|piece| piece.end_poses().map(|end| (piece, end)));
            with_ends
                .map(|(piece, end)| (piece, view.reach, self.place(end, view.reach)))
                .collect_vec()
        };
        let size = |[x, y]: [f64; 2]| (x / self.length).hypot(y);
        // A double root is found to half the digits.
        let same = (1e-3 * step).max(1e-7_f64.min(0.1 * step.sqrt()));
        let others =
            ends(at).into_iter().map(|end| end.2).filter(|end| end[1].abs() > same).collect_vec();
        let mut near = outer.into_iter().flat_map(ends).collect_vec();
        near.retain(|&(_, _, end)| {
            others.iter().all(|&other| size(offset(other, end)) > size(end))
        });
        let sizes = near.iter().map(|end| size(end.2)).filter(|&size| size > 1e-3 * step);
        let nearest = sizes.fold(f64::INFINITY, f64::min);
        near.retain(|end| size(end.2) <= (12.0 * nearest).max(3.0 * step.sqrt()));
        near
    }
}

fn offset([x0, y0]: [f64; 2], [x1, y1]: [f64; 2]) -> [f64; 2] {
    [x1 - x0, y1 - y0]
}

/// A vector in the frame whose first axis is the unit vector `axis`.
fn seen_along([x, y]: [f64; 2], [cos, sin]: [f64; 2]) -> [f64; 2] {
    [x * cos + y * sin, y * cos - x * sin]
}
