//! Steps before the checks have said what their numbers mean.

use fewray_plane::Pose;

use super::beam::Beam;
use super::checks::Checks;
use super::step::Step;
use crate::error::ReadError;
use crate::warning::Warning;

pub(crate) struct RawStep {
    /// Without its readings.
    pub(crate) step: Step,
    /// Each with the pose that odometry gave when it was read.
    pub(crate) beams: Vec<(Beam, Pose)>,
}

/// A table or a bag.
pub(crate) trait RawSteps: Send {
    /// The next step. It is not asked again after `None` or an error.
    fn step(&mut self, checks: &mut Checks) -> Result<Option<RawStep>, ReadError>;

    fn progress(&self) -> Option<[usize; 2]>;

    /// Those that have not been taken yet.
    fn warnings(&mut self) -> &mut Vec<Warning>;
}
