//! From a cluster to its best pose and its bounds.

use super::bound::{Demand, Node};
use super::cluster::Cluster;
use super::fit::Fit;
use super::hull::Hull;
use super::lattice::Pose;
use super::problem::Problem;
use super::work::Deadline;

/// The centres of this many boxes of a cluster are scored, and the best few of them refined.
const MOST_SAMPLES: usize = 4096;
const STARTS: usize = 3;
/// The work, per reading, for finding a pose that fits in a cluster where refining found none.
const WITNESS_WORK: u64 = 200_000;

/// A candidate, in the plan's frame.
#[derive(Clone, Copy, Debug)]
pub(super) struct Finding {
    pub fit: Fit,
    pub hull: Hull,
}

/// Whether a box holds a pose that fits.
enum Witness {
    Found(Pose),
    Unknown,
    Refuted,
}

impl Problem<'_> {
    /// `None` if on a closer look no pose of the cluster fits. `hint` is a good pose, if one is
    /// known, in this cluster or another.
    pub(super) fn settle(
        &self,
        cluster: &Cluster,
        hint: Option<Fit>,
        outliers: usize,
        deadline: Deadline,
    ) -> Option<Finding> {
        let hint = hint.filter(|fit| cluster.contains(&self.lattice, fit.pose));
        let mut fit = match hint {
            Some(fit) if fit.misses <= outliers => fit,
            _ => self.best_sample(cluster, outliers, deadline),
        };
        if fit.misses > outliers {
            let allowed =
                |fit: &Fit| fit.misses <= outliers && cluster.contains(&self.lattice, fit.pose);
            let share = self.work.allow(WITNESS_WORK * self.probes.len() as u64);
            let nodes = cluster.cells().iter().map(|&cell| cell.into());
            match self.witness(nodes, outliers, share.min(deadline)) {
                Witness::Found(pose) => fit = self.descend(pose, 0.0, allowed),
                Witness::Unknown => {}
                Witness::Refuted => return None,
            }
        }
        let mut hull = self.hull(cluster, outliers, deadline);
        if hull.is_empty() {
            return None;
        }
        hull.include([hull.unwrap(fit.pose); 2]);
        Some(Finding { fit, hull })
    }

    fn best_sample(&self, cluster: &Cluster, outliers: usize, deadline: Deadline) -> Fit {
        let cells = cluster.cells();
        let samples = cells.iter().step_by(cells.len().div_ceil(MOST_SAMPLES));
        let samples = samples.take_while(|_| !self.work.is_past(deadline));
        let mut fits: Vec<Fit> = samples.map(|&cell| self.fit(self.lattice.centre(cell))).collect();
        if fits.is_empty() {
            return self.fit(self.freest_centre(cluster));
        }
        fits.sort_by(|a, b| a.score.total_cmp(&b.score));

        let distance = self.lattice.level(cluster.depth()).side / 2.0;
        let refined = fits.iter().take(STARTS).map(|fit| self.refine(fit.pose, distance));
        let within = refined.filter(|fit| cluster.contains(&self.lattice, fit.pose));
        let best = within.chain(fits.iter().copied()).min_by_key(|fit| fit.rank(outliers));
        let best = best.unwrap_or(fits[0]);
        let allowed = |fit: &Fit| {
            fit.misses <= outliers.max(best.misses) && cluster.contains(&self.lattice, fit.pose)
        };
        self.descend(best.pose, 0.0, allowed)
    }

    /// A stand-in for the best pose when there is no work left: at least it is seldom in a wall.
    fn freest_centre(&self, cluster: &Cluster) -> Pose {
        let centre = |&cell| self.lattice.centre(cell);
        let clearance = |pose: &Pose| self.plan.field.clearance(pose.position).ceil() as i64;
        cluster
            .cells()
            .iter()
            .map(centre)
            .max_by_key(clearance)
            .unwrap_or(centre(&cluster.cells()[0]))
    }

    /// Searches the boxes depth first, the most promising centres before the others.
    fn witness(
        &self,
        nodes: impl Iterator<Item = Node>,
        outliers: usize,
        deadline: Deadline,
    ) -> Witness {
        let mut open = Vec::new();
        for node in nodes {
            if self.work.is_past(deadline) {
                return Witness::Unknown;
            }
            let Some((verdict, centre)) = self.look_closely(node, Demand::fit(outliers)) else {
                continue;
            };
            let pose = self.lattice.centre(node.cell);
            if centre.misses <= outliers && self.fit(pose).misses <= outliers {
                return Witness::Found(pose);
            }
            open.push((centre.score, verdict.node));
        }
        open.sort_by(|a, b| a.0.total_cmp(&b.0));

        let mut outcome = Witness::Refuted;
        for (_, node) in open {
            if node.cell.depth == self.lattice.last_depth() {
                return Witness::Unknown;
            }
            match self.witness(self.children(node), outliers, deadline) {
                Witness::Found(pose) => return Witness::Found(pose),
                Witness::Unknown => outcome = Witness::Unknown,
                Witness::Refuted => {}
            }
        }
        outcome
    }
}
