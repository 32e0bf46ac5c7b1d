//! Finding every cluster: sifting all poses, one level at a time.
//!
//! At every moment the boxes in hand cover all poses that fit, so stopping early costs only
//! sharpness.

use super::bound::Node;
use super::cluster::Cluster;
use super::lattice::Cell;
use super::problem::Problem;
use super::skim::Measure;
use super::work::Deadline;

/// These two limit the memory of a search and the size of its answer.
const MOST_BOXES: usize = 1 << 21;
const MOST_CLUSTERS: usize = 10_000;

impl Problem<'_> {
    /// Clusters that cover every pose that fits. They are coarser than usual if a limit was met.
    pub(super) fn sieve(&self, outliers: usize, deadline: Deadline) -> Vec<Cluster> {
        let roots = || (self.lattice.roots().map(Node::from).collect(), 0);
        let screened = self.screened(outliers, deadline);
        let (mut nodes, depth) =
            screened.map_or_else(roots, |nodes| (nodes, self.lattice.table_depth));
        for _ in depth..self.lattice.cluster_depth {
            match self.sift_children(&nodes, outliers, deadline) {
                Some(children) => nodes = children,
                None => return self.gather(&nodes),
            }
        }
        nodes.retain(|&node| self.work.is_past(deadline) || self.may_fit(node, outliers));
        self.gather(&nodes)
    }

    /// The boxes that the table leaves, unless it cannot be used or they are too many.
    fn screened(&self, outliers: usize, deadline: Deadline) -> Option<Vec<Node>> {
        let (table, most) =
            (self.affordable_table(deadline)?, outliers.try_into().unwrap_or(u8::MAX));
        let mut nodes = Vec::new();
        for batch in self.screen(table, |probe| probe.error, 0..=most) {
            for (turn, squares) in (0..).zip(batch) {
                // Past the deadline, boxes are kept unseen.
                let kept = if self.work.is_past(deadline) {
                    squares
                } else {
                    let entries =
                        self.skim(table, turn, &squares, Measure::Misses, outliers as f64 + 1.0);
                    entries.iter().map(|entry| entry.square).collect()
                };
                nodes.extend(
                    kept.iter().map(|&square| Node::from(self.table_cell(table, square, turn))),
                );
                if nodes.len() > MOST_BOXES {
                    return None;
                }
            }
        }
        Some(nodes)
    }

    fn sift_children(
        &self,
        nodes: &[Node],
        outliers: usize,
        deadline: Deadline,
    ) -> Option<Vec<Node>> {
        let mut kept = Vec::new();
        for &node in nodes {
            if self.work.is_past(deadline) || kept.len() > MOST_BOXES {
                return None;
            }
            let verdicts = self.children(node).filter_map(|child| self.sift(child, outliers));
            kept.extend(verdicts.map(|verdict| verdict.node));
        }
        Some(kept)
    }

    fn gather(&self, nodes: &[Node]) -> Vec<Cluster> {
        let mut cells: Vec<Cell> = nodes.iter().map(|node| node.cell).collect();
        loop {
            let clusters = Cluster::split(&self.lattice, &cells);
            if clusters.len() <= MOST_CLUSTERS {
                return clusters;
            }
            cells.iter_mut().for_each(|cell| *cell = self.lattice.ancestor(*cell, cell.depth - 1));
        }
    }
}
