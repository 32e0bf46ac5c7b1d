//! The one error type.

use fewray_curves::{CrossError, ReadingError, ToleranceError, TooManySamples};
use fewray_exact::NumberError;
use fewray_io::{ExportError, ReadError};
use fewray_locate::LocateError;
use fewray_map::{MapError, MeasureError};
use fewray_mesh::SightError;
use fewray_track::TrackError;
use fewray_visibility::TooManyEdges;

use crate::memory::TooLarge;
use crate::profile_options::ProfileError;

/// Anything that Fewray can refuse. Each layer's error converts to it, so `?` works throughout.
///
/// ```
/// use fewray::{Error, Locator};
///
/// let locator = Locator::new("POLYGON ((0 0, 4 0, 0 3, 0 0))".parse()?)?;
/// assert!(matches!(locator.single("-1"), Err(Error::Reading(_))));
/// # Ok::<(), Error>(())
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text is not a number.
    #[error(transparent)]
    Number(#[from] NumberError),
    /// Rings do not bound a map.
    #[error(transparent)]
    Map(#[from] MapError),
    /// A file cannot be read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// An answer cannot be written.
    #[error(transparent)]
    Export(#[from] ExportError),
    /// A value is not a distance reading.
    #[error(transparent)]
    Reading(#[from] ReadingError),
    /// An answer cannot be evaluated to within a tolerance.
    #[error(transparent)]
    Tolerance(#[from] ToleranceError),
    /// Two antipodal answers cannot be crossed.
    #[error(transparent)]
    Cross(#[from] CrossError),
    /// A profile's range or steps are refused.
    #[error(transparent)]
    Profile(#[from] ProfileError),
    /// More poses were asked for than one call gives.
    #[error(transparent)]
    TooManySamples(#[from] TooManySamples),
    /// There is no reading at a point.
    #[error(transparent)]
    Measure(#[from] MeasureError),
    /// Nothing can be seen or reached from a point, or within a range.
    #[error(transparent)]
    Sight(#[from] SightError),
    /// A noisy reading, an option or the map does not suit the search.
    #[error(transparent)]
    Locate(#[from] LocateError),
    /// An option, a step or the map does not suit the tracker.
    #[error(transparent)]
    Track(TrackError),
    /// The map's structures would not fit in memory.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// A graph or a decomposition that was built without a locator passed its limit.
    #[error(transparent)]
    TooManyEdges(#[from] TooManyEdges),
    /// The work was stopped: see [`Locator::with_cancellation`](crate::Locator::with_cancellation).
    #[error("cancelled")]
    Cancelled,
}

impl From<TrackError> for Error {
    fn from(error: TrackError) -> Self {
        if error == TrackError::Cancelled { Self::Cancelled } else { Self::Track(error) }
    }
}
