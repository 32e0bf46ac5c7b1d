//! What is known before the first step.

use fewray_plane::Pose;

use crate::error::{TrackError, deviation, finite};

/// Where the robot is at its first step. If the readings say otherwise, they win in time.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Start(pub(crate) Prior);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Prior {
    #[default]
    Anywhere,
    Near {
        pose: Pose,
        position: f64,
        heading: f64,
    },
    Within {
        low: [f64; 2],
        high: [f64; 2],
    },
}

impl Start {
    /// Anywhere in free space, facing any way.
    pub fn anywhere() -> Self {
        Self::default()
    }

    /// Near a pose in the map's frame, with the standard deviations of each coordinate and of the
    /// heading.
    ///
    /// # Errors
    /// Unless all is finite, and the deviations are at least 0.
    pub fn near(pose: Pose, position: f64, heading: f64) -> Result<Self, TrackError> {
        let pose = finite(pose, TrackError::Start)?;
        Ok(Self(Prior::Near { pose, position: deviation(position)?, heading: deviation(heading)? }))
    }

    /// In the free space of the box with these opposite corners, facing any way.
    ///
    /// # Errors
    /// Unless the corners are finite.
    pub fn within(corner: [f64; 2], opposite: [f64; 2]) -> Result<Self, TrackError> {
        for [x, y] in [corner, opposite] {
            finite(Pose::new(x, y, 0.0), TrackError::Start)?;
        }
        let [low, high] =
            [f64::min, f64::max].map(|end| [0, 1].map(|axis| end(corner[axis], opposite[axis])));
        Ok(Self(Prior::Within { low, high }))
    }
}
