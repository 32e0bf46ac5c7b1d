//! Best-first branch and bound: poses in the order of their scores.
//!
//! The order is right to within the tolerances here and in `ScaledReading::likely_shift`. The
//! guarantee does not rest on it.

use std::collections::HashSet;

use itertools::Itertools;

use super::bound;
use super::box_tree::BoxId;
use super::cluster::Cluster;
use super::fit::{self, Fit};
use super::node::Node;
use super::problem::Problem;
use super::score_bound::{self, Limits};
use super::table_batches::TableBatches;
use super::table_level::TableLevel;
use crate::work::Deadline;

/// Bounds that differ by less than this count as equal.
const SCORE_STEP: f64 = 1.0 / 32.0;
/// A pose is taken for the best once no box has a bound below this share of its score. Bounds lie
/// well below scores, so closing the gap takes many times the work and seldom changes the winner.
const GAP: f64 = 0.75;
/// A box's centre is refined if it scores within this of the best pose so far.
const PROMISING: f64 = 0.5;
/// These two limit the memory of a search.
const MOST_BUCKETS: f64 = 1024.0;
const MOST_BOXES: usize = 1 << 21;

/// A good pose, and the box at the depth of clusters that it stands for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Incumbent {
    pub fit: Fit,
    pub id: BoxId,
}

/// The boxes and incumbents that come up at one step of the score.
#[derive(Default)]
struct Bucket {
    incumbents: Vec<Incumbent>,
    boxes: Vec<(Node, Step)>,
}

/// What is to be done next with a box.
#[derive(Clone, Copy, PartialEq)]
enum Step {
    Bound,
    Branch,
}

/// How many incumbents will be of use.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// One that fits, so that everything worse can be forgotten.
    Best,
    RunnersUp,
}

pub(super) struct BestFirst<'a> {
    problem: &'a Problem<'a>,
    deadline: Deadline,
    outliers: usize,
    goal: Goal,
    /// Whether a limit was met, so that an incumbent may not have been the best.
    pub was_cut_short: bool,
    batches: Option<TableBatches<'a>>,
    /// The range of scores in one bucket.
    step: f64,
    buckets: Vec<Bucket>,
    lowest: usize,
    box_count: usize,
    /// The least score of the incumbents in the buckets that fit.
    best_score: f64,
    refined: HashSet<BoxId>,
    excluded: HashSet<BoxId>,
}

impl<'a> BestFirst<'a> {
    /// A search through the poses with at most `outliers` misses.
    pub(super) fn new(
        problem: &'a Problem<'a>,
        goal: Goal,
        outliers: usize,
        deadline: Deadline,
    ) -> Self {
        let level = TableLevel::if_affordable(problem, deadline);
        let worst = problem.readings.len() as f64;
        let step = SCORE_STEP.max(worst / MOST_BUCKETS);
        let mut search = Self {
            problem,
            deadline,
            outliers,
            goal,
            was_cut_short: false,
            batches: level.map(|level| match goal {
                Goal::Best => TableBatches::on_demand(level, outliers),
                Goal::RunnersUp => TableBatches::at_once(level, outliers),
            }),
            step,
            buckets: (0..=(worst / step) as usize).map(|_| Bucket::default()).collect(),
            lowest: 0,
            box_count: 0,
            best_score: f64::INFINITY,
            refined: HashSet::new(),
            excluded: HashSet::new(),
        };
        for root in problem.tree.roots().filter(|_| level.is_none()) {
            search.push(root.into(), 0.0, Step::Bound);
        }
        search
    }

    /// The best pose outside the clusters excluded so far, in a box that may fit.
    pub(super) fn next(&mut self) -> Option<Incumbent> {
        while self.lowest < self.buckets.len() {
            if let Some(incumbent) = self.pop_incumbent() {
                return Some(incumbent);
            }
            if !self.was_cut_short
                && (self.box_count > MOST_BOXES || self.problem.work.is_past(self.deadline))
            {
                (self.was_cut_short, self.batches) = (true, None);
                self.buckets.iter_mut().for_each(|bucket| bucket.boxes = Vec::new());
            }
            if let Some(batches) = self.due_batches() {
                self.push_batch(batches);
                continue;
            }
            match self.buckets[self.lowest].boxes.pop() {
                Some((node, step)) => self.visit(node, step),
                None => self.lowest += 1,
            }
        }
        None
    }

    /// Leaves a cluster out from now on.
    pub(super) fn exclude(&mut self, cluster: &Cluster) {
        self.excluded.extend(cluster.boxes());
        self.best_score = f64::INFINITY;
        for bucket in &mut self.buckets {
            self.problem.work.spend(bucket.incumbents.len());
            bucket.incumbents.retain(|incumbent| !self.excluded.contains(&incumbent.id));
            let fitting =
                bucket.incumbents.iter().filter(|incumbent| incumbent.fit.misses <= self.outliers);
            self.best_score =
                fitting.map(|incumbent| incumbent.fit.score).fold(self.best_score, f64::min);
        }
    }

    fn pop_incumbent(&mut self) -> Option<Incumbent> {
        let incumbents = &mut self.buckets[self.lowest].incumbents;
        let best = incumbents.iter().position_min_by_key(|found| found.fit.rank(self.outliers))?;
        Some(incumbents.swap_remove(best))
    }

    /// The batches, if the next may have boxes for the lowest bucket.
    fn due_batches(&mut self) -> Option<TableBatches<'a>> {
        let top = (self.lowest + 1) as f64 * self.step;
        self.batches.take_if(|batches| batches.floor() < top)
    }

    fn push_batch(&mut self, mut batches: TableBatches<'a>) {
        batches.deliver(self.ceiling(), |id, estimate| {
            if self.box_count <= MOST_BOXES {
                self.push(id.into(), estimate, Step::Bound);
            }
        });
        self.batches = (!batches.is_spent()).then_some(batches);
    }

    fn ceiling(&self) -> f64 {
        if self.goal == Goal::Best { GAP * self.best_score } else { f64::INFINITY }
    }

    fn limits(&self) -> Limits {
        Limits { outliers: self.outliers, ceiling: self.ceiling() }
    }

    fn visit(&mut self, mut node: Node, step: Step) {
        let (problem, tree) = (self.problem, &self.problem.tree);
        self.box_count -= 1;
        let home = (node.id.depth >= tree.cluster_depth)
            .then(|| tree.ancestor(node.id, tree.cluster_depth));
        if home.is_some_and(|home| self.excluded.contains(&home)) {
            return;
        }
        // Without a ceiling, only this keeps the search out of places that nearly fit.
        if self.goal == Goal::RunnersUp
            && step == Step::Bound
            && home == Some(node.id)
            && !bound::may_fit(problem, node.clone(), self.outliers)
        {
            return;
        }
        if step == Step::Bound && bound::tubes_pay(problem, node.id) {
            let Some((bounded, least)) = score_bound::by_tubes(problem, node, self.limits()) else {
                return;
            };
            node = bounded;
            if let Some(home) = home {
                self.try_centre(node.id, home);
            }
            if node.id.depth >= tree.scoring_depth {
                return;
            }
            if self.bucket_of(least) > self.lowest {
                return self.push(node, least, Step::Branch);
            }
        }
        for child in node.branch(&problem.tree) {
            if let Some((child, least)) = score_bound::by_field(problem, child, self.limits()) {
                self.push(child, least, Step::Bound);
            }
        }
    }

    /// Makes an incumbent of a box's centre, refined if it is promising.
    fn try_centre(&mut self, id: BoxId, home: BoxId) {
        let tree = &self.problem.tree;
        let centre = fit::evaluate(self.problem, tree.centre(id));
        let Fit { pose, score, .. } = centre;
        let is_leaf = id.depth >= tree.scoring_depth;
        if score >= self.best_score + PROMISING && (self.goal == Goal::Best || !is_leaf) {
            return;
        }
        if self.refined.insert(home) || score < self.best_score {
            let fit = fit::refine(self.problem, pose, tree.level(id.depth).side / 2.0);
            if fit.misses <= self.outliers {
                return self.offer(Incumbent { fit, id: tree.box_of(fit.pose, home.depth) });
            }
        }
        if is_leaf {
            self.offer(Incumbent { fit: centre, id: home });
        }
    }

    fn offer(&mut self, incumbent: Incumbent) {
        if !self.excluded.contains(&incumbent.id) {
            if incumbent.fit.misses <= self.outliers {
                self.best_score = self.best_score.min(incumbent.fit.score);
            }
            let index = self.bucket_of(GAP * incumbent.fit.score);
            self.lowest = self.lowest.min(index);
            self.buckets[index].incumbents.push(incumbent);
        }
    }

    fn push(&mut self, node: Node, bound: f64, step: Step) {
        self.box_count += 1;
        let index = self.bucket_of(bound).max(self.lowest);
        self.buckets[index].boxes.push((node, step));
    }

    fn bucket_of(&self, score: f64) -> usize {
        (score / self.step) as usize
    }
}
