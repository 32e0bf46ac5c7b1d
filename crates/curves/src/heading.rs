//! The answer for a robot that knows its heading: segments and points.

use std::fmt;

use fewray_cancel::internal::checkpoint;
use fewray_exact::internal::{
    Approx, Bearing, Exact, Field, Stated, StatedPair, Vector, length_from_square,
};
use fewray_map::internal::{Boundary, boundary};
use fewray_map::{Direction, EdgeId, Length, Map, Rational};
use fewray_rtd::internal::{QueryLength, Section, Spoke};

/// The name of a position at a known heading, by where its beam ends.
#[derive(Clone, Copy, Debug)]
pub enum Spot {
    /// Where this spoke meets its ceiling.
    Through(Spoke),
    /// Between a trapezoid's two sides, where its height is the length asked about.
    Across([Spoke; 2]),
}

impl Spot {
    /// The edge on which the beam ends.
    pub fn ceiling(self) -> EdgeId {
        let (Self::Through(spoke) | Self::Across([spoke, _])) = self;
        spoke.ceiling
    }
}

/// Every position that gives a reading, or a pair, at one heading: the closure of that set.
///
/// Which segments and points exist is decided exactly. A pose that is only a limit of poses at
/// other headings, such as one whose chord runs along a wall, is not among them.
#[derive(Clone)]
pub struct HeadingAnswer {
    map: Map,
    heading: Direction,
    asked: Asked,
    segments: Vec<[[f64; 2]; 2]>,
    points: Vec<[f64; 2]>,
}

#[derive(Clone, Debug)]
enum Asked {
    Single(Stated),
    Pair(StatedPair),
}

/// The answer to one reading. `length` is the reading in grid units.
pub fn single_heading_answer(
    section: &Section,
    reading: Stated,
    length: &QueryLength,
    segments: Vec<[Spot; 2]>,
) -> HeadingAnswer {
    HeadingAnswer::new(section, Asked::Single(reading), [length; 2], segments, Vec::new())
}

/// The answer to a pair. `chord` is its sum in grid units.
pub fn pair_heading_answer(
    section: &Section,
    readings: StatedPair,
    chord: &QueryLength,
    segments: Vec<[Spot; 2]>,
    points: Vec<Spot>,
) -> HeadingAnswer {
    let ahead = QueryLength::new(boundary(section.map()), &readings.parts()[0]);
    HeadingAnswer::new(section, Asked::Pair(readings), [chord, &ahead], segments, points)
}

impl HeadingAnswer {
    fn new(
        section: &Section,
        asked: Asked,
        lengths: [&QueryLength; 2],
        segments: Vec<[Spot; 2]>,
        points: Vec<Spot>,
    ) -> Self {
        let placer = Placer::new(section, lengths);
        Self {
            map: section.map().clone(),
            heading: section.heading().clone(),
            asked,
            segments: segments.iter().map(|ends| ends.map(|end| placer.rounded(end))).collect(),
            points: points.iter().map(|&point| placer.rounded(point)).collect(),
        }
    }

    /// The map that was asked about.
    pub fn map(&self) -> &Map {
        &self.map
    }

    /// The heading.
    pub fn heading(&self) -> &Direction {
        &self.heading
    }

    /// The reading along the heading. An irrational one is rounded, as by
    /// [`SingleAnswer::reading`](crate::SingleAnswer::reading).
    pub fn ahead(&self) -> &Rational {
        match &self.asked {
            Asked::Single(reading) => reading.rounded(),
            Asked::Pair(pair) => &pair.parts()[0],
        }
    }

    /// The reading against the heading, if a pair was asked. It is rounded likewise.
    pub fn behind(&self) -> Option<&Rational> {
        match &self.asked {
            Asked::Single(_) => None,
            Asked::Pair(pair) => Some(&pair.parts()[1]),
        }
    }

    /// The single reading or the pair's sum, exactly.
    pub fn length(&self) -> Length {
        match &self.asked {
            Asked::Single(reading) => reading.length(),
            Asked::Pair(pair) => pair.sum().length(),
        }
    }

    /// Whether no position gives the readings at this heading.
    pub fn is_empty(&self) -> bool {
        self.segments.is_empty() && self.points.is_empty()
    }

    /// The segments, each from its right end to its left as seen along the heading. One is maximal
    /// for the edge that its beams end on; a pair has them only between parallel edges.
    pub fn segments(&self) -> &[[[f64; 2]; 2]] {
        &self.segments
    }

    /// The positions that are on no segment. A single reading has none.
    pub fn points(&self) -> &[[f64; 2]] {
        &self.points
    }
}

impl fmt::Debug for HeadingAnswer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("HeadingAnswer")
            .field("heading", &self.heading)
            .field("ahead", self.ahead())
            .field("behind", &self.behind())
            .field("segments", &self.segments)
            .field("points", &self.points)
            .finish()
    }
}

/// From the name of a position to its place. This is rounding only: it decides nothing.
struct Placer<'a> {
    boundary: &'a Boundary,
    beam: &'a Vector,
    /// The rod, and the sensor's distance from its tip, as multiples of the beam's vector.
    steps: Vector,
    /// The square of the first, which is closer than that; and the length of a grid step.
    square_and_unit: Vector,
    origin: Vector,
    /// Whether the steps are exact, so that round numbers can come out round.
    is_rational: bool,
}

impl<'a> Placer<'a> {
    fn new(section: &'a Section, lengths: [&QueryLength; 2]) -> Self {
        let (boundary, beam) = (boundary(section.map()), section.beam());
        let (grid, frame) = (boundary.grid(), boundary.grid().frame());
        let squares = lengths.map(|length| length.close_square::<Exact>() / beam.square(grid));
        let roots = squares.clone().map(length_from_square);
        let rational = roots.each_ref().map(Length::to_rational);
        let step = |at: usize| {
            rational[at].as_ref().map_or_else(|| close_root(&roots[at], &squares[at]), Exact::from)
        };
        Self {
            boundary,
            beam,
            steps: Vector::new([step(0), step(1)]),
            square_and_unit: Vector::new([squares[0].clone(), frame.unit().into()]),
            origin: Vector::new([frame.origin().x(), frame.origin().y()].map(Exact::from)),
            is_rational: rational.iter().all(Option::is_some),
        }
    }

    fn rounded(&self, spot: Spot) -> [f64; 2] {
        checkpoint();
        if self.is_rational {
            return self.position::<Exact>(spot).map(|at| at.to_rational().to_f64());
        }
        let quick = self.position::<Approx>(spot);
        let exact = |axis: usize| self.position::<Exact>(spot)[axis].clone();
        [0, 1].map(|axis| Approx::refined(quick[axis], || exact(axis)).value())
    }

    fn position<F: Field>(&self, spot: Spot) -> [F; 2] {
        let ([rod, reach], [square, unit]) =
            (self.steps.components::<F>(), self.square_and_unit.components::<F>());
        let (base, onward) = match spot {
            Spot::Through(spoke) => {
                let [tip, _] = spoke.ends_at::<F>(self.boundary, self.beam);
                (tip, -reach)
            }
            Spot::Across(sides) => {
                let [right, left] = sides.map(|side| {
                    let [ahead, behind] = side.steps_at::<F>(self.boundary, self.beam);
                    ahead - behind
                });
                // (rod − right) / (left − right), arranged so that the rounded rod cancels nothing.
                let share = (square - right.clone().squared())
                    / ((rod.clone() + right.clone()) * (left - right));
                let [[_, from], [_, to]] =
                    sides.map(|side| side.ends_at::<F>(self.boundary, self.beam));
                let foot = |at: usize| {
                    from[at].clone() + share.clone() * (to[at].clone() - from[at].clone())
                };
                ([foot(0), foot(1)], rod - reach)
            }
        };
        let (beam, origin) = (self.beam.components::<F>(), self.origin.components::<F>());
        [0, 1].map(|at| {
            let on_grid = base[at].clone() + onward.clone() * beam[at].clone();
            origin[at].clone() + unit.clone() * on_grid
        })
    }
}

/// A root to about 100 bits: the nearest `f64`, and a step of Newton's method.
fn close_root(root: &Length, square: &Exact) -> Exact {
    let exactly = |value: f64| Exact::from_f64(value).unwrap_or_else(|| 0.into());
    let first = exactly(root.to_f64().max(f64::MIN_POSITIVE));
    let step = (square - &(&first * &first)) / (&first + &first);
    first + exactly(step.to_approx().value())
}
