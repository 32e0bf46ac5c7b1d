//! From traced borders to rooms in the world.

use fewray_exact::Point;
use fewray_exact::internal::Exact;
use fewray_map::Room;

use super::metadata::Metadata;
use super::simplify;
use super::trace::{Border, STEPS_PER_CELL, Spot};
use crate::rings::split_at_repeats;

/// The borders as they are, each with its room, cut into rings that do not touch themselves.
pub(super) fn staircases(borders: &[Border]) -> Vec<(usize, Vec<Spot>)> {
    let rings_of = |border: &Border| {
        let walk = border.corners.iter().map(|corner| corner.at.map(|at| at * STEPS_PER_CELL));
        let room = border.room;
        split_at_repeats(walk, |&at| at).into_iter().map(move |ring| (room, ring))
    };
    borders.iter().flat_map(rings_of).collect()
}

/// Gathers each room's rings, of which exactly one runs counter-clockwise.
pub(super) fn rooms(mut rings: Vec<(usize, Vec<Spot>)>, placement: &Placement) -> Vec<Room> {
    rings.sort_by_cached_key(|(room, ring)| (*room, !simplify::is_counter_clockwise(ring)));
    let place =
        |(_, ring): &(usize, Vec<Spot>)| ring.iter().map(|&at| placement.point(at)).collect();
    let room = |rings: &[_]| Room::new(place(&rings[0]), rings[1..].iter().map(place).collect());
    rings.chunk_by(|a, b| a.0 == b.0).map(room).collect()
}

/// The exact affine map from grid steps to the world, so that what is straight stays straight.
pub(super) struct Placement {
    origin: [Exact; 2],
    /// One step along the image's rows.
    step: [Exact; 2],
}

impl Placement {
    /// The yaw's cosine and sine are rounded to this many parts; right angles then come out exact.
    const PARTS: i64 = 1_000_000_000_000;

    pub(super) fn new(metadata: &Metadata) -> Self {
        let step = [metadata.yaw.cos(), metadata.yaw.sin()].map(|part| {
            let parts = Exact::from((part * Self::PARTS as f64).round() as i128);
            let whole = Exact::from(i128::from(Self::PARTS * STEPS_PER_CELL));
            Exact::from(&(parts * Exact::from(&metadata.resolution) / whole).to_rational())
        });
        Self { origin: [metadata.origin.x(), metadata.origin.y()].map(Exact::from), step }
    }

    fn point(&self, at: Spot) -> Point {
        let [u, v] = at.map(|steps| Exact::from(i128::from(steps)));
        let [cos, sin] = &self.step;
        let offset = [&u * cos - &v * sin, &u * sin + &v * cos];
        let [x, y] = [0, 1].map(|axis| (&self.origin[axis] + &offset[axis]).to_rational());
        Point::new(x, y)
    }
}
