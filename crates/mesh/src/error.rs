//! Why a question has no answer.

use fewray_exact::{Point, Rational};

/// A point or a range from which nothing can be seen.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SightError {
    /// The point is in a hole, or outside every room.
    #[error("the point ({0}) is outside the map or inside an obstacle")]
    Outside(Box<Point>),
    /// A reading was asked for on an edge or a vertex.
    #[error("the point ({0}) is on a wall: a reading is taken strictly inside the map")]
    OnBoundary(Box<Point>),
    /// The range is 0 or less.
    #[error("the range must be greater than 0, but it is {0}")]
    Range(Box<Rational>),
}
