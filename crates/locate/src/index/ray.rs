//! Casting one ray.

use fewray_plane::internal::Vec2;

use super::map_index::MapIndex;
use super::strip::Strip;
use crate::work::Work;

/// Where a beam meets a wall.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hit {
    pub range: f64,
    /// The unit vector from the sensor to that place.
    pub direction: Vec2,
    /// Across the wall there, of any length.
    pub normal: Vec2,
}

/// The first wall that a ray from free space crosses before the range `until`.
///
/// No pose is discarded on the word of a single ray, so this needs no outward rounding.
pub(crate) fn cast(
    index: &MapIndex,
    origin: Vec2,
    direction: Vec2,
    until: f64,
    work: &Work,
) -> Option<Hit> {
    let (mut first, mut range) = (None, until.min(index.frame.size.length()));
    index.walls.any(&Strip::new(origin, direction, [0.0, range], 0.0), work, |id| {
        let wall = index.walls.segments[id].seen_from(origin, direction);
        // Neighbours agree on the side of the vertex they share, so no ray slips between.
        let crossing = wall.crossing(0.0).filter(|&x| x > 0.0 && x < range);
        (first, range) = crossing.map_or((first, range), |x| (Some(id), x));
        false
    });
    first.map(|wall| Hit { range, direction, normal: index.walls.segments[wall].normal() })
}
