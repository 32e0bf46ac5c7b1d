//! Cells from an occupancy grid.

use std::ops::Range;

use fewray_plane::internal::Vec2;
use fewray_sensor::{Occupancy, OccupancyGrid};

use super::frame::Frame;
use super::raster::{FINE, MARGIN, MAX_CELLS, Raster};
use crate::error::TrackError;

/// Coarser cells are split, since a wall is taken to be at the centres of its outer cells.
const COARSE: f64 = 0.075;

pub(crate) fn draw(grid: &OccupancyGrid) -> Result<Raster, TrackError> {
    let [columns, rows] = known_part(grid).ok_or(TrackError::NoFreeSpace)?;
    let (resolution, origin) = (grid.resolution(), grid.origin());
    let size = Vec2::new(columns.len() as f64, rows.len() as f64) * resolution;
    let least = (size.x * size.y / MAX_CELLS).sqrt().max(0.8 * FINE);
    // The raster's cells to one of the grid's: a whole number, or one over a whole number.
    let scale = if resolution < least {
        (least / resolution).ceil().recip()
    } else {
        (resolution / COARSE).ceil().min((resolution / least).floor())
    };
    let first = Vec2::new(columns.start as f64, rows.start as f64) * resolution;
    let corner = Frame::new(origin.position().into(), origin.heading()).point_to_map(first);
    let mut raster = Raster::new(corner, origin.heading(), size, resolution / scale)?;

    let covered = |index: usize| {
        let first = MARGIN + (index as f64 * scale) as usize;
        first..first + scale.ceil() as usize
    };
    let (width, mut occupied) = (raster.width, Vec::new());
    for (y, row) in
        grid.cells().chunks_exact(grid.width()).skip(rows.start).take(rows.len()).enumerate()
    {
        let mut x = 0;
        for run in row[columns.clone()].chunk_by(|a, b| a == b) {
            let (from, to) = (covered(x).start, covered(x + run.len() - 1).end);
            x += run.len();
            for cells in covered(y).map(|y| y * width + from..y * width + to) {
                match run[0] {
                    Occupancy::Free => raster.free[cells].fill(true),
                    Occupancy::Occupied => occupied.push(cells),
                    Occupancy::Unknown => {}
                }
            }
        }
    }

    // Only the surface of a solid is wall: a beam that ends deep inside has passed it.
    let cells = || occupied.iter().flat_map(Range::clone);
    let mut is_solid = vec![false; raster.free.len()];
    cells().for_each(|cell| (is_solid[cell], raster.free[cell]) = (true, false));
    for cell in cells() {
        if [cell - 1, cell + 1, cell - width, cell + width].iter().any(|&next| !is_solid[next]) {
            raster.distances[cell] = 0;
        }
    }
    raster.spread_distances();
    Ok(raster)
}

/// The columns and rows that hold every cell that is not unknown.
fn known_part(grid: &OccupancyGrid) -> Option<[Range<usize>; 2]> {
    let is_known = |cell: &Occupancy| *cell != Occupancy::Unknown;
    let spans = grid.cells().chunks_exact(grid.width()).enumerate().filter_map(|(y, row)| {
        Some([row.iter().position(is_known)?..row.iter().rposition(is_known)? + 1, y..y + 1])
    });
    spans.reduce(|a, b| [0, 1].map(|i| a[i].start.min(b[i].start)..a[i].end.max(b[i].end)))
}
