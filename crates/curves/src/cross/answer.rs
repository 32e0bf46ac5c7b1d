//! What two antipodal pairs leave.

use super::stretch::Stretch;

/// The positions from which one heading gives one antipodal pair, and another heading a second.
///
/// **This answer is numerical**, unlike the two that it is made from. Curves that come within about
/// 2·10⁻¹³ of the map's size of each other count as meeting, and positions that close as one. Where
/// curves cross or touch, the position is right to the last digit of `f64`; where they touch with
/// equal curvature, or run between walls parallel to twelve digits, it is right to that resolution.
/// Curves that cross at a small angle magnify any error in the readings.
///
/// It takes O((k + p) log k) time for k curves of which p pairs have overlapping bounding boxes.
///
/// With the feature `serde` it is written as
/// `{points: [{position: [x, y], first: [heading], second: [heading]}], stretches: [{first, second}]}`,
/// where each side of a stretch is `{kind, end_poses, shape}`, the shape being its whole curve's.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct CrossAnswer {
    points: Vec<CrossPoint>,
    stretches: Vec<Stretch>,
}

impl CrossAnswer {
    pub(super) fn new(points: Vec<CrossPoint>, stretches: Vec<Stretch>) -> Self {
        Self { points, stretches }
    }

    /// The single positions, each once, sorted by x and then y. One that lies on a stretch is listed
    /// only if it has a heading that no stretch has there.
    pub fn points(&self) -> &[CrossPoint] {
        &self.points
    }

    /// Where the answers run together: one stretch for each two curves that do. Positions that give
    /// a pair at several headings, as in a corridor, are thus on several stretches.
    pub fn stretches(&self) -> &[Stretch] {
        &self.stretches
    }

    /// Whether no position gives both pairs.
    pub fn is_empty(&self) -> bool {
        self.points.is_empty() && self.stretches.is_empty()
    }
}

/// A position that gives both pairs.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct CrossPoint {
    position: [f64; 2],
    first: Vec<f64>,
    second: Vec<f64>,
}

impl CrossPoint {
    pub(super) fn new(position: [f64; 2], [first, second]: [Vec<f64>; 2]) -> Self {
        Self { position, first, second }
    }

    /// `[x, y]`.
    pub fn position(&self) -> [f64; 2] {
        self.position
    }

    /// Every heading that gives the first pair here, ascending from 0 to below 2π.
    pub fn first(&self) -> &[f64] {
        &self.first
    }

    /// Every heading that gives the second pair here, likewise.
    pub fn second(&self) -> &[f64] {
        &self.second
    }
}

/// Why two answers cannot be crossed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum CrossError {
    /// The answers are not about the same map.
    #[error("the two answers are about different maps")]
    DifferentMaps,
    /// A reading is below 10⁻⁹ of the map's size.
    #[error("a reading is past the limit of 1e-9 times the map's size; use a part of the map")]
    ReadingTooShort,
    /// More pairs of curves come near each other than the limit given here.
    #[error(
        "the answers pass the limit of {0} pairs of nearby curves; \
         use the output-sensitive method, or a simpler map"
    )]
    TooManyPairs(usize),
}
