//! Which of the spaces between walls are free.

use super::contour::{Segment, convex_hull, perimeter, sides};
use super::ends::jambs;
use super::gaps::Gaps;
use super::index::Areas;
use super::region::{Region, contours, difference, outers, total_area, union};
use super::thicken::thickened;

/// What bounds free space on the outside.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Outline {
    Closed,
    Bridged,
    ConvexHull,
}

pub(super) struct Space {
    pub(super) outline: Outline,
    pub(super) rooms: Vec<Region>,
    /// The enclosed spaces that are too narrow for rooms, unless all walls are double.
    pub(super) hollows: usize,
    /// The enclosed spaces that stand in a room.
    pub(super) pillars: usize,
}

/// Thick walls, measured in steps of the lattice.
pub(super) struct Walls {
    solid: Vec<Region>,
    pub(super) thickness: f64,
    /// What is narrower than this is the inside of a wall.
    pub(super) hollow: f64,
    are_double: bool,
}

impl Walls {
    pub(super) fn new(segments: &[Segment], thickness: f64, hollow: f64, are_double: bool) -> Self {
        let mut solid = union(&thickened(segments, thickness));
        if are_double {
            solid = union(contours(&solid).chain(&jambs(&solid, thickness, hollow)));
        }
        Self { solid, thickness, hollow, are_double }
    }

    /// The free space of rooms that the walls stand in.
    pub(super) fn space_in(&self, floor: &[Region]) -> Space {
        let faces = difference(contours(floor), contours(&self.solid));
        // The polygons have said that their narrow parts are free.
        let hollow = if self.are_double { self.hollow } else { self.thickness };
        self.sorted(faces, Outline::Closed, hollow, floor)
    }

    /// The free space that the walls enclose, or would if their outline had no gaps.
    pub(super) fn space(&self) -> Space {
        let mut floor = union(outers(&self.solid));
        let faces = difference(outers(&floor), contours(&self.solid));
        let mut best = self.sorted(faces, Outline::Closed, self.hollow, &[]);
        let hull = union([&convex_hull(outers(&floor).flatten().copied().collect())]);
        let is_little = |space: &Space| total_area(&space.rooms) < total_area(&hull) / 4.0;

        let max_width = 2.5 * self.thickness + if self.are_double { self.hollow } else { 0.0 };
        let gaps = Gaps::new(&self.solid, self.thickness);
        if let Some(closed) = gaps.closed(&floor, &hull, max_width, best.rooms.is_empty())
            && (!is_little(&best) || gaps.is_mostly_wall(&closed))
            && let Some(more) = self.more_than(&best, &closed, Outline::Bridged)
        {
            (best, floor) = (more, closed);
        }

        let length = |regions| outers(regions).map(|contour| perimeter(contour)).sum::<f64>();
        let leaves_most_out = is_little(&best) && length(&floor) > 1.5 * length(&best.rooms);
        let in_hull = leaves_most_out.then(|| self.more_than(&best, &hull, Outline::ConvexHull));
        in_hull.flatten().unwrap_or(best)
    }

    /// The space in `floor`, if there is more of it than in `known`. There is less where stray
    /// lines surround a building and make a pillar of it.
    fn more_than(&self, known: &Space, floor: &[Region], outline: Outline) -> Option<Space> {
        // A gap is closed along the middle of its wall, clear of the rounding at the wall's face.
        let edge: Vec<_> = outers(floor).flat_map(|contour| sides(contour)).collect();
        let rim = thickened(&edge, self.thickness);
        let faces = difference(outers(floor), contours(&self.solid).chain(&rim));
        let space = self.sorted(faces, outline, self.hollow, &[]);
        let gain = total_area(&space.rooms) - total_area(&known.rooms);
        (gain > self.thickness * self.thickness).then_some(space)
    }

    /// As among rings, a space directly inside a room is an obstacle, and any other is a room. The
    /// islands of `floor` are known to be rooms.
    fn sorted(
        &self,
        mut faces: Vec<Region>,
        outline: Outline,
        hollow: f64,
        floor: &[Region],
    ) -> Space {
        // Chinks where walls meet are not worth a word.
        faces.retain(|face| face.width() >= hollow.min(self.thickness));
        let all = faces.len();
        faces.retain(|face| face.width() >= hollow);
        let wide = faces.len();
        let holes = Areas::new(faces.iter().chain(floor).flat_map(|region| &region.holes));
        let is_room =
            |face: &&Region| holes.around((face.outer[0] + face.outer[1]) / 2.0).is_multiple_of(2);
        let rooms: Vec<Region> = faces.iter().filter(is_room).cloned().collect();
        let hollows = if self.are_double { 0 } else { all - wide };
        Space { outline, hollows, pillars: wide - rooms.len(), rooms }
    }
}
