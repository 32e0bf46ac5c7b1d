//! A traced border as a curve, in grid steps.

use fewray_plane::internal::Vec2;

use crate::ros::trace::{Corner, STEPS_PER_CELL, Spot};

/// A closed curve on which corner `i` has the parameter `i`. Parameters wrap round.
pub(super) struct Staircase<'a> {
    corners: &'a [Corner],
}

impl<'a> Staircase<'a> {
    pub(super) fn new(corners: &'a [Corner]) -> Self {
        Self { corners }
    }

    /// The parameter's period.
    pub(super) fn lap(&self) -> f64 {
        self.corners.len() as f64
    }

    /// A few pixels make a poor triangle, so small rings stay quadrilaterals.
    pub(super) fn fewest_vertices(&self) -> usize {
        if self.corners.len() < 16 { 4 } else { 3 }
    }

    /// A corner, drawn one step into its free cell if it is pinched. That joins obstacles which
    /// touch diagonally, so that a slanted wall one pixel thick can become two straight edges.
    pub(super) fn opened_corner(&self, index: usize) -> Spot {
        let mut at = self.corner(index);
        if self.corners[index].pinched {
            let [before, after] =
                [index + self.corners.len() - 1, index + 1].map(|i| self.corner(i));
            at = [0, 1].map(|axis| at[axis] + (before[axis] + after[axis] - 2 * at[axis]).signum());
        }
        at
    }

    fn corner(&self, index: usize) -> Spot {
        self.corners[index % self.corners.len()].at.map(|at| at * STEPS_PER_CELL)
    }

    pub(super) fn point(&self, parameter: f64) -> Vec2 {
        let index = parameter as usize;
        let [from, to] = [index, index + 1].map(|index| vector(self.corner(index)));
        from + (to - from) * (parameter - index as f64)
    }

    /// The straight pieces between two parameters, in order.
    pub(super) fn pieces(&self, from: f64, to: f64) -> impl Iterator<Item = [Vec2; 2]> {
        let corners = (from as usize + 1..=to as usize).map(|index| vector(self.corner(index)));
        let mut last = self.point(from);
        corners.chain([self.point(to)]).map(move |next| [std::mem::replace(&mut last, next), next])
    }

    /// The parameter from `from` to `to` at which the curve is nearest to `target`.
    pub(super) fn nearest(&self, target: Vec2, from: f64, to: f64) -> f64 {
        let mut best = (f64::INFINITY, from);
        for (index, piece) in (from as usize..).zip(self.pieces(from, to)) {
            let (share, squared_distance) = project(target, piece);
            if squared_distance < best.0 {
                let (start, end) = (from.max(index as f64), to.min((index + 1) as f64));
                best = (squared_distance, (start + share * (end - start)).min(to));
            }
        }
        best.1
    }
}

/// How far along a segment its nearest point to `point` is, from 0 to 1, and the squared distance.
pub(super) fn project(point: Vec2, [from, to]: [Vec2; 2]) -> (f64, f64) {
    let span = to - from;
    let reach = (point - from).dot(span);
    let share = if reach > 0.0 { (reach / span.dot(span)).min(1.0) } else { 0.0 };
    let gap = point - (from + span * share);
    (share, gap.dot(gap))
}

pub(super) fn vector(at: Spot) -> Vec2 {
    at.map(|steps| steps as f64).into()
}
