//! Why a tracker cannot start or take a step.

use fewray_plane::Pose;

/// A value that the tracker cannot work with. A step that fails changes nothing.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum TrackError {
    /// A part of an odometry pose is NaN or infinite.
    #[error("odometry's x, y and heading must be finite numbers, not {0}")]
    Odometry(f64),
    /// A part of a start pose or region is NaN or infinite.
    #[error("a start must be given by finite numbers, not {0}")]
    Start(f64),
    /// A standard deviation is negative, NaN or infinite.
    #[error("a standard deviation must be a finite number of at least 0, not {0}")]
    Deviation(f64),
    /// There is no free space at the start.
    #[error("the start is outside the map's free space; give it in the map's frame and units")]
    StartOutside,
    /// The map has no free space.
    #[error("the map has no free space that is wide enough for a robot")]
    NoFreeSpace,
    /// The map is 4 km long or more, or so far from the origin that `f64` blurs it.
    #[error(
        "the map is too large or too far from the origin to be tracked on; its unit must be the \
         metre"
    )]
    MapScale,
    /// The step was stopped: see [`Tracker::with_cancellation`](crate::Tracker::with_cancellation).
    #[error("cancelled")]
    Cancelled,
}

pub(crate) fn finite(pose: Pose, error: fn(f64) -> TrackError) -> Result<Pose, TrackError> {
    pose.to_array().into_iter().find(|part| !part.is_finite()).map(error).map_or(Ok(pose), Err)
}

pub(crate) fn deviation(value: f64) -> Result<f64, TrackError> {
    if value >= 0.0 && value.is_finite() { Ok(value) } else { Err(TrackError::Deviation(value)) }
}
