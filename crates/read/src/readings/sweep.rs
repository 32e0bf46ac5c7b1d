//! A `LaserScan` from any source, and the check of its angles against each other.

use std::f64::consts::TAU;

use super::notes::Notes;
use super::options::{AngleUnit, ScanOptions, Spacing};
use crate::error::ReadError;

/// No sensor sweeps further, with room for rounding.
const MOST_SPAN: f64 = 2.0 * TAU + 0.1;

pub(super) const SEVERAL_ECHOES: &str = "of a beam's several echoes, only the nearest is used";

/// The numbers of one message, as written.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sweep {
    pub(crate) angle_min: f64,
    pub(crate) angle_max: Option<f64>,
    /// 0 if there is none.
    pub(crate) angle_increment: f64,
    pub(crate) range_min: Option<f64>,
    pub(crate) range_max: Option<f64>,
    pub(crate) ranges: Vec<f64>,
    /// Whether the later ranges are known to be left out.
    pub(crate) is_partial: bool,
}

impl Sweep {
    /// The range of a beam with these echoes: the nearest that is a distance. None is no return.
    pub(crate) fn first_echo(&self, echoes: &[f64]) -> f64 {
        let is_distance = |echo: &f64| *echo > 0.0 && *echo >= self.range_min.unwrap_or(0.0);
        let nearest = echoes.iter().copied().filter(is_distance).min_by(f64::total_cmp);
        nearest.or(echoes.first().copied()).unwrap_or(f64::INFINITY)
    }

    /// How many ranges the angles call for, if they say.
    pub(super) fn expected_count(&self) -> Option<f64> {
        let steps = (self.angle_max? - self.angle_min) / self.angle_increment;
        steps.is_finite().then(|| steps.abs().round() + 1.0)
    }

    /// The first bearing and the step to the next, in radians.
    pub(super) fn fan(
        &self,
        options: &ScanOptions,
        notes: &mut Notes,
    ) -> Result<[f64; 2], ReadError> {
        for (key, angle) in
            [("angle_min", self.angle_min), ("angle_increment", self.angle_increment)]
        {
            if !angle.is_finite() {
                return Err(ReadError::content(format!("{key} is {angle}")));
            }
        }
        let gaps = self.ranges.len().saturating_sub(1) as f64;
        let span = self.angle_max.map(|last| last - self.angle_min);
        let span = span.filter(|span| span.is_finite() && *span != 0.0);
        let [ends_in_degrees, step_in_degrees] = match options.angle_unit {
            Some(unit) => [unit == AngleUnit::Degrees; 2],
            None => self.in_degrees(span, gaps, notes),
        };
        let radians = |angle: f64, in_degrees| if in_degrees { angle.to_radians() } else { angle };
        let step = radians(self.angle_increment, step_in_degrees);
        let first = radians(self.angle_min, ends_in_degrees);
        let [first, step] = match span.map(|span| radians(span, ends_in_degrees)) {
            Some(span) if gaps > 0.0 => {
                let step = self.step_between(span, step, options.spacing, notes)?;
                let is_reversed = options.spacing == Some(Spacing::Reversed);
                if is_reversed { [first + span, -step] } else { [first, step] }
            }
            _ => [first, step],
        };
        let turns = (step * gaps).abs() / TAU;
        if step == 0.0 && gaps > 0.0 {
            return Err(ReadError::content(
                "angle_increment is 0, so all beams would point one way",
            ));
        } else if options.angle_unit.is_none() && turns > MOST_SPAN / TAU || turns > 1e6 {
            return Err(ReadError::content(
                "the beams span more than two turns, in radians and in degrees; correct the \
                 angles, or give their unit with --angle-unit",
            ));
        } else if options.angle_unit.is_none() && turns - 2.0 * step.abs() / TAU > 1.1 {
            notes.assumed("turns", || {
                format!(
                    "the beams span {turns:.1} turns; if they are in degrees, give --angle-unit deg"
                )
            });
        }
        Ok([first, step])
    }

    /// Whether the ends, and whether the increment, can only be in degrees.
    fn in_degrees(&self, span: Option<f64>, gaps: f64, notes: &mut Notes) -> [bool; 2] {
        let swept = (self.angle_increment * gaps).abs();
        let ends = span.map_or(swept, f64::abs) > MOST_SPAN;
        let shares_unit = self.is_partial || span.is_some_and(|span| swept * 8.0 > span.abs());
        let step = swept > MOST_SPAN || (ends && shares_unit);
        let which = match [ends, step] {
            [false, false] => return [false; 2],
            [true, true] => "the angles",
            [true, false] => "angle_min and angle_max",
            [false, true] => "angle_increment",
        };
        notes.assumed("degrees", || {
            let turns = swept.max(span.map_or(0.0, f64::abs)) / TAU;
            format!(
                "took {which} for degrees, since in radians the beams would span {turns:.0} turns; \
                 --angle-unit says otherwise"
            )
        });
        [ends, step]
    }

    /// The step, given the increment and the `span` from the first end to the last.
    fn step_between(
        &self,
        span: f64,
        step: f64,
        spacing: Option<Spacing>,
        notes: &mut Notes,
    ) -> Result<f64, ReadError> {
        let count = self.ranges.len() as f64;
        // Drivers differ on whether angle_max is the last beam or the one after it.
        let fits = |step: f64| match self.is_partial {
            true => step * span > 0.0,
            false => ((span / step).round() + 1.0 - count).abs() <= 1.0,
        };
        let even = span / (count - 1.0);
        let is_rounded =
            |exact: &f64| [1e2, 1e3, 1e4, 1e5].iter().any(|s| (exact * s).round() / s == step);
        let unrounded = [even, span / count].into_iter().find(is_rounded);
        let swept = step * (count - 1.0);
        let disagreement = || {
            let expected = (span / step).abs().round() + 1.0;
            format!(
                "there are {count} ranges, but angle_min, angle_max and angle_increment call for {expected}"
            )
        };
        let wrong_sign = "angle_increment has the wrong sign for angle_min and angle_max";
        let (taken, why) = match spacing {
            Some(Spacing::Increment) => return Ok(step),
            _ if fits(step) => return Ok(step),
            Some(_) if fits(-step) => return Ok(-step),
            // Round a full turn, the increment leads to angle_max all the same.
            None if fits(-step) && (span.abs() - TAU).abs() <= 1.5 * step.abs() => {
                (step, wrong_sign.into())
            }
            None if fits(-step) => {
                return Err(ReadError::content(format!(
                    "{wrong_sign}; give --spacing ends if the beams run from angle_min to \
                     angle_max, reversed if they run the other way, or increment if that is right"
                )));
            }
            _ if self.is_partial => return Ok(step),
            Some(_) => return Ok(even),
            _ if step == 0.0 => (even, "angle_increment is 0 or missing".into()),
            _ if let Some(exact) = unrounded => {
                (exact, "angle_increment has too few digits".into())
            }
            // The last end is a little off, or wrapped round, or the beams make just one turn.
            _ if (swept / span - 1.0).abs() < 0.03
                || [swept - span, swept]
                    .iter()
                    .any(|angle| (angle.abs() - TAU).abs() <= 1.5 * step.abs()) =>
            {
                (step, disagreement())
            }
            _ => {
                let remedy = "say which is right with --spacing increment or --spacing ends";
                return Err(ReadError::content(format!("{}; {remedy}", disagreement())));
            }
        };
        let [used, other] =
            if taken == step { ["increment", "ends"] } else { ["ends", "increment"] };
        notes.assumed("spacing", || {
            format!("{why}; went by the {used}, and --spacing {other} says otherwise")
        });
        Ok(taken)
    }
}
