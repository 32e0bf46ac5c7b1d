//! Splitting the boxes of a cluster until a pose fits or none can.

use fewray_plane::Pose;

use super::bound;
use super::fit;
use super::node::Node;
use super::problem::Problem;
use crate::work::Deadline;

/// Whether some boxes hold a pose that fits.
#[derive(Clone, Copy)]
pub(super) enum Witness {
    Found(Pose),
    Unknown,
    Refuted,
}

/// Searches the boxes depth first, the most promising centres before the others.
pub(super) fn search(
    problem: &Problem,
    nodes: impl Iterator<Item = Node>,
    outliers: usize,
    deadline: Deadline,
) -> Witness {
    let mut open = Vec::new();
    for node in nodes {
        if problem.work.is_past(deadline) {
            return Witness::Unknown;
        }
        let Some(node) = bound::prune(problem, node, outliers) else { continue };
        let pose = problem.tree.centre(node.id);
        match fit::untried_on_failing(problem, pose, &node, outliers) {
            None => return Witness::Found(pose),
            Some(untried) => open.push((untried, node)),
        }
    }
    open.sort_by_key(|&(untried, _)| untried);

    let mut outcome = Witness::Refuted;
    for (_, node) in open {
        if node.id.depth == problem.tree.last_depth() {
            return Witness::Unknown;
        }
        match search(problem, node.branch(&problem.tree), outliers, deadline) {
            Witness::Found(pose) => return Witness::Found(pose),
            Witness::Unknown => outcome = Witness::Unknown,
            Witness::Refuted => {}
        }
    }
    outcome
}
