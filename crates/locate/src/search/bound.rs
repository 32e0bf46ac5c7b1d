//! Ruling out a box of poses, because too many readings miss in all of it.
//!
//! The cheap test consults only the distance field. The others follow each beam's tube through the
//! walls, and are as sharp as one likes for a small enough box.

use fewray_plane::internal::Vec2;

use super::box_tree::BoxId;
use super::node::Node;
use super::placed_box::PlacedBox;
use super::problem::Problem;
use crate::index::barrier;
use crate::index::segments::SegmentId;

/// Tubes that open wider than this seldom prove what the field cannot.
const WIDEST_USEFUL_SPREAD: f64 = 1.0 / 16.0;
/// The work of a test by the field, apart from its readings.
pub(super) const FIELD_WORK: usize = 16;
/// In a box that will be split, tubes are not asked for a wall at a beam's end that the field puts
/// within this many radii of one, nor for a barrier across a beam that is shorter than this many.
const SURELY_MET: f64 = 0.3;
const SELDOM_BLOCKED: f64 = 6.0;
/// Beams at an angle of this cosine are often stopped by the same barrier.
const SIDE_BY_SIDE: f64 = 0.98;

pub(super) fn tubes_pay(problem: &Problem, id: BoxId) -> bool {
    id.depth >= problem.tree.cluster_depth
        || problem.tree.level(id.depth).spread <= WIDEST_USEFUL_SPREAD
}

/// `None` if no pose of the box fits, by the tests that pay at its size, the cheapest first.
pub(super) fn prune(problem: &Problem, node: Node, outliers: usize) -> Option<Node> {
    let (id, readings) = (node.id, &problem.readings[..]);
    let placed = PlacedBox::new(problem, id);
    problem.work.spend(FIELD_WORK + 2 * readings.len());
    // A beam misses by at least the distance from its supposed end to the nearest wall.
    let mut node = node.sift(readings, outliers, |_, reading| {
        placed.clearance_of_end(reading) - problem.end_shift(reading, id.depth) >= reading.error
    })?;
    if !tubes_pay(problem, id) {
        let clearance = problem.index.floor().field.clearance(placed.position);
        return (clearance >= -placed.radius).then_some(node);
    }
    if placed.is_outside() {
        return None;
    }

    let barriers = problem.last_barriers(id.depth);
    node = node.sift(readings, outliers, |place, reading| {
        let stops =
            |&wall: &_| barrier::through(&placed.tube(reading), wall, reading.least()).is_some();
        barriers[place].update(|wall| wall.filter(stops));
        barriers[place].get().is_some()
    })?;
    let is_fine = id.depth >= problem.tree.bounds_depth;
    node = node.sift(readings, outliers, |_, reading| {
        let is_plain = reading.arm == 0.0 && reading.ends_on_axis();
        (is_fine || !is_plain || placed.clearance_of_end(reading) > SURELY_MET * placed.radius)
            && placed.meets_no_wall(reading)
    })?;
    // New barriers are dear and rare, so they are sought only where they may rule the box out.
    if !is_fine && node.far_off_count < outliers / 2 {
        return Some(node);
    }
    let mut last: Option<(Vec2, SegmentId)> = None;
    node.sift(readings, outliers, |place, reading| {
        if reading.half_cone > 0.0 && placed.has_wall_in_cone(reading) {
            return true;
        }
        if !is_fine && reading.range <= SELDOM_BLOCKED * placed.radius {
            return false;
        }
        let (tube, least) = (placed.tube(reading), reading.least());
        let found = last
            .filter(|(direction, _)| direction.dot(reading.direction) > SIDE_BY_SIDE)
            .and_then(|(_, wall)| barrier::through(&tube, wall, least))
            .or_else(|| barrier::find(&tube, [least; 2]));
        barriers[place].set(found.map(|barrier| barrier.wall));
        last = found.map(|barrier| (reading.direction, barrier.wall)).or(last);
        found.is_some()
    })
}

/// Whether a box has a part of the bounds' resolution that may hold a pose that fits.
pub(super) fn may_fit(problem: &Problem, node: Node, outliers: usize) -> bool {
    prune(problem, node, outliers).is_some_and(|node| {
        problem.work.is_cancelled()
            || node.id.depth >= problem.tree.bounds_depth
            || node.branch(&problem.tree).any(|child| may_fit(problem, child, outliers))
    })
}
