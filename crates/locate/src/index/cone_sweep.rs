//! For one narrow cone of directions, how far a beam can go from anywhere in the map.
//!
//! The map is seen along the cone's axis and ruled into *lanes* along it and *columns* across it.
//! Columns are grouped into *slabs*, over which a beam drifts by less than a lane. Within a slab, a
//! beam is filed under the lane that its line is in at the slab's middle. Each column then follows
//! from the next, so one pass against the beams' direction does the whole map.

use fewray_plane::internal::Vec2;

use super::lane_crossings::LaneCrossings;
use super::outline::Outline;
use super::rings::Ring;
use super::segments::Segment;

/// Lanes and columns to the side of one square of the table.
const LANES: f64 = 4.0;
pub(super) const COLUMNS: f64 = 3.0;
/// Every test gives way by this share of a lane or a column, for rounding.
pub(super) const SLACK: f64 = 0.01;
/// Empty lanes and columns around the map.
const BORDER: f64 = 12.0;

/// Beams end between these numbers of columns ahead; a `farthest` of 255 stands for any number.
#[derive(Clone, Copy)]
pub(super) struct Ends {
    pub nearest: u8,
    pub farthest: u8,
}

impl Ends {
    pub(super) const NOWHERE: Self = Self { nearest: u8::MAX, farthest: 0 };
    /// For beams that leave an open map.
    const NEVER: Self = Self { nearest: u8::MAX, farthest: u8::MAX };
}

/// Points have their column as x and their lane as y.
#[derive(Default)]
pub(super) struct ConeSweep {
    axis: Vec2,
    scale: Vec2,
    shift: Vec2,
    /// The most lanes that a beam drifts in a column.
    drift: f64,
    slab: usize,
    lanes: usize,
    /// By column and lane, the [`Ends`] of the beams that enter the column in free space.
    nearest: Vec<u8>,
    farthest: Vec<u8>,
}

impl ConeSweep {
    /// Turns to the cone about `axis` whose half angle has the tangent `spread`, over a table of
    /// `size` with squares of `side`.
    pub(super) fn aim(&mut self, axis: Vec2, spread: f64, size: Vec2, side: f64) {
        (self.axis, self.shift) = (axis, Vec2::default());
        self.scale = Vec2::new(COLUMNS, LANES) * side.recip();
        let corners = [[0.0, 0.0], [size.x, 0.0], [0.0, size.y], [size.x, size.y]];
        let corners = corners.map(|corner| self.see(corner.into()));
        self.shift = Vec2::splat(BORDER) - corners.into_iter().fold(corners[0], Vec2::min);
        let top = corners.into_iter().fold(corners[0], Vec2::max) + self.shift;

        self.drift = spread * LANES / COLUMNS;
        self.slab = ((1.0 - SLACK) / self.drift) as usize;
        self.lanes = (top.y + BORDER) as usize;
        for states in [&mut self.nearest, &mut self.farthest] {
            states.clear();
            states.resize((top.x + BORDER) as usize * self.lanes, u8::MAX);
        }
    }

    fn see(&self, point: Vec2) -> Vec2 {
        let seen = point.seen_along(self.axis);
        Vec2::new(seen.x * self.scale.x, seen.y * self.scale.y) + self.shift
    }

    pub(super) fn run(&mut self, walls: &Outline, rings: &[Ring]) {
        for (_, wall) in walls.segments.iter() {
            self.mark_target(Segment { start: self.see(wall.start), end: self.see(wall.end) });
        }
        rings.iter().for_each(|ring| self.mark_barriers(ring));
        self.propagate(if walls.is_enclosed { Ends::NOWHERE } else { Ends::NEVER });
    }

    /// Sets `nearest` to 0 wherever a beam may end on the front of a wall.
    fn mark_target(&mut self, wall: Segment) {
        let span = wall.span();
        if span.y + self.drift * span.x.abs() < -SLACK {
            return;
        }
        // A beam is never more than half a lane outside the one it is filed under.
        let (low, high, reach) = (wall.start.min(wall.end), wall.start.max(wall.end), 0.5 + SLACK);
        for lane in index(low.y - reach)..index(high.y + reach) + 1 {
            let [a, b] = match span.y.abs() < 1.0 {
                true => [low.x, high.x],
                false => [lane as f64 - reach, lane as f64 + 1.0 + reach].map(|y| wall.x_at(y)),
            };
            for column in index(a.min(b) - SLACK)..index(a.max(b) + SLACK) + 1 {
                self.nearest[column * self.lanes + lane] = 0;
            }
        }
    }

    /// Sets `farthest` wherever a ring runs right across a lane and both its neighbours.
    fn mark_barriers(&mut self, ring: &[Vec2]) {
        let mut from = self.see(ring[ring.len() - 1]);
        let mut crossings = LaneCrossings::new();
        // A second lap closes the barriers that span the ring's start.
        let mut steps_wanted = usize::MAX;
        for (count, &point) in ring.iter().chain(ring).enumerate() {
            if count == ring.len() {
                steps_wanted = crossings.steps + 4;
            }
            if crossings.steps >= steps_wanted {
                break;
            }
            let wall = Segment { start: from, end: self.see(point) };
            let (first, last) = (index(from.y), index(wall.end.y));
            for step in 0..first.abs_diff(last) {
                let line = if first < last { first + 1 + step } else { first - step };
                if let Some((lane, extent)) = crossings.cross(line, wall.x_at(line as f64)) {
                    self.mark_barrier(lane, extent);
                }
            }
            from = wall.end;
            crossings.pass(from.x);
        }
    }

    fn mark_barrier(&mut self, lane: usize, [first, last]: [f64; 2]) {
        let (column, end) = (index(first - SLACK), index(last + SLACK) + 1);
        // Up to a slab's length from its middle, a beam stays in its lane or a neighbour.
        if end as f64 <= self.middle_of_slab(column) + self.slab as f64 {
            let stop = &mut self.farthest[column * self.lanes + lane];
            *stop = (*stop).min((end - column) as u8);
        }
    }

    fn middle_of_slab(&self, column: usize) -> f64 {
        (f64::from(column as u32 / self.slab as u32) + 0.5) * self.slab as f64
    }

    fn propagate(&mut self, beyond_map: Ends) {
        let mut next_nearest = vec![beyond_map.nearest; self.lanes];
        let mut next_farthest = vec![beyond_map.farthest; self.lanes];
        let columns = self.nearest.chunks_mut(self.lanes).zip(self.farthest.chunks_mut(self.lanes));
        for (column, (nearest, farthest)) in columns.enumerate().rev() {
            let states = nearest.iter_mut().zip(farthest.iter_mut());
            for ((nearest, farthest), (&near, &far)) in
                states.zip(next_nearest.iter().zip(&next_farthest))
            {
                let (is_target, stop) = (*nearest == 0, *farthest);
                let (near, far) =
                    (near.saturating_add(1), far.saturating_add(u8::from(far > 0)).min(stop));
                let (near, far) = if near > far { (u8::MAX, 0) } else { (near, far) };
                *nearest = if is_target { 0 } else { near };
                *farthest = far.max(u8::from(is_target));
            }
            if column % self.slab == 0 {
                blur(&mut next_nearest, nearest, u8::min);
                blur(&mut next_farthest, farthest, u8::max);
            } else {
                next_nearest.copy_from_slice(nearest);
                next_farthest.copy_from_slice(farthest);
            }
        }
    }

    /// The ends of the beams from the table's square about `centre` that get as far as the first
    /// column beyond the square, counted from that column.
    pub(super) fn ends_from(&self, centre: Vec2) -> Ends {
        let (centre, half) = (self.see(centre), half_extent(self.axis));
        let column = index(centre.x + half * COLUMNS + SLACK) + 1;
        let run = (self.middle_of_slab(column) - centre.x).abs() + half * COLUMNS;
        let reach = half * LANES + run * self.drift + SLACK;
        let start = column * self.lanes;
        let lanes = start + index(centre.y - reach)..start + index(centre.y + reach) + 1;
        Ends {
            nearest: self.nearest[lanes.clone()].iter().copied().fold(u8::MAX, u8::min),
            farthest: self.farthest[lanes].iter().copied().fold(0, u8::max),
        }
    }
}

/// The most columns from a point of a square to the column that its [`Ends`] are counted from.
pub(super) fn head_start(axis: Vec2) -> f64 {
    2.0 * (half_extent(axis) * COLUMNS + SLACK) + 1.0
}

/// How far a unit square reaches from its centre, along an axis or across it.
fn half_extent(axis: Vec2) -> f64 {
    (axis.x.abs() + axis.y.abs()) / 2.0
}

fn index(coordinate: f64) -> usize {
    coordinate as u32 as usize
}

/// From one slab to the next, a beam may be filed one lane over.
fn blur(blurred: &mut [u8], lanes: &[u8], merge: impl Fn(u8, u8) -> u8) {
    for (blurred, lanes) in blurred[1..].iter_mut().zip(lanes.windows(3)) {
        *blurred = merge(merge(lanes[0], lanes[1]), lanes[2]);
    }
}
