//! The entry point.

use std::fmt;
use std::sync::Arc;

use fewray_cancel::Cancellation;
use fewray_map::Map;
use fewray_plane::Pose;
use fewray_sensor::{OccupancyGrid, Reading};

use crate::error::{TrackError, finite};
use crate::estimate::Estimate;
use crate::field::table::Field;
use crate::field::{of_grid, of_map};
use crate::filter::belief::Belief;
use crate::novelty::{LEAST_NOVELTY, Memory};
use crate::options::Options;
use crate::shift::Shift;

/// Follows one robot through one drive; see the [crate] for an example.
///
/// It is `Send + Sync` and borrows nothing. Its clones share the prepared map.
#[derive(Clone)]
pub struct Tracker {
    field: Arc<Field>,
    options: Options,
    cancellation: Cancellation,
    belief: Belief,
    memory: Memory,
    /// The odometry when the belief was last updated.
    updated_at: Option<Pose>,
}

impl Tracker {
    /// Prepares a map whose edges are all walls.
    ///
    /// # Errors
    /// If the map or the start has no free space, or the map is [too large](TrackError::MapScale).
    pub fn new(map: &Map, options: &Options) -> Result<Self, TrackError> {
        Self::on(Arc::new(Field::new(of_map::draw(map)?)?), options)
    }

    /// Prepares an occupancy grid, on which beams pass through unknown cells.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn on_grid(grid: &OccupancyGrid, options: &Options) -> Result<Self, TrackError> {
        Self::on(Arc::new(Field::new(of_grid::draw(grid)?)?), options)
    }

    fn on(field: Arc<Field>, options: &Options) -> Result<Self, TrackError> {
        let (belief, memory) = (Belief::new(&field, options)?, Memory::default());
        Ok(Self {
            field,
            options: options.clone(),
            cancellation: Cancellation::new(),
            belief,
            memory,
            updated_at: None,
        })
    }

    /// A tracker for another drive, which shares this one's prepared map and cancellation.
    ///
    /// # Errors
    /// If the start has no free space.
    pub fn new_drive(&self, options: &Options) -> Result<Self, TrackError> {
        Ok(Self::on(self.field.clone(), options)?.with_cancellation(self.cancellation.clone()))
    }

    /// Makes steps stop with [`TrackError::Cancelled`] once `cancellation` is raised. With a new
    /// flag, the drive can go on from the last step that succeeded.
    #[must_use]
    pub fn with_cancellation(self, cancellation: Cancellation) -> Self {
        Self { cancellation, ..self }
    }

    /// The settings of this drive.
    pub fn options(&self) -> &Options {
        &self.options
    }

    /// Takes the pose that odometry gives, in a frame of its own, and what was read there: any
    /// number of readings, none included.
    ///
    /// # Errors
    /// If the odometry is not finite, or the step is cancelled. The tracker is then as it was.
    pub fn step(&mut self, odometry: Pose, readings: &[Reading]) -> Result<Estimate, TrackError> {
        let odometry = finite(odometry, TrackError::Odometry)?;
        if self.cancellation.is_cancelled() {
            return Err(TrackError::Cancelled);
        }
        let Self { field, options, cancellation, .. } = self;
        let mut shift = Shift::between(self.updated_at.unwrap_or(odometry), odometry);
        let news = self.memory.news(odometry, readings, options.sensor());
        // Without news, a short motion is only added to the last estimate.
        if !news.readings.is_empty() || shift.novelty() >= 2.0 * LEAST_NOVELTY {
            self.belief = self.belief.updated(field, options, shift, &news, cancellation)?;
            self.memory.remember(odometry, &news);
            (self.updated_at, shift) = (Some(odometry), Shift::default());
        }
        self.updated_at.get_or_insert(odometry);
        Ok(self.belief.estimate().after(shift, options.motion()))
    }
}

impl fmt::Debug for Tracker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tracker").field("options", &self.options).finish_non_exhaustive()
    }
}
