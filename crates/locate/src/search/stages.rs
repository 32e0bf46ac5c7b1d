//! Which stages run, and with what share of the work.

use super::best_first::{BestFirst, Goal};
use super::breadth_first;
use super::cluster::{self, Cluster};
use super::fit::{self, Fit};
use super::outliers::OutlierRange;
use super::problem::Problem;
use super::solution::{self, Solution};
use crate::advice::Advice;
use crate::work::Deadline;

/// So many of a dense scan's readings find its best pose as well as all do.
const ENOUGH_READINGS: usize = 48;

pub(super) struct Outcome {
    pub solutions: Vec<Solution>,
    pub outliers: usize,
    /// The limit that was met.
    pub limit: Option<Advice>,
}

/// The best pose with about `outliers` misses at most, unless none is found by the deadline.
pub(super) fn best_fit(problem: &Problem, outliers: usize, deadline: Deadline) -> Option<Fit> {
    let few = problem.thinned(ENOUGH_READINGS);
    let outliers = (outliers * few.readings.len()).div_ceil(problem.readings.len());
    let best = BestFirst::new(&few, Goal::Best, outliers, deadline).next()?.fit;
    let is_thinned = few.readings.len() < problem.readings.len();
    Some(if is_thinned { fit::refine(problem, best.pose, 0.0) } else { best })
}

/// Every cluster. The best pose is found first: it decides the outliers and heads the list.
pub(super) fn find_all(problem: &Problem, range: OutlierRange, limit: u64) -> Outcome {
    let best = best_fit(problem, range.most, Deadline(limit / 4));
    let outliers = range.for_misses(best.map_or(usize::MAX, |fit| fit.misses));

    let pruning_ends = Deadline(limit / 4 * 3);
    let clusters = breadth_first::all_clusters(problem, outliers, pruning_ends);
    let was_cut_short = problem.work.is_past(pruning_ends);
    let solve = |cluster| solution::solve(problem, cluster, best, outliers, Deadline(limit));
    let solutions = clusters.iter().filter_map(solve).collect();
    let is_coarse = clusters.iter().any(|cluster| cluster.depth() < problem.tree.cluster_depth);
    let limit = match was_cut_short || problem.work.is_past(Deadline(limit)) {
        true => Some(Advice::WorkLimit),
        false => is_coarse.then_some(Advice::TooManyPlaces),
    };
    Outcome { solutions, outliers, limit }
}

/// The clusters of the `count` best poses that share none.
pub(super) fn find_best(
    problem: &Problem,
    count: usize,
    range: OutlierRange,
    limit: u64,
) -> Outcome {
    let (search_ends, deadline) = (Deadline(limit / 4 * 3), Deadline(limit));
    let mut search = BestFirst::new(problem, Goal::Best, range.most, search_ends);
    let (mut solutions, mut outliers, mut met_limit) = (Vec::new(), range.most, false);
    while solutions.len() < count && !problem.work.is_past(deadline) {
        let Some(best) = search.next() else { break };
        let is_first = solutions.is_empty();
        let allowed = if is_first { range.for_misses(best.fit.misses) } else { outliers };
        let cluster = cluster::around(problem, best.id, allowed, deadline);
        let cluster = cluster.unwrap_or_else(|| Cluster::everything(&problem.tree));
        if let Some(found) = solution::solve(problem, &cluster, Some(best.fit), allowed, deadline) {
            solutions.push(found);
            outliers = allowed;
            if is_first && count > 1 {
                met_limit = search.was_cut_short;
                search = BestFirst::new(problem, Goal::RunnersUp, outliers, search_ends);
            }
        }
        search.exclude(&cluster);
    }
    met_limit |= search.was_cut_short || problem.work.is_past(deadline);
    Outcome { solutions, outliers, limit: met_limit.then_some(Advice::WorkLimit) }
}
