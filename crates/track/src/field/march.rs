//! Following many rays to their first wall.

use super::raster::{ON_WALL, PER_CELL};
use super::table::{BATCH, Field};

/// A ray, in metres.
#[derive(Clone, Copy, Default)]
pub(crate) struct Ray {
    pub from: [f32; 2],
    /// A unit vector.
    pub along: [f32; 2],
    pub length: f32,
}

impl Ray {
    #[inline]
    pub(crate) fn between(from: [f32; 2], to: [f32; 2]) -> Self {
        let [x, y] = [to[0] - from[0], to[1] - from[1]];
        let length = (x * x + y * y).sqrt();
        Self { from, along: [x, y].map(|part| part / (length + f32::MIN_POSITIVE)), length }
    }

    #[inline]
    pub(crate) fn at(&self, distance: f32) -> [f32; 2] {
        [self.from[0] + self.along[0] * distance, self.from[1] + self.along[1] * distance]
    }
}

/// How far each of a batch of rays gets: to its first wall, or to its length or beyond. A ray also
/// stops at a wall that is within `spread` times the way that it has come.
///
/// A ray leaps by its distance to the nearest wall. All take one leap before any takes the next,
/// so that their lookups overlap and no branch depends on the map.
pub(crate) fn march(field: &Field, rays: &[Ray], spread: f32) -> [f32; BATCH] {
    let (unit, cell) = (field.unit(), field.cell);
    let on_wall = (f32::from(ON_WALL) + 0.5) * cell / f32::from(PER_CELL);
    let mut come = [cell; BATCH];
    let mut moving: [u8; BATCH] = std::array::from_fn(|ray| ray as u8);
    let mut count = rays.len();
    while count > 0 {
        let mut kept = 0;
        for slot in 0..count {
            let id = moving[slot];
            let (ray, way) = (&rays[usize::from(id)], &mut come[usize::from(id)]);
            let clearance = f32::from(field.distance(ray.at(*way))) * unit - *way * spread;
            // A chamfer distance can be 8% too long, and is that of the cell's centre. The least
            // leap is the least width of a wall's cells.
            let leap = 0.92 * clearance - 0.4 * cell;
            let leap = if leap > 0.7 * cell { leap } else { 0.7 * cell };
            let is_clear = clearance > on_wall;
            *way += leap * f32::from(u8::from(is_clear));
            moving[kept % BATCH] = id;
            kept += usize::from(is_clear & (*way < ray.length));
        }
        count = kept;
    }
    come
}
