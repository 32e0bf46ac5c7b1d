//! Cells from polygons.

use fewray_map::Map;
use fewray_map::internal::boundary;
use fewray_plane::internal::Vec2;

use super::raster::{FINE, MAX_CELLS, ON_WALL, PER_CELL, Raster};
use crate::error::TrackError;

pub(crate) fn draw(map: &Map) -> Result<Raster, TrackError> {
    let [low, high] = map.bounds().map(|corner| Vec2::from(corner.to_f64()));
    let size = high - low;
    let cell = (size.x * size.y / MAX_CELLS).sqrt().max(FINE);
    // Centred, so that the cells are as symmetric as the map.
    let covered = Vec2::from(size.to_array().map(|side| (side / cell).ceil() * cell));
    let mut raster = Raster::new(low - (covered - size) / 2.0, 0.0, size, cell)?;

    let (walls, frame) = (boundary(map), raster.frame);
    for edge in map.edge_ids() {
        let in_cells = |vertex| frame.point_to_field(walls.position(vertex).into()) / cell;
        let [start, end] = [walls.start(edge), walls.end(edge)].map(in_cells);
        draw_wall(&mut raster, start, end);
        mark_crossings(&mut raster, start, end);
    }
    raster.spread_distances();
    let mut is_inside = false;
    for (free, &distance) in raster.free.iter_mut().zip(&raster.distances) {
        is_inside ^= *free;
        *free = is_inside && distance > ON_WALL;
    }
    Ok(raster)
}

/// Gives the cells beside a wall their true distances, so that it may be slanted and of any width.
fn draw_wall(raster: &mut Raster, start: Vec2, end: Vec2) {
    let span = end - start;
    let steps = span.length().ceil().max(1.0);
    for step in 0..=steps as usize {
        let at = start + span * (step as f64 / steps);
        let [columns, rows] = at.to_array().map(|at| at as usize - 1..at as usize + 3);
        for (x, y) in rows.flat_map(|y| columns.clone().map(move |x| (x, y))) {
            let offset = Vec2::new(x as f64, y as f64) - start;
            let share = offset.dot(span) / span.dot(span).max(f64::MIN_POSITIVE);
            let gap = (offset - span * share.clamp(0.0, 1.0)).length();
            let own = &mut raster.distances[y * raster.width + x];
            *own = (*own).min((gap * f64::from(PER_CELL) + 0.45) as u8);
        }
    }
}

/// Flips, in each row that a wall crosses, the first cell beyond it. Every row has an even number.
fn mark_crossings(raster: &mut Raster, start: Vec2, end: Vec2) {
    for y in start.y.min(end.y).ceil() as usize..start.y.max(end.y).ceil() as usize {
        let x = start.x + (end.x - start.x) * ((y as f64 - start.y) / (end.y - start.y));
        raster.free[y * raster.width + x.ceil() as usize] ^= true;
    }
}
