//! A bounding-volume hierarchy over the edges, in grid units.
//!
//! It decides nothing: it only skips boxes that a ray or a disc is sure to miss. Every number in a box test
//! is at most twice the grid's extent and comes from a few dozen roundings, so the test errs by
//! less than 2⁻⁴⁶ of the extent. A box is skipped only if it is missed by 2⁻⁴⁰ of it, and by twice
//! what the ray's origin may be off.

use crate::EdgeId;
use crate::outline::Outline;

const LEAF_SIZE: usize = 4;
const MARGIN: f64 = 1.0 / (1u64 << 40) as f64;

/// A balanced tree. Node `i` has the children `2i + 1` and `2i + 2`, which halve its edges.
pub(crate) struct Bvh {
    boxes: Vec<Bounds>,
    edges: Vec<EdgeId>,
    margin: f64,
}

#[derive(Clone, Copy)]
struct Bounds {
    low: [f64; 2],
    high: [f64; 2],
}

/// A ray in rounded numbers. The larger component of its direction is from ½ to 1 in size.
#[derive(Clone, Copy)]
pub(crate) struct RoughRay {
    pub(crate) origin: [f64; 2],
    pub(crate) direction: [f64; 2],
    /// The sum of the errors that the origin's coordinates may have.
    pub(crate) slack: f64,
}

impl Bvh {
    /// Takes O(n log n) time.
    pub(crate) fn new(outline: &Outline) -> Self {
        let point = |vertex| Bounds::of_point(outline.grid.coordinates(vertex));
        let bounds = |edge| point(outline.start(edge)).union(point(outline.end(edge)));
        let mut items: Vec<_> = outline.edge_ids().map(|edge| (bounds(edge), edge)).collect();
        let leaves = items.len().div_ceil(LEAF_SIZE).next_power_of_two();
        let mut boxes = vec![Bounds::EMPTY; 2 * leaves - 1];
        build(&mut boxes, 0, &mut items);
        // Where the grid's words are rounded, each coordinate is off by up to one unit more.
        let rounding = if outline.grid.words().is_some() { 0.0 } else { 4.0 };
        let margin = boxes[0].high[0].max(boxes[0].high[1]) * MARGIN + rounding;
        Self { boxes, edges: items.into_iter().map(|(_, edge)| edge).collect(), margin }
    }

    /// Calls `visit` on every edge that the ray may meet, roughly from near to far. It returns a
    /// bound on the ray's parameter, past which edges no longer matter.
    ///
    /// A ray that starts clear of the map's bounding box visits nothing.
    pub(crate) fn walk(&self, ray: RoughRay, visit: impl FnMut(EdgeId) -> f64) {
        let Bounds { low, high } = self.boxes[0];
        let margin = self.margin + 2.0 * ray.slack;
        let within =
            |axis: usize| (low[axis] - margin..=high[axis] + margin).contains(&ray.origin[axis]);
        if within(0) && within(1) {
            Walk { bvh: self, ray, margin, reach: f64::INFINITY, visit }.descend(0, &self.edges);
        }
    }

    /// Adds to `found` every edge within `radius` of a point, and some others. It gives up, and
    /// returns `false`, rather than open more than `max_boxes`.
    pub(crate) fn near(
        &self,
        centre: [f64; 2],
        radius: f64,
        max_boxes: usize,
        found: &mut Vec<EdgeId>,
    ) -> bool {
        let mut pending = vec![(0, &self.edges[..])];
        for _ in 0..max_boxes {
            let Some((node, edges)) = pending.pop() else { return true };
            if edges.len() <= LEAF_SIZE {
                found.extend(edges);
                continue;
            }
            let (first, second) = edges.split_at(edges.len() / 2);
            for (child, edges) in [(2 * node + 1, first), (2 * node + 2, second)] {
                if self.boxes[child].distance_to(centre) <= radius + self.margin {
                    pending.push((child, edges));
                }
            }
        }
        pending.is_empty()
    }
}

fn build(boxes: &mut [Bounds], node: usize, items: &mut [(Bounds, EdgeId)]) {
    boxes[node] = items.iter().fold(Bounds::EMPTY, |all, item| all.union(item.0));
    if items.len() <= LEAF_SIZE {
        return;
    }
    // Centres, since a few long walls would otherwise choose the axis at every level.
    let centres = items.iter().map(|item| Bounds::of_point(item.0.centre()));
    let [width, height] = centres.fold(Bounds::EMPTY, Bounds::union).half_size();
    let (axis, middle) = (usize::from(height > width), items.len() / 2);
    items.select_nth_unstable_by(middle, |a, b| a.0.centre()[axis].total_cmp(&b.0.centre()[axis]));
    let (first, second) = items.split_at_mut(middle);
    build(boxes, 2 * node + 1, first);
    build(boxes, 2 * node + 2, second);
}

struct Walk<'a, Visit> {
    bvh: &'a Bvh,
    ray: RoughRay,
    margin: f64,
    /// How far ahead edges still matter, as a dot product with the direction.
    reach: f64,
    visit: Visit,
}

impl<Visit: FnMut(EdgeId) -> f64> Walk<'_, Visit> {
    fn descend(&mut self, node: usize, edges: &[EdgeId]) {
        if edges.len() <= LEAF_SIZE {
            let [dx, dy] = self.ray.direction;
            for &edge in edges {
                self.reach = (self.visit)(edge) * (dx * dx + dy * dy);
            }
            return;
        }
        let (first, second) = edges.split_at(edges.len() / 2);
        let [a, b] = [(2 * node + 1, first), (2 * node + 2, second)]
            .map(|(child, edges)| (self.entry(self.bvh.boxes[child]), child, edges));
        for (entry, child, edges) in if a.0 <= b.0 { [a, b] } else { [b, a] } {
            if entry.is_some_and(|entry| entry <= self.reach) {
                self.descend(child, edges);
            }
        }
    }

    /// A lower bound on how far ahead the box begins, or `None` if the ray is sure to miss it.
    fn entry(&self, bounds: Bounds) -> Option<f64> {
        let RoughRay { origin, direction: [dx, dy], .. } = self.ray;
        let (centre, [half_x, half_y]) = (bounds.centre(), bounds.half_size());
        let (x, y) = (centre[0] - origin[0], centre[1] - origin[1]);
        let (ahead, aside) = (dx * x + dy * y, dx * y - dy * x);
        let depth = dx.abs() * half_x + dy.abs() * half_y + self.margin;
        let width = dx.abs() * half_y + dy.abs() * half_x + self.margin;
        (aside.abs() <= width && ahead >= -depth).then_some(ahead - depth)
    }
}

impl Bounds {
    const EMPTY: Self = Self { low: [f64::INFINITY; 2], high: [f64::NEG_INFINITY; 2] };

    fn of_point(point: [f64; 2]) -> Self {
        Self { low: point, high: point }
    }

    fn union(self, other: Self) -> Self {
        Self {
            low: [0, 1].map(|axis| self.low[axis].min(other.low[axis])),
            high: [0, 1].map(|axis| self.high[axis].max(other.high[axis])),
        }
    }

    fn distance_to(self, point: [f64; 2]) -> f64 {
        let gap = |axis: usize| (self.low[axis] - point[axis]).max(point[axis] - self.high[axis]);
        (gap(0).max(0.0).powi(2) + gap(1).max(0.0).powi(2)).sqrt()
    }

    fn centre(self) -> [f64; 2] {
        [0, 1].map(|axis| (self.low[axis] + self.high[axis]) / 2.0)
    }

    fn half_size(self) -> [f64; 2] {
        [0, 1].map(|axis| (self.high[axis] - self.low[axis]) / 2.0)
    }
}
