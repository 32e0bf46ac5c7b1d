//! The search for one scan, from its readings to its answer.

mod best_first;
mod bound;
mod box_tree;
mod breadth_first;
mod cluster;
mod fit;
mod hull;
mod least_squares;
mod node;
mod outliers;
mod placed_box;
mod posterior;
mod problem;
mod proposal;
mod report;
mod residual;
mod scaled_reading;
mod score_bound;
mod solution;
mod stages;
mod table_batches;
mod table_bound;
mod table_estimate;
mod table_level;
mod table_test;
mod witness;

use fewray_sensor::Reading;
use itertools::Itertools;

use self::outliers::OutlierRange;
use self::problem::{FEWEST_MATCHES, Problem};
use self::stages::Outcome;
use crate::advice::Advice;
use crate::index::map_index::MapIndex;
use crate::location::{Candidate, Location};
use crate::options::Options;
use crate::work::Work;

/// The best candidate is clearly so with this much of the weight.
const CLEAR_WEIGHT: f64 = 0.95;
/// Once a list of the best gets down to this weight, those that it leaves out do not matter.
const NEGLIGIBLE_WEIGHT: f64 = 0.001;

/// The answer means nothing if `work` was cancelled.
pub(crate) fn locate(
    index: &MapIndex,
    readings: &[Reading],
    options: &Options,
    work: &Work,
) -> Location {
    let readings =
        readings.iter().copied().filter(|it| options.length_of(it).is_finite()).collect_vec();
    let distances = readings.iter().filter(|reading| !options.met_nothing(reading)).count();
    let range = OutlierRange::new(readings.len(), distances, options.outliers());
    if distances.saturating_sub(range.most) < FEWEST_MATCHES {
        let (candidates, outliers) = (Vec::new(), range.most);
        let advice = Some(Advice::TooFewReadings { readings: distances, outliers });
        return Location { candidates, complete: false, ambiguous: None, outliers, advice };
    }
    let problem = Problem::new(index, &readings, options, work);
    let Outcome { mut solutions, outliers, limit } = match options.best() {
        Some(count) => stages::find_best(&problem, count, range, options.max_work()),
        None => stages::find_all(&problem, range, options.max_work()),
    };
    solutions.sort_by_key(|solution| solution.fit.rank(outliers));

    let mut advice = limit;
    if solutions.is_empty() && (limit.is_none() || options.best().is_none()) {
        let most = distances - FEWEST_MATCHES;
        advice = Some(match stages::best_fit(&problem, most, work.allow(options.max_work() / 8)) {
            Some(best) => report::remedies(&problem, best.pose, &readings, outliers),
            None => Advice::NoFit { outliers: None, error: None },
        });
    }
    let weights = posterior::weights(solutions.iter().map(|solution| solution.posterior));
    let found = solutions.iter().zip(weights).take_while(|_| !work.is_cancelled());
    let candidates =
        found.map(|it| report::candidate(&problem, it, &readings, outliers)).collect_vec();
    let ambiguous = is_ambiguous(&candidates, options, advice.is_some());
    Location { candidates, complete: options.best().is_none(), ambiguous, outliers, advice }
}

fn is_ambiguous(candidates: &[Candidate], options: &Options, is_rough: bool) -> Option<bool> {
    let best = candidates.first().filter(|best| best.is_confirmed)?;
    let may_lack_rivals = options.best() == Some(candidates.len())
        && candidates.last().is_some_and(|last| last.weight > NEGLIGIBLE_WEIGHT);
    let is_ambiguous = best.weight < CLEAR_WEIGHT;
    (is_ambiguous || !(is_rough || may_lack_rivals)).then_some(is_ambiguous)
}
