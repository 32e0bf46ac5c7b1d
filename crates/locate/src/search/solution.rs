//! From a cluster to its best pose and its bounds.

use fewray_plane::Pose;

use super::bound;
use super::cluster::Cluster;
use super::fit::{self, Fit};
use super::hull::{self, Hull};
use super::node::{Limits, Node};
use super::problem::Problem;
use crate::work::Deadline;

/// The centres of this many boxes of a cluster are scored, and the best few of them refined.
const MOST_SAMPLES: usize = 4096;
const STARTS: usize = 3;
/// The work, per reading, for finding a pose that fits in a cluster where refining found none.
const WITNESS_WORK: u64 = 200_000;

/// A candidate, in the index's frame.
#[derive(Clone, Copy, Debug)]
pub(super) struct Solution {
    pub fit: Fit,
    pub hull: Hull,
}

/// Whether a box holds a pose that fits.
enum Witness {
    Found(Pose),
    Unknown,
    Refuted,
}

/// `None` if smaller boxes show that no pose of the cluster fits. `hint` is a good pose, if one is
/// known, in this cluster or another.
pub(super) fn solve(
    problem: &Problem,
    cluster: &Cluster,
    hint: Option<Fit>,
    outliers: usize,
    deadline: Deadline,
) -> Option<Solution> {
    if problem.work.is_cancelled() {
        return None;
    }
    let hint = hint.filter(|fit| cluster.contains(&problem.tree, fit.pose));
    let mut fit = match hint {
        Some(fit) if fit.misses <= outliers => fit,
        _ => best_sample(problem, cluster, outliers, deadline),
    };
    if fit.misses > outliers {
        let allowed =
            |fit: &Fit| fit.misses <= outliers && cluster.contains(&problem.tree, fit.pose);
        let share = problem.work.allow(WITNESS_WORK * problem.readings.len() as u64);
        let nodes = cluster.boxes().iter().map(|&id| id.into());
        match witness(problem, nodes, outliers, share.min(deadline)) {
            Witness::Found(pose) => fit = fit::descend(problem, pose, 0.0, allowed),
            Witness::Unknown => {}
            Witness::Refuted => return None,
        }
    }
    let mut hull = hull::of_cluster(problem, cluster, outliers, deadline);
    if hull.is_empty() {
        return None;
    }
    hull.include([hull.unwrap(fit.pose); 2]);
    Some(Solution { fit, hull })
}

fn best_sample(problem: &Problem, cluster: &Cluster, outliers: usize, deadline: Deadline) -> Fit {
    let boxes = cluster.boxes();
    let samples = boxes.iter().step_by(boxes.len().div_ceil(MOST_SAMPLES));
    let samples = samples.take_while(|_| !problem.work.is_past(deadline));
    let mut fits: Vec<Fit> =
        samples.map(|&id| fit::evaluate(problem, problem.tree.centre(id))).collect();
    if fits.is_empty() {
        return fit::evaluate(problem, freest_centre(problem, cluster));
    }
    fits.sort_by(|a, b| a.score.total_cmp(&b.score));

    let distance = problem.tree.level(cluster.depth()).side / 2.0;
    let refined = fits.iter().take(STARTS).map(|fit| fit::refine(problem, fit.pose, distance));
    let within = refined.filter(|fit| cluster.contains(&problem.tree, fit.pose));
    let best = within.chain(fits.iter().copied()).min_by_key(|fit| fit.rank(outliers));
    let best = best.unwrap_or(fits[0]);
    let allowed = |fit: &Fit| {
        fit.misses <= outliers.max(best.misses) && cluster.contains(&problem.tree, fit.pose)
    };
    fit::descend(problem, best.pose, 0.0, allowed)
}

/// A stand-in for the best pose when there is no work left: at least it is seldom in a wall.
fn freest_centre(problem: &Problem, cluster: &Cluster) -> Pose {
    let centre = |&id| problem.tree.centre(id);
    let clearance =
        |pose: &Pose| problem.index.field.clearance(pose.position().into()).ceil() as i64;
    let boxes = cluster.boxes();
    boxes.iter().map(centre).max_by_key(clearance).unwrap_or(centre(&boxes[0]))
}

/// Searches the boxes depth first, the most promising centres before the others.
fn witness(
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
        let Some((lower, centre)) = bound::by_tubes(problem, node, Limits::fit(outliers)) else {
            continue;
        };
        let pose = problem.tree.centre(node.id);
        if centre.misses <= outliers && fit::evaluate(problem, pose).misses <= outliers {
            return Witness::Found(pose);
        }
        open.push((centre.score, lower.node));
    }
    open.sort_by(|a, b| a.0.total_cmp(&b.0));

    let mut outcome = Witness::Refuted;
    for (_, node) in open {
        if node.id.depth == problem.tree.last_depth() {
            return Witness::Unknown;
        }
        match witness(problem, node.branch(&problem.tree), outliers, deadline) {
            Witness::Found(pose) => return Witness::Found(pose),
            Witness::Unknown => outcome = Witness::Unknown,
            Witness::Refuted => {}
        }
    }
    outcome
}
