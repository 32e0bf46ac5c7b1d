//! Finds the polygons that stand in the free space of others, and makes holes of them.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use fewray_exact::{Point, Rational};
use fewray_map::Room;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, Envelope, RTree};

use crate::error::{ReadError, ReadErrorKind};
use crate::overlap::{Ground, Overlap};
use crate::rings::signed_area;

/// Work is counted in looks at a pair of boxes. Only boxes that overlap by the thousand use it up.
const WORK_PER_VERTEX: usize = 3_000;
const SPARE_WORK: usize = 200_000_000;
/// Of testing the points of one edge against a room, or of one vertex in a repair.
const EDGE_WORK: usize = 500;

/// What the file says of its polygons.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Source {
    /// That each is an outer ring with its holes, so those that overlap a little are rooms.
    Polygons,
    /// Nothing, so a ring that reaches into a larger one is its hole.
    LooseRings,
}

pub(crate) struct Sorted {
    pub(crate) rooms: Vec<Room>,
    pub(crate) obstacles: usize,
    /// A vertex of the first obstacle.
    pub(crate) example: Option<Point>,
}

struct Polygon {
    room: Room,
    /// Of its outer ring.
    area: Rational,
    rough_area: f64,
    bounds: AABB<[f64; 2]>,
    /// The rooms in which it is an obstacle.
    hosts: Vec<usize>,
    is_obstacle: bool,
    is_settled: bool,
}

/// Goes from the largest polygon down. A room claims the obstacles in it. An obstacle swallows
/// those within it, and its own holes are rooms, which claim theirs back.
pub(crate) fn sort_out(
    rooms: Vec<Room>,
    source: Source,
    max_crossings: u64,
) -> Result<Sorted, ReadError> {
    let vertices: usize = rooms.iter().flat_map(Room::rings).map(<[Point]>::len).sum();
    let mut work_left = WORK_PER_VERTEX.saturating_mul(vertices).saturating_add(SPARE_WORK);
    let mut all: Vec<Polygon> = rooms.into_iter().map(Polygon::new).collect();
    let boxes = all
        .iter()
        .enumerate()
        .map(|(id, own)| GeomWithData::new(Rectangle::from_aabb(own.bounds), id));
    let boxes = RTree::bulk_load(boxes.collect());
    let mut spend = |work: usize| {
        work_left = work_left.checked_sub(work).ok_or_else(too_tangled)?;
        Ok(())
    };
    let mut queue: BinaryHeap<_> =
        all.iter().enumerate().map(|(id, own)| (own.area.clone(), Reverse(id))).collect();
    while let Some((_, Reverse(id))) = queue.pop() {
        all[id].is_settled = true;
        if all[id].is_obstacle {
            let (outer, holes) =
                std::mem::replace(&mut all[id].room, ring_alone(Vec::new())).into_rings();
            all[id].room = ring_alone(outer);
            for yard in holes.into_iter().map(ring_alone).map(Polygon::new) {
                queue.push((yard.area.clone(), Reverse(all.len())));
                all.push(yard);
            }
        }
        if all[id].is_obstacle && all[id].hosts.is_empty() {
            continue;
        }
        let mut ground = None;
        for other in boxes.locate_in_envelope_intersecting(all[id].bounds).map(|found| found.data) {
            let (host, guest) = (&all[id], &all[other]);
            spend(1)?;
            if !host.may_take(guest, source) {
                continue;
            }
            spend(EDGE_WORK * guest.room.outer().len())?;
            if ground.is_none() {
                ground = Some(Ground::new(&host.room, max_crossings)?);
            }
            let Some(Some(ground)) = &ground else { break };
            let overlap = ground.overlap(guest.room.outer());
            if host.is_obstacle {
                if overlap.is_within {
                    all[other].hosts.clear();
                }
            } else if host.claims(guest, &overlap, source)
                || (source == Source::LooseRings && {
                    spend(EDGE_WORK * host.room.outer().len())?;
                    ground.is_cut_by(guest.room.outer())?
                })
            {
                all[other].hosts.push(id);
                all[other].is_obstacle = true;
            }
        }
    }
    Ok(assembled(all))
}

impl Polygon {
    fn new(room: Room) -> Self {
        let area = signed_area(room.outer()).abs();
        let (rough_area, bounds) = (area.to_f64(), bounds(&room));
        Self {
            room,
            area,
            rough_area,
            bounds,
            hosts: Vec::new(),
            is_obstacle: false,
            is_settled: false,
        }
    }

    /// False if boxes and areas alone show that it can neither claim nor swallow the guest.
    fn may_take(&self, guest: &Self, source: Source) -> bool {
        let may_be_within = self.bounds.contains_envelope(&guest.bounds);
        let may_be_small = 4.0 * guest.rough_area <= self.rough_area;
        !guest.is_settled
            && match self.is_obstacle {
                true => guest.is_obstacle && may_be_within,
                false => {
                    may_be_within
                        || may_be_small
                        || guest.is_obstacle
                        || source == Source::LooseRings
                }
            }
    }

    /// An obstacle lies within the room, or is small and at least half in it, as a pillar in a wall.
    fn claims(&self, guest: &Self, overlap: &Overlap, source: Source) -> bool {
        let is_small = || &guest.area * &Rational::from(4) <= self.area;
        let fits =
            (overlap.is_within && guest.area < self.area) || (overlap.is_half_within && is_small());
        (overlap.is_in_free_space && (fits || guest.is_obstacle || source == Source::LooseRings))
            || (overlap.is_on_walls && fits)
    }
}

fn assembled(all: Vec<Polygon>) -> Sorted {
    let mut found = vec![Vec::new(); all.len()];
    let obstacles = || all.iter().filter(|own| own.is_obstacle);
    for obstacle in obstacles() {
        obstacle.hosts.iter().for_each(|&host| found[host].push(obstacle.room.outer().to_vec()));
    }
    let example = obstacles().find_map(|first| first.room.outer().first().cloned());
    let obstacles = obstacles().count();
    let rooms =
        all.into_iter().zip(found).filter(|(own, _)| !own.is_obstacle).map(|(own, found)| {
            let (outer, mut holes) = own.room.into_rings();
            // A file may give an obstacle both as a hole and as a polygon.
            let known: HashSet<_> = holes.iter().map(|hole| corners(hole)).collect();
            let new: Vec<_> =
                found.into_iter().filter(|ring| !known.contains(&corners(ring))).collect();
            holes.extend(new);
            Room::new(outer, holes)
        });
    Sorted { rooms: rooms.collect(), obstacles, example }
}

fn corners(ring: &[Point]) -> Vec<&Point> {
    let mut corners: Vec<_> = ring.iter().collect();
    corners.sort();
    corners
}

fn ring_alone(ring: Vec<Point>) -> Room {
    Room::new(ring, Vec::new())
}

/// Rounding keeps order, so boxes that meet still do.
fn bounds(room: &Room) -> AABB<[f64; 2]> {
    let corners: Vec<_> =
        room.outer().iter().map(|at| at.to_f64().map(|part| part.clamp(-1e100, 1e100))).collect();
    if corners.is_empty() { AABB::from_point([0.0; 2]) } else { AABB::from_points(&corners) }
}

fn too_tangled() -> ReadError {
    let message = "too many polygons overlap to tell rooms from obstacles; give the obstacles as holes of their rooms";
    ReadError::new(ReadErrorKind::Geometry, message)
}
