//! From the border of a region to rooms whose rings are simple and whose insides are connected.

use fewray_exact::Point;
use fewray_map::Room;

use super::arrangement::Arrangement;
use crate::rings::{edges, split_at_repeats};

/// Every piece of `border` must have the region on exactly one side.
pub(super) fn rooms(border: &Arrangement) -> Vec<Room> {
    let mut rooms: Vec<(Vec<Point>, Vec<Vec<Point>>)> = Vec::new();
    let mut room_of_piece = vec![0; border.pieces.len()];
    for ring in rings(border) {
        let points = ring.iter().map(|&piece| border.sites[start(border, piece)].point());
        // The first piece is the lowest at the ring's leftmost point. Under a hole's lies free
        // space, which reaches down to a piece of the same room.
        let lowest = &border.pieces[ring[0]];
        let room = if let Some(below) = lowest.below.filter(|_| lowest.weight < 0) {
            rooms[room_of_piece[below]].1.push(points.collect());
            room_of_piece[below]
        } else {
            rooms.push((points.collect(), Vec::new()));
            rooms.len() - 1
        };
        ring.iter().for_each(|&piece| room_of_piece[piece] = room);
    }
    rooms.into_iter().map(|(outer, holes)| Room::new(outer, holes)).collect()
}

/// The simple rings as lists of pieces, each from its earliest piece and in the order of those.
fn rings(border: &Arrangement) -> Vec<Vec<usize>> {
    // The piece that leaves a wedge of free space is just clockwise of the one that enters it.
    let mut next = vec![None; border.pieces.len()];
    for (site, fan) in border.fans.iter().enumerate() {
        for (&leaving, &entering) in edges(fan).filter(|&(&piece, _)| start(border, piece) == site)
        {
            next[entering] = Some(leaving);
        }
    }
    let mut rings = Vec::new();
    for first in 0..border.pieces.len() {
        let mut piece = first;
        let walk = std::iter::from_fn(|| next[piece].take().inspect(|&after| piece = after));
        rings.extend(split_at_repeats(walk, |&piece| start(border, piece)));
    }
    rings.retain(|ring| !ring.is_empty());
    for ring in &mut rings {
        let earliest = (0..ring.len()).min_by_key(|&position| ring[position]).unwrap_or(0);
        ring.rotate_left(earliest);
    }
    rings.sort_by_key(|ring| ring[0]);
    rings
}

/// The site at which a piece starts when it is walked with the region on its left.
fn start(border: &Arrangement, piece: usize) -> usize {
    let piece = &border.pieces[piece];
    piece.ends[usize::from(piece.weight < 0)]
}
