//! The tight bounds of a cluster.

use std::f64::consts::TAU;

use super::bound::Node;
use super::cluster::Cluster;
use super::lattice::{Cell, Pose};
use super::problem::Problem;
use super::work::Deadline;

/// A box of poses in the plan's frame, as x, y and heading; it may be empty.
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
    pub(super) fn unwrap(&self, Pose { position, heading }: Pose) -> [f64; 3] {
        [position.x, position.y, self.seam + (heading - self.seam).rem_euclid(TAU)]
    }

    fn covers(&self, [low, high]: [[f64; 3]; 2]) -> bool {
        (0..3).all(|axis| self.low[axis] <= low[axis] && high[axis] <= self.high[axis])
    }

    pub(super) fn include(&mut self, [low, high]: [[f64; 3]; 2]) {
        self.low = [0, 1, 2].map(|axis| self.low[axis].min(low[axis]));
        self.high = [0, 1, 2].map(|axis| self.high[axis].max(high[axis]));
    }
}

impl Problem<'_> {
    /// Bounds all poses of a cluster that fit. Past the deadline, boxes are taken whole.
    pub(super) fn hull(&self, cluster: &Cluster, outliers: usize, deadline: Deadline) -> Hull {
        let seam = self.seam(cluster);
        let mut hull = Hull { low: [f64::INFINITY; 3], high: [f64::NEG_INFINITY; 3], seam };

        // Only boxes that stick out of the hull so far are searched, so the outermost go first.
        let mut whole = hull;
        cluster.cells().iter().for_each(|&cell| whole.include(self.corners(cell, &hull)));
        let (outer, inner): (Vec<Cell>, Vec<Cell>) = cluster.cells().iter().partition(|&&cell| {
            let [low, high] = self.corners(cell, &hull);
            (0..3).any(|axis| low[axis] == whole.low[axis] || high[axis] == whole.high[axis])
        });
        for cell in outer.into_iter().chain(inner) {
            self.widen(&mut hull, cell.into(), outliers, deadline);
        }
        hull
    }

    fn widen(&self, hull: &mut Hull, node: Node, outliers: usize, deadline: Deadline) {
        let corners = self.corners(node.cell, hull);
        if hull.covers(corners) {
            return;
        }
        if self.work.is_past(deadline) || node.cell.depth < self.lattice.cluster_depth {
            return hull.include(corners);
        }
        match self.examine(node, outliers) {
            None => {}
            Some(_) if node.cell.depth >= self.lattice.bounds_depth => hull.include(corners),
            Some((verdict, _)) => {
                self.children(verdict.node)
                    .for_each(|part| self.widen(hull, part, outliers, deadline));
            }
        }
    }

    /// The heading at which a cluster begins. Being connected, it leaves at most one gap in a turn.
    fn seam(&self, cluster: &Cluster) -> f64 {
        let mut turns: Vec<u32> = cluster.cells().iter().map(|cell| cell.turn).collect();
        turns.sort_unstable();
        let first =
            turns.windows(2).find(|pair| pair[1] > pair[0] + 1).map_or(turns[0], |gap| gap[1]);
        f64::from(first) * self.lattice.level(cluster.depth()).angle()
    }

    fn corners(&self, cell: Cell, hull: &Hull) -> [[f64; 3]; 2] {
        let level = self.lattice.level(cell.depth);
        let wraps = (f64::from(cell.turn) + 0.5) * level.angle() < hull.seam;
        let turn = cell.turn + if wraps { level.turns } else { 0 };
        [0, 1].map(|corner| {
            let [x, y, turn] = [cell.x, cell.y, turn].map(|index| f64::from(index + corner));
            [x * level.side, y * level.side, turn * level.angle()]
        })
    }
}
