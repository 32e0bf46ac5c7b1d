//! Best-first branch and bound: poses in the order of their scores.
//!
//! The order is right to within the tolerances here and in [`Probe::doubt`]. The guarantee does
//! not rest on it.
//!
//! [`Probe::doubt`]: super::problem::Probe::doubt

use std::collections::HashSet;

use super::bound::{Demand, Node};
use super::cluster::Cluster;
use super::fit::Fit;
use super::intake::Intake;
use super::lattice::Cell;
use super::problem::Problem;
use super::work::Deadline;

/// Bounds that differ by less than this count as equal.
const SCORE_STEP: f64 = 1.0 / 32.0;
/// A pose is taken for the best once no box has a bound below this share of its score. Bounds lie
/// well below scores, so closing the gap takes many times the work and seldom changes the winner.
const GAP: f64 = 0.75;
/// A box's centre is refined if it scores within this of the best pose so far.
const PROMISING: f64 = 0.5;
/// These two limit the memory of a search.
const MOST_SHELVES: f64 = 1024.0;
const MOST_BOXES: usize = 1 << 22;

/// A good pose, and the box at the depth of clusters that it stands for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lead {
    pub fit: Fit,
    pub cell: Cell,
}

/// The boxes and leads that come up at one step of the score.
#[derive(Default)]
struct Shelf {
    leads: Vec<Lead>,
    boxes: Vec<(Node, Step)>,
}

/// What is to be done next with a box.
#[derive(Clone, Copy, PartialEq)]
enum Step {
    LookClosely,
    Split,
}

/// How many leads will be of use.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// One that fits, so that everything worse can be forgotten.
    Best,
    RunnersUp,
}

pub(super) struct Ranking<'a> {
    problem: &'a Problem<'a>,
    deadline: Deadline,
    outliers: usize,
    goal: Goal,
    /// Whether a limit was met, so that a lead may not have been the best.
    pub was_cut_short: bool,
    intake: Option<Intake<'a>>,
    /// The range of scores on one shelf.
    step: f64,
    shelves: Vec<Shelf>,
    lowest: usize,
    box_count: usize,
    /// The least score of the leads on the shelves that fit.
    record: f64,
    refined: HashSet<Cell>,
    taken: HashSet<Cell>,
}

impl<'a> Ranking<'a> {
    /// A ranking of the poses with at most `outliers` misses.
    pub(super) fn new(
        problem: &'a Problem<'a>,
        goal: Goal,
        outliers: usize,
        deadline: Deadline,
    ) -> Self {
        let table = problem.affordable_table(deadline);
        let worst = problem.probes.len() as f64;
        let step = SCORE_STEP.max(worst / MOST_SHELVES);
        let mut ranking = Self {
            problem,
            deadline,
            outliers,
            goal,
            was_cut_short: false,
            intake: table.map(|table| match goal {
                Goal::Best => Intake::on_demand(problem, table, outliers),
                Goal::RunnersUp => Intake::at_once(problem, table, outliers),
            }),
            step,
            shelves: (0..=(worst / step) as usize).map(|_| Shelf::default()).collect(),
            lowest: 0,
            box_count: 0,
            record: f64::INFINITY,
            refined: HashSet::new(),
            taken: HashSet::new(),
        };
        for root in problem.lattice.roots().filter(|_| table.is_none()) {
            ranking.shelve(root.into(), 0.0, Step::LookClosely);
        }
        ranking
    }

    /// The best pose outside the clusters taken so far, in a box that may fit.
    pub(super) fn next(&mut self) -> Option<Lead> {
        while self.lowest < self.shelves.len() {
            if let Some(lead) = self.pop_lead() {
                return Some(lead);
            }
            if !self.was_cut_short
                && (self.box_count > MOST_BOXES || self.problem.work.is_past(self.deadline))
            {
                (self.was_cut_short, self.intake) = (true, None);
                self.shelves.iter_mut().for_each(|shelf| shelf.boxes = Vec::new());
            }
            if let Some(intake) = self.due_intake() {
                self.take_in(intake);
                continue;
            }
            match self.shelves[self.lowest].boxes.pop() {
                Some((node, step)) => self.visit(node, step),
                None => self.lowest += 1,
            }
        }
        None
    }

    /// Leaves a cluster out from now on.
    pub(super) fn take(&mut self, cluster: &Cluster) {
        self.taken.extend(cluster.cells());
        self.record = f64::INFINITY;
        for shelf in &mut self.shelves {
            self.problem.work.spend(shelf.leads.len());
            shelf.leads.retain(|lead| !self.taken.contains(&lead.cell));
            let fitting = shelf.leads.iter().filter(|lead| lead.fit.misses <= self.outliers);
            self.record = fitting.map(|lead| lead.fit.score).fold(self.record, f64::min);
        }
    }

    fn pop_lead(&mut self) -> Option<Lead> {
        let leads = &mut self.shelves[self.lowest].leads;
        let best = (0..leads.len()).min_by_key(|&index| leads[index].fit.rank(self.outliers))?;
        Some(leads.swap_remove(best))
    }

    /// The intake, if its next batch may have boxes for the lowest shelf.
    fn due_intake(&mut self) -> Option<Intake<'a>> {
        let top = (self.lowest + 1) as f64 * self.step;
        self.intake.take_if(|intake| intake.floor() < top)
    }

    fn take_in(&mut self, mut intake: Intake<'a>) {
        intake.deliver(self.ceiling(), |cell, estimate| {
            if self.box_count <= MOST_BOXES {
                self.shelve(cell.into(), estimate, Step::LookClosely);
            }
        });
        self.intake = (!intake.is_spent()).then_some(intake);
    }

    fn ceiling(&self) -> f64 {
        if self.goal == Goal::Best { GAP * self.record } else { f64::INFINITY }
    }

    fn demand(&self) -> Demand {
        Demand { outliers: self.outliers, ceiling: Some(self.ceiling()) }
    }

    fn visit(&mut self, mut node: Node, step: Step) {
        let (problem, lattice) = (self.problem, &self.problem.lattice);
        self.box_count -= 1;
        let home = (node.cell.depth >= lattice.cluster_depth)
            .then(|| lattice.ancestor(node.cell, lattice.cluster_depth));
        if home.is_some_and(|home| self.taken.contains(&home)) {
            return;
        }
        // Without a ceiling, only this keeps the search out of places that nearly fit.
        if self.goal == Goal::RunnersUp
            && step == Step::LookClosely
            && home == Some(node.cell)
            && !problem.may_fit(node, self.outliers)
        {
            return;
        }
        if step == Step::LookClosely && problem.repays_close_look(node.cell) {
            let Some((verdict, centre)) = problem.look_closely(node, self.demand()) else { return };
            node = verdict.node;
            if let Some(home) = home {
                self.try_centre(node.cell, home, centre.score);
            }
            if node.cell.depth >= lattice.ranking_depth {
                return;
            }
            if self.shelf_of(verdict.score) > self.lowest {
                return self.shelve(node, verdict.score, Step::Split);
            }
        }
        for child in problem.children(node) {
            if let Some(verdict) = problem.glance(child, self.demand()) {
                self.shelve(verdict.node, verdict.score, Step::LookClosely);
            }
        }
    }

    /// Makes a lead of a box's centre, refined if it is promising.
    fn try_centre(&mut self, cell: Cell, home: Cell, score: f64) {
        let lattice = &self.problem.lattice;
        let is_leaf = cell.depth >= lattice.ranking_depth;
        if score >= self.record + PROMISING && (self.goal == Goal::Best || !is_leaf) {
            return;
        }
        let pose = lattice.centre(cell);
        if self.refined.insert(home) || score < self.record {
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
            let index = self.shelf_of(GAP * lead.fit.score);
            self.lowest = self.lowest.min(index);
            self.shelves[index].leads.push(lead);
        }
    }

    fn shelve(&mut self, node: Node, bound: f64, step: Step) {
        self.box_count += 1;
        let index = self.shelf_of(bound).max(self.lowest);
        self.shelves[index].boxes.push((node, step));
    }

    fn shelf_of(&self, score: f64) -> usize {
        (score / self.step) as usize
    }
}
