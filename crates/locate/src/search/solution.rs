//! From a cluster to its best pose and its bounds.

use fewray_plane::Pose;

use super::cluster::Cluster;
use super::fit::{self, Fit};
use super::hull::{self, Hull};
use super::posterior::{self, Posterior};
use super::problem::Problem;
use super::witness::{self, Witness};
use crate::work::Deadline;

/// The centres of this many boxes of a cluster are scored, and the best few of them refined.
const MOST_SAMPLES: usize = 4096;
const STARTS: usize = 3;
/// The work, per reading, for finding a pose that fits in a cluster where refining found none.
const WITNESS_WORK: u64 = 200_000;
/// Most clusters are near misses, which this much work refutes before any pose is refined.
const FIRST_WITNESS_WORK: u64 = 20_000;

/// A candidate, in the index's frame.
#[derive(Clone, Copy, Debug)]
pub(super) struct Solution {
    pub fit: Fit,
    pub hull: Hull,
    pub posterior: Posterior,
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
    let fit = match hint {
        Some(fit) if fit.misses <= outliers => fit,
        _ => best_pose(problem, cluster, outliers, deadline)?,
    };
    let mut hull = hull::of_cluster(problem, cluster, outliers, deadline);
    if hull.is_empty() {
        return None;
    }
    hull.include([hull.unwrap(fit.pose); 2]);
    let may_sample = !problem.work.is_past(deadline);
    let posterior = posterior::of_cluster(
        problem,
        cluster,
        (fit.pose, hull.extent_about(fit.pose)),
        may_sample,
    );
    Some(Solution { fit, hull, posterior })
}

/// A pose that fits, if one can be found; else one in the map. `None` if none fits.
fn best_pose(
    problem: &Problem,
    cluster: &Cluster,
    outliers: usize,
    deadline: Deadline,
) -> Option<Fit> {
    let search = |work: u64| {
        let share = problem.work.allow(work * problem.readings.len() as u64);
        let nodes = cluster.boxes().iter().map(|&id| id.into());
        witness::search(problem, nodes, outliers, share.min(deadline))
    };
    let first = search(FIRST_WITNESS_WORK);
    if matches!(first, Witness::Refuted) {
        return None;
    }
    let fit = best_sample(problem, cluster, outliers, deadline);
    if fit.misses <= outliers {
        return Some(fit);
    }
    let allowed = |fit: &Fit| fit.misses <= outliers && cluster.contains(&problem.tree, fit.pose);
    match if matches!(first, Witness::Unknown) { search(WITNESS_WORK) } else { first } {
        Witness::Found(pose) => Some(fit::descend(problem, pose, 0.0, allowed)),
        Witness::Unknown => Some(moved_into_map(problem, fit)),
        Witness::Refuted => None,
    }
}

fn moved_into_map(problem: &Problem, fit: Fit) -> Fit {
    let (Problem { index, work, .. }, position) = (problem, fit.pose.position().into());
    let moved = (!index.is_in_map(position, work)).then(|| index.point_in_map_near(position, work));
    moved
        .flatten()
        .map_or(fit, |to| fit::evaluate(problem, Pose::new(to.x, to.y, fit.pose.heading())))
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
        |pose: &Pose| problem.index.floor().field.clearance(pose.position().into()).ceil() as i64;
    let boxes = cluster.boxes();
    boxes.iter().map(centre).max_by_key(clearance).unwrap_or(centre(&boxes[0]))
}
