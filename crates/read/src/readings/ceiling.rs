//! Finite ranges by which a sensor says that it met nothing.

use super::beam::Beam;
use crate::warning::{Warning, WarningKind};

/// What time-of-flight sensors, full registers and SICK scanners give, in mm or cm.
const CODES: [f64; 8] = [8183.0, 8190.0, 8191.0, 9999.0, 16383.0, 32767.0, 65534.0, 65535.0];
/// How many of the greatest ranges are counted.
const KEPT: usize = 16;

/// The greatest ranges of a file, and those at the limit that their message states.
#[derive(Clone, Debug, Default)]
pub(super) struct Greatest {
    /// Each with its count, the greatest first.
    values: Vec<(f64, usize)>,
    distances: usize,
    at_limit: usize,
    near_limit: usize,
    /// Older drivers give the limit plus 1.
    past_limit: usize,
    /// Some give true distances beyond their limit, and a few of those are that by chance.
    beyond_limit: usize,
}

/// Which finite ranges are no return.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ceiling {
    /// This one, and all that are greater.
    from: f64,
    /// How far the sensors reach, if that shows.
    pub(super) reach: f64,
    at_limit: bool,
    past_limit: bool,
}

impl Ceiling {
    pub(super) fn covers(&self, beam: &Beam) -> bool {
        beam.range >= self.from
            || (self.at_limit && beam.is_past_limit_by(0.0))
            || (self.past_limit && beam.is_past_limit_by(1.0))
    }
}

impl Greatest {
    pub(super) fn observe(&mut self, beam: &Beam) {
        self.past_limit += usize::from(beam.is_past_limit_by(1.0));
        self.beyond_limit += usize::from(beam.range.is_finite() && beam.range > beam.limits[1]);
        if beam.is_past_limit_by(0.0) {
            self.at_limit += 1;
        } else if beam.is_in_range() {
            self.distances += 1;
            self.near_limit += usize::from(beam.range > 0.99 * beam.limits[1]);
            match self.values.binary_search_by(|(value, _)| beam.range.total_cmp(value)) {
                Ok(at) => self.values[at].1 += 1,
                Err(at) => self.values.insert(at, (beam.range, 1)),
            }
            self.values.truncate(KEPT);
        }
    }

    /// `per_metre` tells the unit that the ranges were written in.
    pub(super) fn ceiling(
        &self,
        range_max: Option<f64>,
        per_metre: f64,
        warnings: &mut Vec<Warning>,
    ) -> Ceiling {
        let mut tell = |message| warnings.push(Warning::new(WarningKind::Assumed, message));
        let mut taken = |count: usize, what: &str| {
            let (noun, undo) =
                (if count == 1 { "range" } else { "ranges" }, "--range-max inf says otherwise");
            tell(format!("took {count} {noun} of {what} for no return; {undo}"));
        };
        let (reach, may_guess) =
            (range_max.unwrap_or(f64::INFINITY), range_max != Some(f64::INFINITY));
        // Walls put about as many ranges just below the limit as at it.
        let at_limit = may_guess && self.at_limit >= 2 && self.at_limit > self.near_limit;
        let past_limit =
            may_guess && self.past_limit >= 2 && 10 * self.past_limit > self.beyond_limit;
        let mut ceiling = Ceiling { from: reach, reach, at_limit, past_limit };
        if at_limit {
            taken(self.at_limit, "exactly range_max");
        }
        if past_limit {
            taken(self.past_limit, "range_max + 1");
        }
        if range_max.is_some() {
            return ceiling;
        }
        let written = |range: f64| (range * per_metre) as f32;
        let (codes, rest) = self.values.split_at(self.code_count(per_metre));
        for &(code, count) in codes {
            taken(count, &format!("{}, a code that sensors use,", written(code)));
            ceiling.from = code;
        }
        // A symmetric room, or a robot that stands still, repeats its other ranges too.
        if let [(top, count), ref others @ ..] = *rest
            && others.len() >= 3
            && count * 20 >= self.distances
        {
            let what = format!("exactly {}, the greatest in the file,", written(top));
            match count / most_frequent(others) {
                0..3 => {}
                3 => tell(format!(
                    "{count} ranges are {what} and may be no return; if so, give --range-max {top}"
                )),
                _ => {
                    taken(count, &what);
                    (ceiling.from, ceiling.reach) = (top, top);
                }
            }
        }
        ceiling
    }

    /// How many of the greatest values are codes. A wall can be 8.19 m away, so a code must stand
    /// out, by its count or by the gap below it.
    fn code_count(&self, per_metre: f64) -> usize {
        let is_code = |range: f64| {
            [1.0, 100.0, 1000.0]
                .iter()
                .any(|scale| CODES.iter().any(|code| (range * scale - code).abs() < 0.01))
        };
        let (codes, others) = self
            .values
            .split_at(self.values.iter().take_while(|(range, _)| is_code(*range)).count());
        let next = others.first().map_or(0.0, |&(range, _)| range);
        let stands_out = |&(code, count): &(f64, usize)| {
            let is_unlikely = count >= 2 || (next > 0.0 && (per_metre == 1000.0 || code > 60.0));
            (is_unlikely && code >= 2.0 * next) || (count >= 3 && count > 2 * most_frequent(others))
        };
        codes.iter().rposition(stands_out).map_or(0, |last| last + 1)
    }
}

fn most_frequent(values: &[(f64, usize)]) -> usize {
    values.iter().map(|&(_, count)| count).max().unwrap_or(0)
}
