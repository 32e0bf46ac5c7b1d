//! How a ring lies against a room.

use fewray_exact::{Point, Rational};
use fewray_map::{Containment, Map, Room};
use fewray_plane::internal::Vec2;

use crate::error::ReadError;
use crate::repair::repair;
use crate::rings::edges;

/// A room made fit for queries.
pub(crate) struct Ground {
    /// The inside of its outer ring.
    outline: Map,
    /// The same without its holes, if it has any.
    free: Option<Map>,
    max_crossings: u64,
}

/// What a ring's vertices, and points spread along its edges, say.
pub(crate) struct Overlap {
    /// None is outside the outer ring.
    pub(crate) is_within: bool,
    /// By length, as much is inside the outer ring as outside.
    pub(crate) is_half_within: bool,
    pub(crate) is_in_free_space: bool,
    /// All are on the room's own rings.
    pub(crate) is_on_walls: bool,
}

impl Ground {
    /// `None` if the room has no free space.
    pub(crate) fn new(room: &Room, max_crossings: u64) -> Result<Option<Self>, ReadError> {
        let sound = |room: Room| match Map::new(vec![room.clone()]) {
            Ok(map) => Ok(Some(map)),
            Err(_) => repair(vec![room], max_crossings).map(|rooms| Map::new(rooms).ok()),
        };
        let outline = sound(Room::new(room.outer().to_vec(), Vec::new()))?;
        let free = (!room.holes().is_empty()).then(|| sound(room.clone())).transpose()?;
        Ok(match (outline, free) {
            (None, _) | (_, Some(None)) => None,
            (Some(outline), free) => Some(Self { outline, free: free.flatten(), max_crossings }),
        })
    }

    pub(crate) fn overlap(&self, ring: &[Point]) -> Overlap {
        let mut overlap = Overlap {
            is_within: true,
            is_half_within: false,
            is_in_free_space: false,
            is_on_walls: !ring.is_empty(),
        };
        let (mut inside, mut outside) = (0.0, 0.0);
        for (from, to) in edges(ring) {
            let length = (Vec2::from(to.to_f64()) - Vec2::from(from.to_f64())).hypot();
            for eighths in [0, 1, 3, 5, 7] {
                let point = between(from, to, eighths);
                let place = self.outline.containment(&point);
                let free = self.free.as_ref().map_or(place, |free| free.containment(&point));
                overlap.is_within &= place != Containment::Outside;
                overlap.is_in_free_space |= free == Containment::Inside;
                overlap.is_on_walls &= free == Containment::Boundary;
                match place {
                    Containment::Inside if eighths > 0 => inside += length,
                    Containment::Outside if eighths > 0 => outside += length,
                    _ => {}
                }
            }
        }
        // A pillar that is centred on a wall is half inside, however its lengths are rounded.
        overlap.is_half_within = inside >= 0.99 * outside;
        overlap
    }

    /// Whether the ring covers any of the room, exactly.
    pub(crate) fn is_cut_by(&self, ring: &[Point]) -> Result<bool, ReadError> {
        let holed = self.outline.rooms().iter().map(|room| {
            Room::new(room.outer().to_vec(), [room.holes(), &[ring.to_vec()]].concat())
        });
        let rest = Map::new(repair(holed.collect(), self.max_crossings)?);
        Ok(rest.map_or(true, |rest| rest.area() < self.outline.area()))
    }
}

fn between(from: &Point, to: &Point, eighths: i64) -> Point {
    let share = Rational::from(eighths).checked_div(&Rational::from(8)).unwrap_or_default();
    Point::new(
        from.x() + &((to.x() - from.x()) * &share),
        from.y() + &((to.y() - from.y()) * &share),
    )
}
