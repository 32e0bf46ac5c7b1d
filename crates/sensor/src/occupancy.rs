//! A map as cells, which tells walls from space that was never seen.

use std::fmt;
use std::sync::Arc;

use fewray_plane::Pose;

use crate::error::{LocateError, is_positive};

/// What is known of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Occupancy {
    /// A robot can stand in it, and beams pass.
    Free,
    /// It stops beams.
    Occupied,
    /// It was never seen: no robot is looked for in it, but beams pass.
    Unknown,
}

/// Square cells in rows, laid out as in a ROS `OccupancyGrid`. Its clones share the cells.
///
/// ```
/// # use fewray_plane::Pose;
/// # use fewray_sensor::{Occupancy::*, OccupancyGrid};
/// let cells = vec![Occupied, Free, Free, Occupied, Free, Unknown];
/// let grid = OccupancyGrid::new(cells, 3, 0.05, Pose::new(-1.0, 2.0, 0.0))?;
/// assert_eq!((grid.width(), grid.height()), (3, 2));
/// # Ok::<(), fewray_sensor::LocateError>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct OccupancyGrid {
    cells: Arc<Vec<Occupancy>>,
    width: usize,
    resolution: f64,
    origin: Pose,
}

impl OccupancyGrid {
    /// A grid of rows of `width` cells, each `resolution` wide.
    ///
    /// `origin` is the outer corner of the first cell. A row runs along its heading, and the next
    /// row is to the left, so the first row is the bottom of an image.
    ///
    /// # Errors
    /// Unless the cells make one or more whole rows, the resolution is positive and finite, and
    /// the origin is finite.
    pub fn new(
        cells: Vec<Occupancy>,
        width: usize,
        resolution: f64,
        origin: Pose,
    ) -> Result<Self, LocateError> {
        if cells.is_empty() || !cells.len().is_multiple_of(width) {
            return Err(LocateError::GridShape { cells: cells.len(), width });
        }
        if !is_positive(resolution) {
            return Err(LocateError::GridPlace(resolution));
        }
        match origin.to_array().into_iter().find(|part| !part.is_finite()) {
            Some(part) => Err(LocateError::GridPlace(part)),
            None => Ok(Self { cells: Arc::new(cells), width, resolution, origin }),
        }
    }

    /// The cells, row after row.
    pub fn cells(&self) -> &[Occupancy] {
        &self.cells
    }

    /// The number of cells in a row.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.cells.len() / self.width
    }

    /// The side of a cell, in map units.
    pub fn resolution(&self) -> f64 {
        self.resolution
    }

    /// The outer corner of the first cell, and the direction of the rows.
    pub fn origin(&self) -> Pose {
        self.origin
    }
}

impl fmt::Debug for OccupancyGrid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OccupancyGrid")
            .field("size", &[self.width, self.height()])
            .field("resolution", &self.resolution)
            .field("origin", &self.origin)
            .finish_non_exhaustive()
    }
}
