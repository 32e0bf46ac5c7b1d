//! Names for critical lengths, and how they compare with a reading.

use std::cmp::Ordering;

use fewray_exact::internal::{
    Approx, Field, Span, chord_length, length_from_square, scaled_length, squared_enclosure,
};
use fewray_map::Length;
use fewray_map::internal::Boundary;

use crate::query_length::QueryLength;
use crate::spoke::{Least, Spoke};

/// A length, named by the features that give it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Chord {
    /// From one vertex to another.
    Between(Span),
    /// A spoke at a heading.
    At(Spoke, Span),
    /// A spoke at the heading where it is shortest.
    Shortest(Spoke),
}

impl Chord {
    /// The length of a span, under one name for both its directions.
    #[inline]
    pub fn between(Span { from, to }: Span) -> Self {
        Self::Between(Span::new(from.min(to), from.max(to)))
    }

    /// A spoke at a heading, under the name that the other spokes along the same chord most likely
    /// get too. Equal names spare an exact comparison; nothing else depends on them.
    #[inline]
    pub fn at(boundary: &Boundary, spoke: Spoke, heading: Span) -> Self {
        if spoke.vertex != heading.from && spoke.vertex != heading.to {
            return Self::At(spoke, heading);
        }
        let end_on = |edge| {
            let edge = boundary.span(edge);
            [spoke.vertex, heading.from, heading.to]
                .into_iter()
                .find(|&end| end == edge.from || end == edge.to)
        };
        let vertex = match (end_on(spoke.ceiling), end_on(spoke.floor)) {
            (Some(a), Some(b)) => return Self::between(Span::new(a, b)),
            (Some(end), None) | (None, Some(end)) => end,
            (None, None) => heading.from.min(heading.to),
        };
        // Any edge at the vertex will do for the side of length 0, and either direction.
        let own = boundary.outgoing(boundary.corners_at(vertex)[0]);
        let name = |edge| if end_on(edge).is_some() { own } else { edge };
        let spoke = Spoke { vertex, ceiling: name(spoke.ceiling), floor: name(spoke.floor) };
        if heading.from < heading.to {
            Self::At(spoke, heading)
        } else {
            Self::At(spoke.flipped(), heading.reversed())
        }
    }

    /// Encloses the square, in grid units, to a relative error of [`Self::SHARPNESS`] unless it is
    /// too small for an `f64`.
    #[inline(always)]
    pub fn estimate(self, boundary: &Boundary) -> Approx {
        let quick = match self.square::<f64>(boundary) {
            // Nothing cancels in these, and they have at most five inputs.
            Least::Square(square) => Approx::new(square, square * (Self::SHARPNESS / 4.0)),
            Least::Philo(_) => self.estimate_philo(boundary),
        };
        if quick.is_within(Self::SHARPNESS) { quick } else { self.estimate_exactly(boundary) }
    }

    #[inline(never)]
    fn estimate_philo(self, boundary: &Boundary) -> Approx {
        match self.square::<Approx>(boundary) {
            Least::Square(square) => square,
            Least::Philo(wedge) => wedge.least_square(),
        }
    }

    #[cold]
    fn estimate_exactly(self, boundary: &Boundary) -> Approx {
        squared_enclosure(&self.on_grid(boundary))
    }

    /// 2⁻³⁸. Callers order lengths whose estimates are further apart without comparing them.
    pub const SHARPNESS: f64 = 16384.0 * f64::EPSILON;

    /// The length in grid units.
    pub fn on_grid(self, boundary: &Boundary) -> Length {
        match self.square(boundary) {
            Least::Square(square) => length_from_square(square),
            Least::Philo(wedge) => chord_length(wedge),
        }
    }

    /// The length in map units.
    pub fn length(self, boundary: &Boundary) -> Length {
        scaled_length(&self.on_grid(boundary), boundary.grid().frame().unit())
    }

    /// How the length compares with a reading, exactly.
    #[inline]
    pub fn cmp_reading(self, boundary: &Boundary, reading: &QueryLength) -> Ordering {
        let filtered = (self.estimate(boundary) - reading.square()).sign();
        filtered.unwrap_or_else(|| self.on_grid(boundary).cmp(reading.on_grid()))
    }

    #[inline(always)]
    fn square<F: Field>(self, boundary: &Boundary) -> Least<F> {
        match self {
            Self::Between(span) => Least::Square(boundary.grid().dot(span, span)),
            Self::At(spoke, heading) => Least::Square(spoke.square_at(boundary, heading)),
            Self::Shortest(spoke) => spoke.least(boundary),
        }
    }
}
