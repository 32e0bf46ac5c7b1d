//! The one error type.

use fewray_curves::{ReadingError, ToleranceError};
use fewray_exact::NumberError;
use fewray_io::ReadError;
use fewray_locate::LocateError;
use fewray_map::{MapError, MeasureError};

use crate::TooLarge;

/// Anything that Fewray can refuse. Each layer's error converts to it, so `?` works throughout.
///
/// ```
/// use fewray::{Error, Locator};
///
/// let locator = Locator::new("POLYGON ((0 0, 4 0, 0 3, 0 0))".parse()?)?;
/// assert!(matches!(locator.single("-1"), Err(Error::Reading(_))));
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text is not a number.
    #[error(transparent)]
    Number(#[from] NumberError),
    /// Rings do not bound a map.
    #[error(transparent)]
    Map(#[from] MapError),
    /// A coordinate is beyond ±10¹⁵⁰, where answers could not be evaluated in `f64`.
    #[error("a coordinate of the map is past the limit of ±1e150; use other units")]
    MapOutOfRange,
    /// A file cannot be read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// A value is not a distance reading.
    #[error(transparent)]
    Reading(#[from] ReadingError),
    /// An answer cannot be evaluated to within a tolerance.
    #[error(transparent)]
    Tolerance(#[from] ToleranceError),
    /// There is no reading at a point.
    #[error(transparent)]
    Measure(#[from] MeasureError),
    /// A noisy reading, an option or the map does not suit the search.
    #[error(transparent)]
    Locate(#[from] LocateError),
    /// The map's structures would not fit in memory.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
}
