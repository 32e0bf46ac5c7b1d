//! The search for one scan: which stages run, and with what share of the work.

mod best_first;
mod bound;
mod box_tree;
mod breadth_first;
mod cluster;
mod fit;
mod hull;
mod joint_bound;
mod node;
mod problem;
mod report;
mod solution;
mod table_batches;
mod table_bound;
mod table_level;

use fewray_sensor::Reading;

use self::best_first::{BestFirst, Goal};
use self::cluster::Cluster;
use self::problem::{FEWEST_MATCHES, Problem};
use self::solution::Solution;
use crate::advice::Advice;
use crate::index::map_index::MapIndex;
use crate::location::Location;
use crate::options::Options;
use crate::work::{Deadline, Work};

/// The least and the most outliers that a search may allow.
#[derive(Clone, Copy)]
struct OutlierRange {
    least: usize,
    most: usize,
}

impl OutlierRange {
    fn new(readings: usize, outliers: Option<usize>) -> Self {
        let most = readings.saturating_sub(FEWEST_MATCHES.max(readings / 2 + 1));
        match outliers {
            Some(outliers) => Self { least: outliers, most: outliers },
            None => Self { least: (readings / 4).min(most), most },
        }
    }

    /// The number of outliers to allow, given how many readings the best pose misses.
    fn for_misses(self, misses: usize) -> usize {
        misses.clamp(self.least, self.most)
    }
}

struct Outcome {
    solutions: Vec<Solution>,
    outliers: usize,
    met_limit: bool,
}

/// The answer means nothing if `work` was cancelled.
pub(crate) fn locate(
    index: &MapIndex,
    readings: &[Reading],
    options: &Options,
    work: &Work,
) -> Location {
    let range = OutlierRange::new(readings.len(), options.outliers());
    if readings.len().saturating_sub(range.most) < FEWEST_MATCHES {
        let outliers = range.most;
        let advice = Some(Advice::TooFewReadings { readings: readings.len(), outliers });
        return Location { candidates: Vec::new(), complete: false, outliers, advice };
    }
    let (error, limit) = (options.error(), options.max_work());
    let problem = Problem::new(index, readings, options, work);
    let Outcome { mut solutions, outliers, met_limit } = match options.best() {
        Some(count) => find_best(&problem, count, range, limit),
        None => find_all(&problem, range, limit),
    };
    solutions.sort_by_key(|solution| solution.fit.rank(outliers));

    let advice = if met_limit && (options.best().is_some() || !solutions.is_empty()) {
        Some(Advice::WorkLimit)
    } else if solutions.is_empty() {
        let (most, deadline) = (readings.len() - FEWEST_MATCHES, work.allow(limit / 8));
        Some(match BestFirst::new(&problem, Goal::Best, most, deadline).next() {
            Some(best) => report::remedies(&problem, best.fit.pose, readings, error, outliers),
            None => Advice::NoFit { outliers: None, error: None },
        })
    } else {
        None
    };
    let solutions = solutions.iter().take_while(|_| !work.is_cancelled());
    let candidates = solutions.map(|found| report::candidate(&problem, found, readings, error));
    let complete = options.best().is_none();
    Location { candidates: candidates.collect(), complete, outliers, advice }
}

/// Every cluster. The best pose is found first: it decides the outliers and heads the list.
fn find_all(problem: &Problem, range: OutlierRange, limit: u64) -> Outcome {
    let incumbent = BestFirst::new(problem, Goal::Best, range.most, Deadline(limit / 4)).next();
    let best = incumbent.map(|incumbent| incumbent.fit);
    let outliers = range.for_misses(best.map_or(usize::MAX, |fit| fit.misses));

    let pruning_ends = Deadline(limit / 4 * 3);
    let clusters = breadth_first::all_clusters(problem, outliers, pruning_ends);
    let is_coarse = problem.work.is_past(pruning_ends)
        || clusters.iter().any(|cluster| cluster.depth() < problem.tree.cluster_depth);
    let solve = |cluster| solution::solve(problem, cluster, best, outliers, Deadline(limit));
    let solutions = clusters.iter().filter_map(solve).collect();
    Outcome { solutions, outliers, met_limit: is_coarse || problem.work.is_past(Deadline(limit)) }
}

/// The clusters of the `count` best poses that share none.
fn find_best(problem: &Problem, count: usize, range: OutlierRange, limit: u64) -> Outcome {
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
    Outcome { solutions, outliers, met_limit }
}
