//! Joining neighbouring boxes into clusters.

use std::collections::HashSet;

use fewray_plane::Pose;

use super::bound;
use super::box_tree::{BoxId, BoxTree};
use super::problem::Problem;
use crate::work::Deadline;

/// What it takes to visit a box's neighbours, in units of work.
const NEIGHBOURS_WORK: usize = 26;

/// A connected set of boxes of one depth; never empty.
#[derive(Debug)]
pub(super) struct Cluster {
    /// Sorted.
    boxes: Vec<BoxId>,
}

impl Cluster {
    /// Grows from `seed` through every neighbour that `joins`, which must accept no box twice.
    fn grow(tree: &BoxTree, seed: BoxId, mut joins: impl FnMut(BoxId) -> bool) -> Self {
        let (mut boxes, mut done) = (vec![seed], 0);
        while let Some(&id) = boxes.get(done) {
            boxes.extend(tree.neighbours(id).filter(|&neighbour| joins(neighbour)));
            done += 1;
        }
        boxes.sort_unstable();
        Self { boxes }
    }

    /// Every pose there is.
    pub(super) fn everything(tree: &BoxTree) -> Self {
        Self { boxes: tree.roots().collect() }
    }

    pub(super) fn boxes(&self) -> &[BoxId] {
        &self.boxes
    }

    pub(super) fn depth(&self) -> u32 {
        self.boxes[0].depth
    }

    pub(super) fn contains(&self, tree: &BoxTree, pose: Pose) -> bool {
        self.boxes.binary_search(&tree.box_of(pose, self.depth())).is_ok()
    }
}

/// The connected parts of a set of boxes of one depth, in the order of their first boxes.
pub(super) fn connected_parts(problem: &Problem, boxes: &[BoxId]) -> Vec<Cluster> {
    let goes_on = || !problem.work.is_cancelled();
    let each_box = || boxes.iter().copied().take_while(|_| goes_on());
    let mut left = HashSet::with_capacity(boxes.len());
    left.extend(each_box());
    let mut clusters = Vec::new();
    for seed in each_box() {
        if left.remove(&seed) {
            clusters.push(Cluster::grow(&problem.tree, seed, |id| goes_on() && left.remove(&id)));
        }
    }
    clusters
}

/// The cluster that a box belongs to; `None` if the deadline comes first.
pub(super) fn around(
    problem: &Problem,
    seed: BoxId,
    outliers: usize,
    deadline: Deadline,
) -> Option<Cluster> {
    let mut seen = HashSet::from([seed]);
    let cluster = Cluster::grow(&problem.tree, seed, |id| {
        !problem.work.is_past(deadline) && seen.insert(id) && {
            problem.work.spend(NEIGHBOURS_WORK);
            bound::may_fit(problem, id.into(), outliers)
        }
    });
    (!problem.work.is_past(deadline)).then_some(cluster)
}
