//! The least score in a box of poses, for the best-first search.

use super::bound::FIELD_WORK;
use super::node::Node;
use super::placed_box::PlacedBox;
use super::problem::Problem;
use super::scaled_reading::{ScaledReading, cost};

/// What a box must be able to offer to be kept.
#[derive(Clone, Copy, Debug)]
pub(super) struct Limits {
    pub outliers: usize,
    /// A score to beat.
    pub ceiling: f64,
}

/// By the distance field. The misses are a true bound; the score is an estimate, and can be higher.
pub(super) fn by_field(problem: &Problem, node: Node, limits: Limits) -> Option<(Node, f64)> {
    let (placed, depth) = (PlacedBox::new(problem, node.id), node.id.depth);
    problem.work.spend(FIELD_WORK + 2 * problem.readings.len());
    if problem.index.floor().field.clearance(placed.position) < -placed.radius {
        return None;
    }
    add_up(problem, node, limits, |reading| {
        let (clearance, shift) =
            (placed.clearance_of_end(reading), problem.end_shift(reading, depth));
        [clearance - shift, clearance - reading.likely_shift(shift)]
    })
}

pub(super) fn by_tubes(problem: &Problem, node: Node, limits: Limits) -> Option<(Node, f64)> {
    let placed = Some(PlacedBox::new(problem, node.id)).filter(|placed| !placed.is_outside())?;
    add_up(problem, node, limits, |reading| [placed.least_residual(reading); 2])
}

/// Takes in each open reading's least residual, proven and estimated; `None` beyond the limits.
#[inline]
fn add_up(
    problem: &Problem,
    mut node: Node,
    limits: Limits,
    least: impl Fn(&ScaledReading) -> [f64; 2],
) -> Option<(Node, f64)> {
    let (mut misses, mut score) = (node.far_off_count, node.far_off_count as f64);
    for (place, reading) in problem.readings.iter().enumerate() {
        if node.is_open(place) {
            let [residual, estimate] = least(reading);
            misses += usize::from(residual >= reading.error);
            score += cost(estimate.max(0.0), reading.cutoff);
            if misses > limits.outliers || score >= limits.ceiling {
                return None;
            }
            if residual >= reading.cutoff {
                node.mark_far_off(place);
            }
        }
    }
    Some((node, score))
}
