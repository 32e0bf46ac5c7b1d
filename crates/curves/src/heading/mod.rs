//! The answer for a robot that knows its heading: segments and points.

mod place;

use std::fmt;

use fewray_exact::Algebraic;
use fewray_exact::internal::{Stated, StatedPair, Vector};
use fewray_map::internal::boundary;
use fewray_map::{Direction, EdgeId, Length, Map, Rational};
use fewray_rtd::internal::{QueryLength, Section, Spoke};

use self::place::{Placer, exact_placer};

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
    beam: Vector,
    asked: Asked,
    segment_spots: Vec<[Spot; 2]>,
    point_spots: Vec<Spot>,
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
            beam: section.beam().clone(),
            asked,
            segments: segments.iter().map(|ends| ends.map(|end| placer.rounded(end))).collect(),
            points: points.iter().map(|&point| placer.rounded(point)).collect(),
            segment_spots: segments,
            point_spots: points,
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

    /// The [`segments`](Self::segments) without rounding, each worked out as it is asked for.
    pub fn exact_segments(&self) -> impl ExactSizeIterator<Item = [[Algebraic; 2]; 2]> {
        let place = exact_placer(self);
        self.segment_spots.iter().map(move |ends| ends.map(&place))
    }

    /// The [`points`](Self::points) without rounding, likewise.
    pub fn exact_points(&self) -> impl ExactSizeIterator<Item = [Algebraic; 2]> {
        self.point_spots.iter().copied().map(exact_placer(self))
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
