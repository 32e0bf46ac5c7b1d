//! The tight bounds of a cluster.

use std::f64::consts::TAU;

use fewray_plane::Pose;
use itertools::Itertools;

use super::bound;
use super::box_tree::BoxId;
use super::cluster::Cluster;
use super::node::Node;
use super::problem::Problem;
use crate::work::Deadline;

/// A box of poses in the index's frame, as x, y and heading; it may be empty.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hull {
    pub low: [f64; 3],
    pub high: [f64; 3],
    /// Headings are taken in the full turn that starts here, at which the cluster has a gap.
    seam: f64,
}

impl Hull {
    pub(super) fn is_empty(&self) -> bool {
        self.low[0] > self.high[0]
    }

    /// The pose with its heading in the hull's own turn.
    pub(super) fn unwrap(&self, pose: Pose) -> [f64; 3] {
        [pose.x(), pose.y(), self.seam + (pose.heading() - self.seam).rem_euclid(TAU)]
    }

    /// How far it reaches from a pose within it, on each axis.
    pub(super) fn extent_about(&self, pose: Pose) -> [f64; 3] {
        let pose = self.unwrap(pose);
        [0, 1, 2].map(|axis| (pose[axis] - self.low[axis]).max(self.high[axis] - pose[axis]))
    }

    fn covers(&self, [low, high]: [[f64; 3]; 2]) -> bool {
        (0..3).all(|axis| self.low[axis] <= low[axis] && high[axis] <= self.high[axis])
    }

    pub(super) fn include(&mut self, [low, high]: [[f64; 3]; 2]) {
        self.low = [0, 1, 2].map(|axis| self.low[axis].min(low[axis]));
        self.high = [0, 1, 2].map(|axis| self.high[axis].max(high[axis]));
    }
}

/// Bounds all poses of a cluster that fit. Past the deadline, boxes are taken whole.
pub(super) fn of_cluster(
    problem: &Problem,
    cluster: &Cluster,
    outliers: usize,
    deadline: Deadline,
) -> Hull {
    let seam = seam(problem, cluster);
    let mut hull = Hull { low: [f64::INFINITY; 3], high: [f64::NEG_INFINITY; 3], seam };

    // Only boxes that stick out of the hull so far are searched, so the outermost go first.
    let mut whole = hull;
    cluster.boxes().iter().for_each(|&id| whole.include(corners(problem, id, &hull)));
    let (outer, inner): (Vec<BoxId>, Vec<BoxId>) = cluster.boxes().iter().partition(|&&id| {
        let [low, high] = corners(problem, id, &hull);
        (0..3).any(|axis| low[axis] == whole.low[axis] || high[axis] == whole.high[axis])
    });
    for id in outer.into_iter().chain(inner) {
        widen(problem, &mut hull, id.into(), outliers, deadline);
    }
    hull
}

fn widen(problem: &Problem, hull: &mut Hull, node: Node, outliers: usize, deadline: Deadline) {
    let corners = corners(problem, node.id, hull);
    if hull.covers(corners) {
        return;
    }
    if problem.work.is_past(deadline) || node.id.depth < problem.tree.cluster_depth {
        return hull.include(corners);
    }
    match bound::prune(problem, node, outliers) {
        None => {}
        Some(node) if node.id.depth >= problem.tree.bounds_depth => hull.include(corners),
        Some(node) => {
            node.branch(&problem.tree)
                .for_each(|part| widen(problem, hull, part, outliers, deadline));
        }
    }
}

/// The heading at which a cluster begins. Being connected, it leaves at most one gap in a turn.
fn seam(problem: &Problem, cluster: &Cluster) -> f64 {
    let turns = cluster.boxes().iter().map(|id| id.turn).sorted_unstable().collect_vec();
    let gap = turns.iter().tuple_windows().find(|&(before, after)| after - before > 1);
    let first = gap.map_or(turns[0], |(_, &after)| after);
    f64::from(first) * problem.tree.level(cluster.depth()).angle()
}

fn corners(problem: &Problem, id: BoxId, hull: &Hull) -> [[f64; 3]; 2] {
    let level = problem.tree.level(id.depth);
    let wraps = (f64::from(id.turn) + 0.5) * level.angle() < hull.seam;
    let turn = id.turn + if wraps { level.turns } else { 0 };
    [0, 1].map(|corner| {
        let [x, y, turn] = [id.x, id.y, turn].map(|index| f64::from(index + corner));
        [x * level.side, y * level.side, turn * level.angle()]
    })
}
