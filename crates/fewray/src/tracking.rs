//! Following a moving robot.

use std::sync::Arc;

use fewray_sensor::OccupancyGrid;
use fewray_track::{Options, Tracker};

use crate::error::Error;
use crate::locator::Locator;
use crate::progress::Stage;
use crate::structures::Walls;

impl Locator {
    /// Gives the cells that the map was traced from, as
    /// [`LoadedMap::occupancy`](crate::io::LoadedMap::occupancy) has them. A tracker's beams then
    /// pass through unknown cells, which in the map are walls.
    #[must_use]
    pub fn with_occupancy(mut self, grid: OccupancyGrid) -> Self {
        self.walls = Arc::new(Walls { occupancy: Some(grid), ..Walls::default() });
        self
    }

    /// Sets whether the beams of [`locate`](Self::locate) too pass through the unknown cells of
    /// the [`occupancy`](Self::occupancy), if there is one. By default the map's edges stop them.
    #[must_use]
    pub fn with_through_unknown(mut self, through_unknown: bool) -> Self {
        self.through_unknown = through_unknown;
        self
    }

    /// The cells that were given with [`with_occupancy`](Self::with_occupancy).
    pub fn occupancy(&self) -> Option<&OccupancyGrid> {
        self.walls.occupancy.as_ref()
    }

    /// A tracker for one drive. The first call prepares the map, and all trackers share it. Their
    /// steps obey this locator's cancellation.
    ///
    /// ```
    /// use fewray::track::{Options, Reading, Status};
    /// use fewray::{Locator, Pose};
    ///
    /// let locator = Locator::new("POLYGON ((0 0, 10 0, 10 4, 6 4, 6 8, 0 8, 0 0))".parse()?)?;
    /// let mut tracker = locator.tracker(&Options::new())?;
    /// let estimate = tracker.step(Pose::new(0.0, 0.0, 0.0), &[Reading::new(0.0, 2.5)?])?;
    /// assert_eq!(estimate.status(), Status::Searching);
    /// # Ok::<(), fewray::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Track`] for a start with no free space or a map that cannot be tracked on, and
    /// [`Error::Cancelled`].
    pub fn tracker(&self, options: &Options) -> Result<Tracker, Error> {
        let prepare = || match self.occupancy() {
            Some(grid) => Tracker::on_grid(grid, &Options::new()),
            None => Tracker::new(&self.map, &Options::new()),
        };
        let build = || Ok(self.run(Stage::Index, prepare)??);
        let first = self.walls.tracker.get_or_build(self.cancellation.as_ref(), build)?;
        let cancellation = self.cancellation.clone().unwrap_or_default();
        Ok(first.new_drive(options)?.with_cancellation(cancellation))
    }
}
