//! Breadth-first branch and bound: every cluster, from pruning all poses one level at a time.
//!
//! At every moment the boxes in hand cover all poses that fit, so stopping early costs only
//! sharpness.

use super::bound;
use super::box_tree::BoxId;
use super::cluster::{self, Cluster};
use super::node::Node;
use super::problem::Problem;
use super::table_bound::for_each_box;
use super::table_level::TableLevel;
use crate::work::Deadline;

/// These two limit the memory of a search and the size of its answer. Unit tests meet the second
/// with a small map.
const MOST_BOXES: usize = 1 << 21;
const MOST_CLUSTERS: usize = if cfg!(test) { 120 } else { 10_000 };

/// Clusters that cover every pose that fits. They are coarser than usual if a limit was met.
pub(super) fn all_clusters(problem: &Problem, outliers: usize, deadline: Deadline) -> Vec<Cluster> {
    let roots = || (problem.tree.roots().map(Node::from).collect(), 0);
    let survivors = table_survivors(problem, outliers, deadline);
    let (mut nodes, depth) =
        survivors.map_or_else(roots, |nodes| (nodes, problem.tree.table_depth));
    for _ in depth..problem.tree.cluster_depth {
        match next_level(problem, &nodes, outliers, deadline) {
            Some(children) => nodes = children,
            None => return clusters_of(problem, &nodes),
        }
    }
    nodes.retain(|node| {
        problem.work.is_past(deadline) || bound::may_fit(problem, node.clone(), outliers)
    });
    clusters_of(problem, &nodes)
}

/// The boxes that the table leaves, unless it cannot be used or they are too many.
fn table_survivors(problem: &Problem, outliers: usize, deadline: Deadline) -> Option<Vec<Node>> {
    let level = TableLevel::if_affordable(problem, deadline)?;
    let mut nodes = Vec::new();
    for_each_box(level, outliers, |node| {
        nodes.extend((nodes.len() < MOST_BOXES).then_some(node));
    });
    (nodes.len() < MOST_BOXES).then_some(nodes)
}

fn next_level(
    problem: &Problem,
    nodes: &[Node],
    outliers: usize,
    deadline: Deadline,
) -> Option<Vec<Node>> {
    let mut kept = Vec::new();
    for node in nodes {
        if problem.work.is_past(deadline) || kept.len() > MOST_BOXES {
            return None;
        }
        let children = node.clone().branch(&problem.tree);
        kept.extend(children.filter_map(|child| bound::prune(problem, child, outliers)));
    }
    Some(kept)
}

fn clusters_of(problem: &Problem, nodes: &[Node]) -> Vec<Cluster> {
    let mut boxes: Vec<BoxId> = nodes.iter().map(|node| node.id).collect();
    loop {
        let clusters = cluster::connected_parts(problem, &boxes);
        if clusters.len() <= MOST_CLUSTERS {
            return clusters;
        }
        boxes.iter_mut().for_each(|id| *id = problem.tree.ancestor(*id, id.depth - 1));
    }
}
