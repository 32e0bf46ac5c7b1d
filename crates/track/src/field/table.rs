//! Looking cells up.

use super::cell_set::CellSet;
use super::frame::Frame;
use super::raster::{PER_CELL, Raster};
use crate::error::TrackError;

/// How many poses are worked on together: enough for vector instructions, and few enough to stay
/// in the nearest cache.
pub(crate) const BATCH: usize = 256;

/// How far from a wall a beam is still taken to end on it, when poses are drawn from a reading.
const BAND: f32 = 0.12;

/// A prepared map. It takes two bytes a cell.
pub(crate) struct Field {
    pub frame: Frame,
    /// The side of a cell, in metres.
    pub cell: f32,
    pub width: usize,
    pub distances: Vec<u8>,
    pub is_free: Vec<bool>,
    pub free: CellSet,
    /// The cells near walls, which are those up to `band_edge`.
    pub band: CellSet,
    pub band_edge: u8,
    /// The last column and row.
    last: [f32; 2],
    per_metre: f32,
}

impl Field {
    pub(crate) fn new(raster: Raster) -> Result<Self, TrackError> {
        let Raster { frame, width, distances, free: is_free, .. } = raster;
        let cell = raster.cell as f32;
        let band_edge = ((BAND / cell * f32::from(PER_CELL)) as u8).max(PER_CELL);
        let free = CellSet::new(&is_free, width, cell, |&is_free| is_free);
        let band = CellSet::new(&distances, width, cell, |&distance| distance <= band_edge);
        if free.is_empty() {
            return Err(TrackError::NoFreeSpace);
        }
        let last = [width, distances.len() / width].map(|count| (count - 1) as f32);
        let per_metre = cell.recip();
        Ok(Self { frame, cell, width, distances, is_free, free, band, band_edge, last, per_metre })
    }

    /// The cell at a point, or the nearest one if it is off the map.
    #[inline]
    pub(crate) fn index(&self, [x, y]: [f32; 2]) -> usize {
        let [x, y] =
            [nearest(x * self.per_metre, self.last[0]), nearest(y * self.per_metre, self.last[1])];
        (y * self.width as u32 + x) as usize
    }

    /// The distance from a point to the nearest wall, in [`unit`](Self::unit)s.
    #[inline]
    pub(crate) fn distance(&self, point: [f32; 2]) -> u8 {
        self.distances[self.index(point)]
    }

    /// The unit of the distances, in metres.
    #[inline]
    pub(crate) fn unit(&self) -> f32 {
        self.cell / f32::from(PER_CELL)
    }

    /// No two cells are further apart, in metres.
    pub(crate) fn diameter(&self) -> f32 {
        self.last[0].hypot(self.last[1]) * self.cell
    }
}

/// The nearest whole number from 0 to `last`, and 0 for NaN. Unlike a cast, it becomes a few vector
/// instructions: from 2²³ on, the low bits of an `f32` count whole numbers.
#[inline]
fn nearest(value: f32, last: f32) -> u32 {
    let value = if value > 0.0 { value } else { 0.0 };
    let value = if value < last { value } else { last };
    (value + 8_388_608.0).to_bits() & 0x7f_ffff
}
