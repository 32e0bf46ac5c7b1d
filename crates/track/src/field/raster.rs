//! Cells as they are drawn, and the distances that spread from their walls.

use fewray_plane::internal::Vec2;

use super::frame::Frame;
use crate::error::TrackError;

/// Distances are counted in fifths of a cell. A diagonal is then 7, and a byte reaches 51 cells.
pub(crate) const PER_CELL: u8 = 5;
const PER_DIAGONAL: u8 = 7;
/// The distance of whatever is far from all walls, or off the map.
pub(crate) const FAR: u8 = u8::MAX;
/// The cells of this distance or less cover a wall without a gap.
pub(crate) const ON_WALL: u8 = 3;

/// Cells on each side of the map, so that a beam may end a little beyond an outer wall.
pub(super) const MARGIN: usize = 16;
/// The side of a cell in metres, unless a grid has its own or the map is too large for it.
pub(super) const FINE: f64 = 0.025;
/// A larger map gets larger cells.
pub(super) const MAX_CELLS: f64 = (1 << 24) as f64;

pub(crate) struct Raster {
    pub frame: Frame,
    pub cell: f64,
    pub width: usize,
    pub distances: Vec<u8>,
    pub free: Vec<bool>,
}

impl Raster {
    /// Empty cells that cover a box of `size` from its `corner`, and a margin.
    pub(super) fn new(corner: Vec2, yaw: f64, size: Vec2, cell: f64) -> Result<Self, TrackError> {
        let is_resolved = corner.hypot() * f64::EPSILON < cell / 100.0;
        if !(cell <= 1.0 && is_resolved && size.x.max(size.y) < 4000.0) {
            return Err(TrackError::MapScale);
        }
        let [width, height] =
            size.to_array().map(|side| (side / cell).ceil() as usize + 2 * MARGIN);
        let first = Vec2::splat((0.5 - MARGIN as f64) * cell);
        let frame = Frame::new(Frame::new(corner, yaw).point_to_map(first), yaw);
        let (distances, free) = (vec![FAR; width * height], vec![false; width * height]);
        Ok(Self { frame, cell, width, distances, free })
    }

    /// Gives every cell its chamfer distance, which is from 1% under to 8% over the true one.
    pub(super) fn spread_distances(&mut self) {
        // The second sweep is the first on the cells turned by half a turn.
        for _ in 0..2 {
            sweep(&mut self.distances, self.width);
            self.distances.reverse();
        }
        // Points off the map are looked up in the outermost cells.
        let last = self.distances.len() / self.width - 1;
        for (y, row) in self.distances.chunks_exact_mut(self.width).enumerate() {
            if y == 0 || y == last {
                row.fill(FAR);
            }
            (row[0], row[self.width - 1]) = (FAR, FAR);
        }
    }
}

fn sweep(distances: &mut [u8], width: usize) {
    let mut rows = distances.chunks_exact_mut(width);
    let Some(mut below) = rows.next() else { return };
    for row in rows {
        let neighbours = below.iter().zip(&below[1..]).zip(&below[2..]);
        for (own, ((left, straight), right)) in row[1..].iter_mut().zip(neighbours) {
            let diagonal = left.min(right).saturating_add(PER_DIAGONAL);
            *own = diagonal.min(straight.saturating_add(PER_CELL)).min(*own);
        }
        let mut left = u32::from(FAR);
        for own in row.iter_mut() {
            left = u32::from(*own).min(left + u32::from(PER_CELL));
            *own = left as u8;
        }
        below = row;
    }
}
