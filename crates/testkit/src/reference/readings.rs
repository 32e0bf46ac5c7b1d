//! The readings that the answers are tested at.

use std::fs;

use approx::abs_diff_eq;
use fewray_map::{Length, Map, Rational};

use crate::plane::ratio;

/// A length to ask about.
#[derive(Clone, Debug)]
pub struct Case {
    /// The length.
    pub d: Rational,
    /// Whether it is a critical one.
    pub is_critical: bool,
}

impl Case {
    /// Each of these ascending lengths that is rational.
    pub fn at(lengths: &[Length]) -> Vec<Self> {
        let rational = lengths.iter().filter_map(Length::to_rational).filter(Rational::is_positive);
        rational.map(|d| Self { d, is_critical: true }).collect()
    }

    /// Just below and just above each of these ascending lengths, and between them.
    pub fn around(lengths: &[Length]) -> Vec<Self> {
        let mut ends: Vec<f64> = lengths.iter().map(Length::to_f64).collect();
        ends.push(ends[ends.len() - 1] + 1.0);
        let within = |&[from, to]: &[f64; 2]| {
            let hair = ((to - from) / 3.0).min(1e-5);
            // The middle is often a round number, and so a tie for some cell.
            [from + hair, from + 0.487_123 * (to - from), to - hair]
        };
        let rounded = |d: f64| ratio((d * 1e9).round() as i64, 1_000_000_000);
        let wide_enough = ends.array_windows().filter(|[from, to]| to - from > 1e-6);
        wide_enough.flat_map(within).map(|d| Self { d: rounded(d), is_critical: false }).collect()
    }

    /// How far rounding may move an end of an arc. At a critical length it can be a double root.
    pub fn slack(&self) -> f64 {
        if self.is_critical { 1e-6 } else { 1e-11 }
    }
}

/// Rationals below and above a positive length, within 10⁻²⁴ of its size: too close for `f64`.
pub fn beside(length: &Length) -> [Rational; 2] {
    let middle = Rational::from_f64_exact(length.to_f64()).expect("a finite length");
    let mut step = &middle * &ratio(1, 1 << 48);
    let mut below = &middle - &step;
    for _ in 0..36 {
        let next = &below + &step;
        if Length::new(&next).is_some_and(|next| next < *length) {
            below = next;
        }
        step = step * ratio(1, 2);
    }
    let above = &below + &(step * ratio(4, 1));
    [below, above]
}

/// A row of `fixtures/cases/critical.tsv`.
#[derive(Clone, Debug)]
pub struct CriticalCase {
    /// What it shows.
    pub name: String,
    /// The map.
    pub map: Map,
    /// The readings ahead and behind.
    pub readings: [Rational; 2],
    /// The number of maximal arcs, segments and points.
    pub counts: [usize; 3],
}

/// The rows of `fixtures/cases/critical.tsv`.
pub fn critical_cases() -> Vec<CriticalCase> {
    let text = fs::read_to_string(crate::fixtures_dir().join("cases/critical.tsv"));
    let row = |line: &str| {
        let fields: Vec<&str> = line.split('\t').collect();
        CriticalCase {
            name: fields[0].to_owned(),
            map: fields[1].parse().expect("a map"),
            readings: [2, 3].map(|column| fields[column].parse().expect("a reading")),
            counts: [4, 5, 6].map(|column| fields[column].parse().expect("a count")),
        }
    };
    text.expect("the table of critical cases").lines().skip(1).map(row).collect()
}

impl CriticalCase {
    /// The sum of the readings, unless it is closer to one of `lengths` than `f64` can tell.
    pub fn resolvable(&self, lengths: &[Length]) -> Option<Case> {
        let d = &self.readings[0] + &self.readings[1];
        let is_critical = lengths.iter().any(|length| length.to_rational().as_ref() == Some(&d));
        let is_close =
            lengths.iter().any(|length| abs_diff_eq!(length.to_f64(), d.to_f64(), epsilon = 1e-7));
        (is_critical || !is_close).then_some(Case { d, is_critical })
    }
}
