//! Every method for one kind of query, against brute force and against each other.
//!
//! A crate's tests implement [`Structures`], and get the shared tests from [`harness_tests!`].
//!
//! [`harness_tests!`]: crate::harness_tests

pub mod properties;
#[cfg(test)]
mod tests;

use std::cell::OnceCell;
use std::fmt::Debug;

use fewray_map::{Direction, Length, Map, Point, Rational};

use crate::reference::{Case, Probe, Reference};

/// One way to answer a query.
#[derive(Debug)]
pub struct Method<S: Structures> {
    /// What a failure calls it.
    pub name: &'static str,
    /// Whether it reports maximal pieces, not each cell's share. All such methods must give the
    /// same pieces in the same order.
    pub is_maximal: bool,
    /// The answer to some readings.
    pub query: fn(&S, &[Rational]) -> S::Answer,
}

/// What the methods for one kind of query have built for one map.
pub trait Structures: Sized + 'static {
    /// Its `Debug` text has all its pieces, in order.
    type Answer: Debug;
    /// Counts of an answer's pieces, which no similarity or renumbering changes.
    type Outline: Debug + PartialEq;

    /// The methods, a line each.
    const METHODS: &[Method<Self>];

    /// Builds them, and gives the map's critical lengths too, shortest first.
    fn build(map: &Map) -> (Self, Vec<Length>);
    /// One reading, or two opposite ones, that add up to `length`.
    fn readings(length: &Rational) -> Vec<Rational>;
    /// The counts.
    fn outline(answer: &Self::Answer) -> Self::Outline;
    /// Whether a pose is in an answer.
    fn contains(answer: &Self::Answer, position: &Point, heading: &Direction) -> bool;
    /// Compares the pieces of each method's answer with brute force.
    fn check_pieces(&self, reference: &Reference, case: &Case, answers: &[Self::Answer]);
}

/// A map with its structures and its brute-force reference.
#[derive(Debug)]
pub struct Harness<S> {
    /// The structures.
    pub built: S,
    /// The critical lengths, shortest first.
    pub lengths: Vec<Length>,
    map: Map,
    reference: OnceCell<Reference>,
}

impl<S: Structures> Harness<S> {
    /// Builds the structures. The reference, which takes only small maps, waits until it is needed.
    pub fn new(map: &Map) -> Self {
        let (built, lengths) = S::build(map);
        Self { built, lengths, map: map.clone(), reference: OnceCell::new() }
    }

    /// For a map in WKT.
    pub fn of(wkt: &str) -> Self {
        Self::new(&crate::wkt(wkt))
    }

    /// The map.
    pub fn map(&self) -> &Map {
        &self.map
    }

    /// The reference.
    pub fn reference(&self) -> &Reference {
        self.reference.get_or_init(|| Reference::new(&self.map))
    }

    /// Each method's answer.
    pub fn answers(&self, readings: &[Rational]) -> Vec<S::Answer> {
        S::METHODS.iter().map(|method| (method.query)(&self.built, readings)).collect()
    }

    /// The outline of each method's answer for a length.
    pub fn outlines(&self, length: &Rational) -> Vec<S::Outline> {
        self.answers(&S::readings(length)).iter().map(S::outline).collect()
    }

    /// Each method's answer for a length in text, checked by [`Self::check`].
    pub fn checked(&self, length: &str) -> Vec<S::Answer> {
        let d = crate::number(length);
        let is_critical = self.lengths.contains(&Length::new(&d).expect("a length"));
        self.check(&Case { d, is_critical }, 50)
    }

    /// Each method's answer, compared with brute force piece by piece and at that many degenerate
    /// poses.
    pub fn check(&self, case: &Case, probes: usize) -> Vec<S::Answer> {
        self.check_readings(case, &S::readings(&case.d), probes)
    }

    /// Like [`Self::check`], for other readings that add up to the case's length.
    pub fn check_readings(
        &self,
        case: &Case,
        readings: &[Rational],
        probes: usize,
    ) -> Vec<S::Answer> {
        let (map, d, answers) = (&self.map, &case.d, self.answers(readings));
        self.built.check_pieces(self.reference(), case, &answers);
        let mut maximal = S::METHODS.iter().zip(&answers).filter(|(method, _)| method.is_maximal);
        let (_, first) = maximal.next().expect("an output-sensitive method");
        for (Method { name, .. }, answer) in maximal {
            assert_eq!(format!("{answer:?}"), format!("{first:?}"), "{name} in {map} at {d}");
        }
        for probe in self.reference().probes(d, &readings[0], probes, d.to_f64().to_bits()) {
            let expected = self.gives(&probe, readings);
            for (Method { name, .. }, answer) in S::METHODS.iter().zip(&answers) {
                let found = S::contains(answer, &probe.position, &probe.heading);
                assert_eq!(found, expected, "{name} in {map} at {d}: {probe:?}");
            }
        }
        answers
    }

    fn gives(&self, probe: &Probe, readings: &[Rational]) -> bool {
        match readings {
            [reading] => self.reference().gives_single(probe, reading),
            [ahead, behind] => self.reference().gives_pair(probe, [ahead, behind]),
            _ => panic!("a query has one reading or two"),
        }
    }
}
