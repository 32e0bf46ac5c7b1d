//! Turns rings that cross or overlap into rooms, exactly.

mod arrangement;
mod assemble;
mod edge;
mod nest;
mod site;

use fewray_exact::Point;
use fewray_map::Room;

use self::arrangement::{Arrangement, TooManyCrossings};
use self::edge::{Edge, edges_of};
use self::site::Site;
use crate::error::ReadError;
use crate::limits::Limit;

pub(crate) use nest::nest;

/// The union, over the rooms, of the outer ring's inside minus the insides of its holes. A ring's
/// inside is what it winds round, so both lobes of a bow tie count. What has no area vanishes.
pub(crate) fn repair(rooms: Vec<Room>, max_crossings: u64) -> Result<Vec<Room>, ReadError> {
    Repair { crossings_left: max_crossings }
        .union(rooms)
        .map_err(|TooManyCrossings| Limit::Crossings.exceeded(max_crossings))
}

/// Each step returns a region as edges with the region on their left, so that it has winding
/// number 1 and regions can be added and subtracted by pooling their edges.
struct Repair {
    crossings_left: u64,
}

impl Repair {
    fn union(&mut self, rooms: Vec<Room>) -> Result<Vec<Room>, TooManyCrossings> {
        let mut edges = Vec::new();
        for room in rooms {
            edges.extend(self.free_space(room)?);
        }
        let border = self.region(edges, |winding| winding > 0)?;
        Ok(assemble::rooms(&Arrangement::new(border, &mut self.crossings_left)?))
    }

    fn free_space(&mut self, room: Room) -> Result<Vec<Edge>, TooManyCrossings> {
        let (outer, holes) = room.into_rings();
        let mut edges = self.inside(outer)?;
        if holes.is_empty() {
            return Ok(edges);
        }
        for hole in holes {
            edges.extend(self.inside(hole)?.into_iter().map(Edge::reversed));
        }
        self.region(edges, |winding| winding > 0)
    }

    fn inside(&mut self, ring: Vec<Point>) -> Result<Vec<Edge>, TooManyCrossings> {
        self.region(edges_of(&ring, 0), |winding| winding != 0)
    }

    fn region(
        &mut self,
        edges: Vec<Edge>,
        holds: fn(i64) -> bool,
    ) -> Result<Vec<Edge>, TooManyCrossings> {
        let Arrangement { sites, pieces, .. } = Arrangement::new(edges, &mut self.crossings_left)?;
        let sites: Vec<Site> = sites.into_iter().map(Site::reduced).collect();
        let border = pieces.iter().filter_map(|piece| {
            let [from, to] = piece.ends.map(|site| sites[site].clone());
            let edge = Edge { from, to, ring: piece.ring };
            match (holds(piece.winding_below), holds(piece.winding_below + piece.weight)) {
                (false, true) => Some(edge),
                (true, false) => Some(edge.reversed()),
                _ => None,
            }
        });
        Ok(border.collect())
    }
}
