//! The coordinates of the search.
//!
//! The origin is just outside the map's lower left corner and the unit is one cell of the distance
//! field, so every map has about the same size.

use fewray_plane::internal::Vec2;
use fewray_sensor::LocateError;

/// Free cells around the map. Not a round number, so that the centres of the search's boxes do not
/// fall on the walls of a map with round dimensions.
const MARGIN: f64 = std::f64::consts::SQRT_2;
pub(super) const MAX_SIDE: f64 = 8192.0;

/// Converts between the map's coordinates and the index's.
#[derive(Debug)]
pub(crate) struct Frame {
    origin: Vec2,
    /// The index's unit of length, in map units.
    pub unit: f64,
    /// The upper right corner of the indexed area.
    pub size: Vec2,
    /// Far more than the rounding error of any length that the search computes; every test that
    /// discards poses gives way by this much.
    pub slack: f64,
}

impl Frame {
    /// Around the vertices of all walls.
    pub(super) fn around(points: impl Iterator<Item = Vec2> + Clone) -> Result<Self, LocateError> {
        let low = points.clone().fold(Vec2::splat(f64::INFINITY), Vec2::min);
        let high = points.clone().fold(Vec2::splat(f64::NEG_INFINITY), Vec2::max);
        let extent = high - low;
        let side = extent.x.max(extent.y);

        let cells = (64 * points.count()).clamp(1 << 16, 1 << 22) as f64;
        let aspect = side / extent.x.min(extent.y);
        let unit = side / (cells * aspect).sqrt().min(MAX_SIDE);
        let size = extent * unit.recip() + Vec2::splat(2.0 * MARGIN);

        // Vertices were rounded where they lie in the map, which may be far from its origin. After
        // that a test takes a few dozen operations on numbers of a few times the index's size.
        let farthest = low.abs().max(high.abs());
        let placement = 8.0 * f64::EPSILON * farthest.x.max(farthest.y) / unit;
        let slack = placement + 4096.0 * f64::EPSILON * size.length();
        if !((1e-150..1e150).contains(&side) && slack < 0.1) {
            return Err(LocateError::MapScale);
        }
        Ok(Self { origin: low - Vec2::splat(MARGIN * unit), unit, size, slack })
    }

    pub(super) fn to_index(&self, point: Vec2) -> Vec2 {
        (point - self.origin) * self.unit.recip()
    }

    pub(crate) fn to_map(&self, point: Vec2) -> Vec2 {
        self.origin + point * self.unit
    }

    /// The corners of the map's bounding box.
    pub(crate) fn map_corners(&self) -> [Vec2; 2] {
        [Vec2::splat(MARGIN), self.size - Vec2::splat(MARGIN)]
    }
}
