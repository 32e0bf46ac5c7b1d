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
    /// A cone is negative, NaN, or half a turn or more.
    #[error("a cone must be at least 0 and less than π radians (180°) wide, not {0} radians")]
    Cone(f64),
    /// A sensor's noise is not positive and finite, or its growth is negative or not finite.
    #[error("noise must be a positive, finite number and its growth at least 0, not {0}")]
    Noise(f64),
    /// A share of outliers is not strictly between 0 and 1.
    #[error("the share of outliers must be above 0 and below 1, not {0}")]
    Outliers(f64),
    /// An occupancy grid's cells do not make whole rows.
    #[error("an occupancy grid needs one or more whole rows, not {cells} cells in rows of {width}")]
    GridShape {
        /// The number of cells.
        cells: usize,
        /// The length of a row.
        width: usize,
    },
    /// An occupancy grid's resolution is not positive and finite, or its origin is not finite.
    #[error("an occupancy grid needs a positive, finite resolution and a finite origin, not {0}")]
    GridPlace(f64),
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

/// The width of a cone, if a beam can have it.
pub(crate) fn checked_cone(cone: f64) -> Result<f64, LocateError> {
    if (0.0..std::f64::consts::PI).contains(&cone) {
        Ok(cone)
    } else {
        Err(LocateError::Cone(cone))
    }
}
