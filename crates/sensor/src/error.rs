//! Why a reading, an option or a map cannot be used.

/// A value that the search cannot work with.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum LocateError {
    /// A bearing is NaN or infinite.
    #[error("a bearing must be a finite number, not {0}")]
    Bearing(f64),
    /// A range is zero, negative, NaN or infinite.
    #[error("a range must be a positive, finite number, not {0}")]
    Range(f64),
    /// A coordinate of a sensor is NaN or infinite.
    #[error("a sensor's x and y must be finite numbers, not {0}")]
    Sensor(f64),
    /// An error bound is zero, negative, NaN or infinite.
    #[error("an error bound must be a positive, finite number, not {0}")]
    ErrorBound(f64),
    /// No candidates were asked for.
    #[error("the number of best candidates must be at least 1")]
    NoCandidates,
    /// The map cannot be told from a point, or overflows, in `f64`.
    #[error(
        "the map is too large, too small or too far from the origin to be searched in floating \
         point; shift or scale its coordinates"
    )]
    MapScale,
}

/// Whether a length is above zero and finite.
pub fn is_positive(value: f64) -> bool {
    value > 0.0 && value.is_finite()
}
