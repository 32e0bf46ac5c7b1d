//! Lower bounds on the misses and the score over a box of poses.
//!
//! The cheap bound consults only the distance field. The other follows each beam's tube through the
//! walls, and is as sharp as one likes for a small enough box.

use super::box_tree::BoxId;
use super::node::{Limits, LowerBound, Node};
use super::problem::{Problem, cost, position_and_facing};
use crate::index::ray;
use crate::index::tube::Tube;
use crate::index::tube_bound::least_residual;

/// Tubes that open wider than this seldom prove what the field cannot.
const WIDEST_USEFUL_SPREAD: f64 = 1.0 / 16.0;
/// The work of a bound by the field, apart from its readings.
const FIELD_WORK: usize = 4;

/// How the centre of a box does, as far as its tubes find out in passing.
#[derive(Clone, Copy, Debug)]
pub(super) struct Centre {
    pub misses: usize,
    pub score: f64,
}

/// Whether any pose of the box may fit, by the tests that pay at its size.
pub(super) fn by_tests_that_pay(
    problem: &Problem,
    node: Node,
    outliers: usize,
) -> Option<LowerBound> {
    match tubes_pay(problem, node.id) {
        true => Some(by_field_and_tubes(problem, node, outliers)?.0),
        false => by_field(problem, node, Limits::fit(outliers)),
    }
}

pub(super) fn tubes_pay(problem: &Problem, id: BoxId) -> bool {
    id.depth >= problem.tree.cluster_depth
        || problem.tree.level(id.depth).spread <= WIDEST_USEFUL_SPREAD
}

/// A beam misses by at least the distance from its supposed end to the nearest wall.
///
/// The misses are a true bound. The score is only an estimate, which can be higher.
pub(super) fn by_field(problem: &Problem, node: Node, limits: Limits) -> Option<LowerBound> {
    let (position, facing) = position_and_facing(problem.tree.centre(node.id));
    let field = &problem.index.field;
    problem.work.spend(FIELD_WORK + problem.readings.len());
    if field.clearance(position) < -problem.radius(node.id.depth) {
        return None;
    }
    let mut lower = LowerBound::new(node);
    for (index, reading) in node.open(&problem.readings) {
        let clearance = field.clearance(position + reading.end.turned(facing)).abs();
        let end_shift = problem.end_shift(reading, node.id.depth);
        let residuals = [clearance - end_shift, clearance - reading.likely_shift(end_shift)];
        lower.add(index, reading, residuals, limits)?;
    }
    Some(lower)
}

/// Whether any pose of the box may fit, by the cheap bound and then the sharp one.
pub(super) fn by_field_and_tubes(
    problem: &Problem,
    node: Node,
    outliers: usize,
) -> Option<(LowerBound, Centre)> {
    let limits = Limits::fit(outliers);
    by_tubes(problem, by_field(problem, node, limits)?.node, limits)
}

pub(super) fn by_tubes(
    problem: &Problem,
    node: Node,
    limits: Limits,
) -> Option<(LowerBound, Centre)> {
    let (position, facing) = position_and_facing(problem.tree.centre(node.id));
    let (level, slack) = (problem.tree.level(node.id.depth), problem.index.frame.slack);
    if ray::is_outside(problem.index, position, problem.radius(node.id.depth), problem.work) {
        return None;
    }
    let mut lower = LowerBound::new(node);
    let mut centre = Centre { misses: lower.misses, score: lower.score };
    for (index, reading) in node.open(&problem.readings) {
        let direction = reading.direction.turned(facing);
        let shift = level.side / 2.0 * (direction.x.abs() + direction.y.abs());
        let tube = Tube {
            index: problem.index,
            work: problem.work,
            origin: position + reading.sensor.turned(facing),
            direction,
            play: shift + level.half_angle * reading.arm + slack,
            spread: level.spread,
            stretch: level.stretch,
        };
        let (least, central) = least_residual(&tube, reading.range, limits.window(reading));
        lower.add(index, reading, [least; 2], limits)?;

        let residual = central.map_or(f64::INFINITY, |range| (range - reading.range).abs());
        centre.misses += usize::from(residual > reading.error);
        centre.score += cost(residual, reading.cutoff);
    }
    Some((lower, centre))
}

/// Whether a box holds a pose that fits, or a part of the bounds' resolution that may.
pub(super) fn may_fit(problem: &Problem, node: Node, outliers: usize) -> bool {
    by_field_and_tubes(problem, node, outliers).is_some_and(|(lower, centre)| {
        centre.misses <= outliers
            || problem.work.is_cancelled()
            || node.id.depth >= problem.tree.bounds_depth
            || lower.node.branch(&problem.tree).any(|child| may_fit(problem, child, outliers))
    })
}
