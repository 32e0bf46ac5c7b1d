//! The loose ends of walls, and what closes the gaps at them.

use fewray_plane::internal::Vec2;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::contour::{Contour, left_of, straightened};
use super::index::SegmentIndex;
use super::region::{Region, contours, outers};

/// Where a wall's outline turns back on itself.
#[derive(Clone, Copy)]
struct End {
    middle: Vec2,
    /// Out of the wall.
    direction: Vec2,
    width: f64,
    /// How far the wall runs straight up to here.
    run: f64,
}

fn ends(contour: &Contour, max_width: f64) -> Vec<End> {
    let corners = straightened(contour);
    let end = |index: usize| {
        let [a, b, c, d] = [0, 1, 2, 3].map(|step| corners[(index + step) % corners.len()]);
        let (out, tip, back) = (b - a, c - b, c - d);
        let longer = if out.length() > back.length() { out } else { back };
        let (width, run) = (tip.length(), longer.length());
        let turns_back = out.cross(tip) > 0.0 && out.normalized().dot(back.normalized()) > 0.9;
        let end = End { middle: (b + c) / 2.0, direction: longer.normalized(), width, run };
        (turns_back && width <= max_width && width < run).then_some(end)
    };
    (0..corners.len()).filter_map(end).collect()
}

fn bar(from: Vec2, to: Vec2, width: f64) -> Contour {
    let side = left_of((to - from).normalized()) * (width / 2.0);
    vec![from - side, to - side, to + side, from + side]
}

/// Bars across the open ends of double walls whose faces are at most `hollow` apart.
pub(super) fn jambs(walls: &[Region], thickness: f64, hollow: f64) -> Vec<Contour> {
    let index = SegmentIndex::of(walls);
    let jamb = |end: End| {
        let from = end.middle - end.direction * (thickness / 2.0);
        let across = index.across(from, end.direction, [0.6 * end.width, hollow])?;
        Some(bar(from, from + across + across.normalized() * (thickness / 2.0), thickness))
    };
    contours(walls).flat_map(|contour| ends(contour, 1.5 * thickness)).filter_map(jamb).collect()
}

/// Bars that carry each wall on to the wall straight ahead, or else to the nearest end in front
/// that does not point away. Those that lie on the outline close its doors and windows.
pub(super) fn bridges(
    walls: &[Region],
    index: &SegmentIndex,
    thickness: f64,
    max_width: f64,
) -> Vec<Contour> {
    // A line that overshoots a corner points at no door.
    const REACH_PER_RUN: f64 = 20.0;
    const NEIGHBOURS: usize = 16;
    let ends: Vec<End> = outers(walls).flat_map(|contour| ends(contour, max_width)).collect();
    let by_place = ends.iter().map(|&end| GeomWithData::new(end.middle.to_array(), end));
    let by_place = RTree::bulk_load(by_place.collect());
    let inside = |end: &End| end.middle - end.direction * (thickness / 2.0);
    let bridge = |end: &End| {
        let (reach, clear) = (REACH_PER_RUN * end.run, end.middle + end.direction * 3.0);
        if let Some((distance, _)) = index.cast(clear, end.direction, reach) {
            let to = clear + end.direction * (distance + thickness / 4.0);
            return Some(bar(inside(end), to, end.width));
        }
        let faces = |other: &End| {
            let way = (other.middle - end.middle).normalized();
            way.dot(end.direction) > 0.2 && way.dot(other.direction) < 0.2
        };
        let near = by_place.nearest_neighbor_iter(end.middle.to_array()).take(NEIGHBOURS);
        let other = near.map(|found| found.data).find(faces)?;
        (end.middle.distance(other.middle) <= reach)
            .then(|| bar(inside(end), inside(&other), end.width.min(other.width)))
    };
    ends.iter().filter_map(bridge).collect()
}
