//! The search for one scan: which stages run, and with what share of the work.

mod bound;
mod cluster;
mod fit;
mod hull;
mod lattice;
mod problem;
mod ranking;
mod report;
mod settle;
mod sieve;
mod work;

use self::cluster::Cluster;
use self::problem::Problem;
use self::ranking::Ranking;
use self::settle::Finding;
use self::work::Deadline;
pub(crate) use self::work::Work;
use crate::plan::Plan;
use crate::{Advice, Location, Options, Reading};

/// A pose has three degrees of freedom.
const FEWEST_MATCHES: usize = 3;

/// The least and the most outliers that a search may settle on.
#[derive(Clone, Copy)]
struct Allowance {
    least: usize,
    most: usize,
}

impl Allowance {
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
    findings: Vec<Finding>,
    outliers: usize,
    met_limit: bool,
}

pub(crate) fn locate(plan: &Plan, readings: &[Reading], options: &Options) -> Location {
    let allowance = Allowance::new(readings.len(), options.outliers());
    if readings.len().saturating_sub(allowance.most) < FEWEST_MATCHES {
        let outliers = allowance.most;
        let advice = Some(Advice::TooFewReadings { readings: readings.len(), outliers });
        return Location { candidates: Vec::new(), complete: false, outliers, advice };
    }
    let (error, limit) = (options.error(), options.work_limit());
    let problem = Problem::new(plan, readings, error);
    let Outcome { mut findings, outliers, met_limit } = match options.best() {
        Some(count) => find_best(&problem, count, allowance, limit),
        None => find_all(&problem, allowance, limit),
    };
    findings.sort_by_key(|finding| finding.fit.rank(outliers));

    let advice = if met_limit && (options.best().is_some() || !findings.is_empty()) {
        Some(Advice::WorkLimit)
    } else if findings.is_empty() {
        let mut lenient = Ranking::new(&problem, readings.len() - FEWEST_MATCHES, true);
        Some(match lenient.next(problem.work.allow(limit / 8)) {
            Some(lead) => problem.remedies(lead.fit.pose, readings, error, outliers),
            None => Advice::NoFit { outliers: None, error: None },
        })
    } else {
        None
    };
    let candidates = findings.iter().map(|found| problem.candidate(found, readings, error));
    Location {
        candidates: candidates.collect(),
        complete: options.best().is_none(),
        outliers,
        advice,
    }
}

/// Every cluster. The best pose is found first: it decides the outliers and heads the list.
fn find_all(problem: &Problem, allowance: Allowance, limit: u64) -> Outcome {
    let lead = Ranking::new(problem, allowance.most, true).next(Deadline(limit / 4));
    let best = lead.map(|lead| lead.fit);
    let outliers = allowance.for_misses(best.map_or(usize::MAX, |fit| fit.misses));

    let sifting = Deadline(limit / 4 * 3);
    let clusters = problem.sieve(outliers, sifting);
    let is_coarse = problem.work.is_past(sifting)
        || clusters.iter().any(|cluster| cluster.depth() < problem.lattice.cluster_depth);
    let settle = |cluster| problem.settle(cluster, best, outliers, Deadline(limit));
    let findings = clusters.iter().filter_map(settle).collect();
    Outcome { findings, outliers, met_limit: is_coarse || problem.work.is_past(Deadline(limit)) }
}

/// The clusters of the `count` best poses that share none.
fn find_best(problem: &Problem, count: usize, allowance: Allowance, limit: u64) -> Outcome {
    let (ranking_ends, deadline) = (Deadline(limit / 4 * 3), Deadline(limit));
    let mut ranking = Ranking::new(problem, allowance.most, count == 1);
    let mut findings = Vec::new();
    while findings.len() < count && !problem.work.is_past(deadline) {
        ranking.wants_only_one = findings.len() + 1 == count;
        let Some(lead) = ranking.next(ranking_ends) else { break };
        let outliers = match findings.is_empty() {
            true => allowance.for_misses(lead.fit.misses),
            false => ranking.outliers,
        };
        let cluster = problem.flood(lead.cell, outliers, deadline);
        let cluster = cluster.unwrap_or_else(|| Cluster::everything(&problem.lattice));
        if let Some(finding) = problem.settle(&cluster, Some(lead.fit), outliers, deadline) {
            findings.push(finding);
            ranking.outliers = outliers;
        }
        ranking.take(&cluster);
    }
    let met_limit = ranking.was_cut_short || problem.work.is_past(deadline);
    Outcome { findings, outliers: ranking.outliers, met_limit }
}
