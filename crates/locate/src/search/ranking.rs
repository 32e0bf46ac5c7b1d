//! Best-first branch and bound: poses in the order of their scores.

use std::collections::HashSet;

use super::bound::{Demand, Node};
use super::cluster::Cluster;
use super::fit::Fit;
use super::lattice::Cell;
use super::problem::Problem;
use super::work::Deadline;

/// Scores that differ by less than this, a sixteenth of one outlier, count as equal.
const SCORE_STEP: f64 = 1.0 / 16.0;
/// A box's centre is refined if it scores within this of the best pose so far.
const PROMISING: f64 = 0.5;
/// Limits the memory of a search.
const MOST_BOXES: usize = 1 << 22;

/// A good pose, and the box at the depth of clusters that it stands for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lead {
    pub fit: Fit,
    pub cell: Cell,
}

/// The boxes and poses whose bound or score rounds to one value.
#[derive(Default)]
struct Shelf {
    leads: Vec<Lead>,
    /// Each box, and whether it has had its close look.
    boxes: Vec<(Node, bool)>,
}

pub(super) struct Ranking<'a> {
    problem: &'a Problem<'a>,
    pub outliers: usize,
    /// Whether just one more lead will be taken, so that all worse ones can be forgotten.
    pub wants_only_one: bool,
    /// Whether a limit was met, so that a lead may not have been the best.
    pub was_cut_short: bool,
    shelves: Vec<Shelf>,
    lowest: usize,
    box_count: usize,
    /// The least score of the leads on the shelves.
    record: f64,
    refined: HashSet<Cell>,
    taken: HashSet<Cell>,
}

impl<'a> Ranking<'a> {
    pub(super) fn new(problem: &'a Problem<'a>, outliers: usize, wants_only_one: bool) -> Self {
        let mut ranking = Self {
            problem,
            outliers,
            wants_only_one,
            was_cut_short: false,
            shelves: Vec::new(),
            lowest: 0,
            box_count: 0,
            record: f64::INFINITY,
            refined: HashSet::new(),
            taken: HashSet::new(),
        };
        problem.lattice.roots().for_each(|root| ranking.shelve(root.into(), 0.0, false));
        ranking
    }

    /// The best pose outside the clusters taken so far, in a box that may fit.
    pub(super) fn next(&mut self, deadline: Deadline) -> Option<Lead> {
        while let Some(shelf) = self.shelves.get_mut(self.lowest) {
            let best =
                (0..shelf.leads.len()).min_by_key(|&index| shelf.leads[index].fit.rank(usize::MAX));
            if let Some(index) = best {
                let lead = shelf.leads.swap_remove(index);
                if self.taken.contains(&lead.cell) {
                    shelf.leads.retain(|lead| !self.taken.contains(&lead.cell));
                    continue;
                }
                return Some(lead);
            }
            match shelf.boxes.pop() {
                None => self.lowest += 1,
                Some(_) if self.box_count > MOST_BOXES || self.problem.work.is_past(deadline) => {
                    self.was_cut_short = true;
                    self.shelves.iter_mut().for_each(|shelf| shelf.boxes = Vec::new());
                }
                Some((node, looked_at)) => {
                    self.box_count -= 1;
                    self.visit(node, looked_at);
                }
            }
        }
        None
    }

    /// Leaves a cluster out from now on.
    pub(super) fn take(&mut self, cluster: &Cluster) {
        self.taken.extend(cluster.cells());
        let leads = self.shelves.iter().flat_map(|shelf| &shelf.leads);
        let left = leads.filter(|lead| !self.taken.contains(&lead.cell));
        self.record = left.map(|lead| lead.fit.score).next().unwrap_or(f64::INFINITY);
    }

    fn demand(&self) -> Demand {
        let ceiling = if self.wants_only_one { self.record } else { f64::INFINITY };
        Demand { outliers: self.outliers, ceiling: Some(ceiling) }
    }

    fn visit(&mut self, mut node: Node, looked_at: bool) {
        let (problem, lattice) = (self.problem, &self.problem.lattice);
        if !self.taken.is_empty()
            && node.cell.depth >= lattice.cluster_depth
            && self.taken.contains(&lattice.ancestor(node.cell, lattice.cluster_depth))
        {
            return;
        }
        if !looked_at && problem.repays_close_look(node.cell) {
            let Some((verdict, centre)) = problem.look_closely(node, self.demand()) else { return };
            node = verdict.node;
            if node.cell.depth >= lattice.cluster_depth {
                self.try_centre(node.cell, centre.score);
            }
            if node.cell.depth >= lattice.ranking_depth {
                return;
            }
            if shelf_of(verdict.score) > self.lowest {
                return self.shelve(node, verdict.score, true);
            }
        }
        for child in problem.children(node) {
            if let Some(verdict) = problem.glance(child, self.demand()) {
                self.shelve(verdict.node, verdict.score, false);
            }
        }
    }

    /// Makes a lead of a box's centre, refined if it is promising.
    fn try_centre(&mut self, cell: Cell, score: f64) {
        let lattice = &self.problem.lattice;
        let is_leaf = cell.depth >= lattice.ranking_depth;
        if score >= self.record + PROMISING && (self.wants_only_one || !is_leaf) {
            return;
        }
        let (pose, home) = (lattice.centre(cell), lattice.ancestor(cell, lattice.cluster_depth));
        let is_new = self.refined.insert(home);
        if is_new || score < self.record {
            let fit = self.problem.refine(pose, lattice.level(cell.depth).side / 2.0);
            if fit.misses <= self.outliers {
                return self.offer(Lead { fit, cell: lattice.cell_of(fit.pose, home.depth) });
            }
        }
        if is_leaf {
            self.offer(Lead { fit: self.problem.fit(pose), cell: home });
        }
    }

    fn offer(&mut self, lead: Lead) {
        if !self.taken.contains(&lead.cell) {
            if lead.fit.misses <= self.outliers {
                self.record = self.record.min(lead.fit.score);
            }
            let index = shelf_of(lead.fit.score);
            self.lowest = self.lowest.min(index);
            self.shelf(index).leads.push(lead);
        }
    }

    fn shelve(&mut self, node: Node, bound: f64, looked_at: bool) {
        self.box_count += 1;
        self.shelf(shelf_of(bound).max(self.lowest)).boxes.push((node, looked_at));
    }

    fn shelf(&mut self, index: usize) -> &mut Shelf {
        if index >= self.shelves.len() {
            self.shelves.resize_with(index + 1, Shelf::default);
        }
        &mut self.shelves[index]
    }
}

fn shelf_of(score: f64) -> usize {
    (score / SCORE_STEP) as usize
}
