//! What the changes of both kinds of answer share: a place among the critical lengths, and a rod.

use std::fmt;
use std::sync::Arc;

use fewray_exact::internal::Span;
use fewray_map::internal::boundary;
use fewray_map::{EdgeId, Length, Map, Rational};
use fewray_rtd::internal::QueryLength;

use crate::chart::{Chart, Rod};
use crate::end::End;

/// The critical lengths of one kind of answer, and its counts at each and between them.
#[derive(Debug)]
pub struct Ladder<C> {
    map: Map,
    lengths: Vec<Length>,
    counts: Vec<C>,
}

impl<C> Ladder<C> {
    /// `lengths` are positive and ascend. `counts` has one for below the first, and then two for
    /// each: at it, and above it.
    pub fn new(map: &Map, lengths: Vec<Length>, counts: Vec<C>) -> Arc<Self> {
        assert_eq!(counts.len(), 2 * lengths.len() + 1);
        Arc::new(Self { map: map.clone(), lengths, counts })
    }
}

/// A rod of a critical length, with its tip on `ceiling`.
#[derive(Clone)]
pub struct CriticalRod<C> {
    /// All critical lengths.
    pub ladder: Arc<Ladder<C>>,
    /// Which of them it has.
    pub rung: usize,
    /// The edge that its tip is on.
    pub ceiling: EdgeId,
    /// Where it is.
    pub end: End,
}

impl<C: Copy> CriticalRod<C> {
    pub(crate) fn map(&self) -> &Map {
        &self.ladder.map
    }

    pub(crate) fn length(&self) -> &Length {
        &self.ladder.lengths[self.rung]
    }

    pub(crate) fn counts(&self) -> [C; 3] {
        [0, 1, 2].map(|level| self.ladder.counts[2 * self.rung + level])
    }

    /// Its rear end, and its tip.
    pub(crate) fn ends(&self) -> [[f64; 2]; 2] {
        let (boundary, length) = (boundary(self.map()), self.length().to_f64());
        let rod = Rod { exact: QueryLength::new(boundary, self.length()), length, reach: length };
        let chart = Chart::new(boundary, self.ceiling, &rod);
        let place = chart.solve(self.end);
        // A coordinate that differs from a vertex's by rounding alone is given as that.
        let stop = match self.end {
            End::Root { vertex, floor, .. } => [Span::new(vertex, vertex), boundary.span(floor)],
            End::Through { vertex, heading } => [Span::new(vertex, vertex), heading],
            End::From { floor, heading } => [boundary.span(floor), heading],
        };
        let near = stop.into_iter().chain([chart.span]).flat_map(|span| [span.from, span.to]);
        let cleaned = |point: [f64; 2]| {
            [0, 1].map(|axis| {
                let mut known = near.clone().map(|vertex| boundary.position(vertex)[axis]);
                let same = known.find(|at| (at - point[axis]).abs() < 8.0 * f64::EPSILON * length);
                same.unwrap_or(point[axis])
            })
        };
        [length, 0.0].map(|distance| cleaned(chart.to_map(place.behind_tip(distance))))
    }

    /// Short decimals on either side of the length, about equally far from it, within a tenth of it
    /// and short of its neighbours. It finds one digit after another, by exact comparisons.
    pub(crate) fn lengths_around(&self) -> [Rational; 2] {
        let (lengths, own) = (&self.ladder.lengths, self.length());
        let cmp =
            |number: &Rational, length: &Length| Length::new(number).as_ref().cmp(&Some(length));
        let (lower, upper) = (lengths[..self.rung].last(), lengths.get(self.rung + 1));
        let (mut floor, mut unit) = (Rational::default(), Rational::from(1));
        while cmp(&unit, own).is_lt() {
            unit = unit * Rational::from(10);
        }
        loop {
            unit = unit.checked_div(&10.into()).unwrap_or_default();
            while cmp(&(&floor + &unit), own).is_lt() {
                floor = floor + &unit;
            }
            // The length is above `floor`, by one unit at most.
            for reach in [10, 6, 3, 2].map(|units| &unit * Rational::from(units)) {
                let (before, after) = (&floor + &unit - &reach, &floor + &reach);
                if reach * Rational::from(10) <= floor
                    && lower.is_none_or(|lower| cmp(&before, lower).is_gt())
                    && upper.is_none_or(|upper| cmp(&after, upper).is_lt())
                {
                    return [before, after];
                }
            }
        }
    }
}

impl<C: Copy> PartialEq for CriticalRod<C> {
    fn eq(&self, other: &Self) -> bool {
        self.ceiling == other.ceiling && self.end == other.end && self.length() == other.length()
    }
}

impl<C: Copy> Eq for CriticalRod<C> {}

impl<C: Copy + fmt::Debug> fmt::Debug for CriticalRod<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("CriticalRod")
            .field("ceiling", &self.ceiling)
            .field("length", self.length())
            .field("counts", &self.counts())
            .finish_non_exhaustive()
    }
}
