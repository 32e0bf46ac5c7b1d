//! The search for one scan: which stages run, and with what share of the work.

mod bound;
mod cluster;
mod fit;
mod hull;
mod intake;
mod lattice;
mod problem;
mod ranking;
mod report;
mod screen;
mod settle;
mod sieve;
mod skim;
mod work;

use self::cluster::Cluster;
use self::problem::Problem;
use self::ranking::{Goal, Ranking};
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
    let (error, limit) = (options.error(), options.max_work());
    let problem = Problem::new(plan, readings, options);
    let Outcome { mut findings, outliers, met_limit } = match options.best() {
        Some(count) => find_best(&problem, count, allowance, limit),
        None => find_all(&problem, allowance, limit),
    };
    findings.sort_by_key(|finding| finding.fit.rank(outliers));

    let advice = if met_limit && (options.best().is_some() || !findings.is_empty()) {
        Some(Advice::WorkLimit)
    } else if findings.is_empty() {
        let mut lenient = Ranking::new(
            &problem,
            Goal::Best,
            readings.len() - FEWEST_MATCHES,
            problem.work.allow(limit / 8),
        );
        Some(match lenient.next() {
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
    let lead = Ranking::new(problem, Goal::Best, allowance.most, Deadline(limit / 4)).next();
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
    let mut ranking = Ranking::new(problem, Goal::Best, allowance.most, ranking_ends);
    let (mut findings, mut outliers, mut met_limit) = (Vec::new(), allowance.most, false);
    while findings.len() < count && !problem.work.is_past(deadline) {
        let Some(lead) = ranking.next() else { break };
        let is_first = findings.is_empty();
        let allowed = if is_first { allowance.for_misses(lead.fit.misses) } else { outliers };
        let cluster = problem.flood(lead.cell, allowed, deadline);
        let cluster = cluster.unwrap_or_else(|| Cluster::everything(&problem.lattice));
        if let Some(finding) = problem.settle(&cluster, Some(lead.fit), allowed, deadline) {
            findings.push(finding);
            outliers = allowed;
            if is_first && count > 1 {
                met_limit = ranking.was_cut_short;
                ranking = Ranking::new(problem, Goal::RunnersUp, outliers, ranking_ends);
            }
        }
        ranking.take(&cluster);
    }
    met_limit |= ranking.was_cut_short || problem.work.is_past(deadline);
    Outcome { findings, outliers, met_limit }
}
