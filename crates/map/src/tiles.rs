//! Square tiles over the map, each with the edges near it, through which a rounded ray walks.
//!
//! This is a filter: it answers only where plain `f64` leaves no doubt. All is in grid units. With
//! u = 2⁻⁵³ and the extent E, a vertex's offset along or beside a ray of unit direction errs by less
//! than 6uE, plus what the origin and a rounded grid are off; ε allows 16uE. An edge whose ends are
//! a and b beside the ray, on two sides, is crossed at the share a / (a + b) of its length, which so
//! errs by at most ε / (a + b). The walk errs by far less than the margin of a tile.

use std::ops::RangeInclusive;

use fewray_exact::internal::Approx;

use crate::bvh::RoughRay;
use crate::outline::Outline;

/// A tile lists each edge that comes within this share of its side.
const MARGIN: f64 = 1.0 / 1024.0;
const TILES_PER_EDGE: f64 = 3.0;
const MAX_TILES_ACROSS: f64 = 8192.0;
/// Tiles are made larger until an edge is in this many on average.
const MAX_TILES_OF_AN_EDGE: usize = 16;
/// The tree of boxes is faster than a tile with more edges.
const CROWDED: usize = 96;

/// An edge's start and end.
type Wall = [[f64; 2]; 2];

pub(crate) struct Tiles {
    side: f64,
    counts: [usize; 2],
    /// Where each tile's walls begin, column after column, and where the last one's end.
    starts: Vec<usize>,
    walls: Vec<Wall>,
    /// ε for an exact origin.
    error: f64,
}

/// What a ray meets first.
pub(crate) enum Met {
    /// An edge's free side, at this parameter.
    Front(Approx),
    /// An edge's other side, or nothing.
    Back,
}

impl Tiles {
    /// Takes O(n log n) time and O(n) memory.
    pub(crate) fn new(outline: &Outline) -> Self {
        let ends = |edge| [outline.start(edge), outline.end(edge)];
        let walls =
            outline.edge_ids().map(|edge| ends(edge).map(|it| outline.grid.coordinates(it)));
        let walls: Vec<Wall> = walls.collect();
        let size = [0, 1].map(|axis| walls.iter().map(|wall| wall[0][axis]).fold(1.0, f64::max));
        let extent = size[0].max(size[1]);
        let rounding = if outline.grid.words().is_some() { 0.0 } else { 2.0 };
        let error = 8.0 * f64::EPSILON * extent + rounding;
        let mut side = (size[0] * size[1] / (TILES_PER_EDGE * walls.len() as f64)).sqrt();
        side = side.max(extent / MAX_TILES_ACROSS.min(TILES_PER_EDGE * walls.len() as f64));
        loop {
            let counts = size.map(|length| (length / side) as usize + 1);
            let tiles = Self { side, counts, starts: Vec::new(), walls: Vec::new(), error };
            let limit = MAX_TILES_OF_AN_EDGE * walls.len();
            let near = walls.iter().flat_map(|&wall| tiles.near(wall).map(move |at| (at, wall)));
            let mut entries: Vec<_> = near.take(limit).collect();
            if entries.len() < limit {
                entries.sort_unstable_by_key(|&(tile, _)| tile);
                let start = |tile| entries.partition_point(|&(other, _)| other < tile);
                let starts = (0..=counts[0] * counts[1]).map(start).collect();
                let walls = entries.into_iter().map(|(_, wall)| wall).collect();
                return Self { starts, walls, ..tiles };
            }
            side *= 2.0;
        }
    }

    /// The columns or rows that come within the margin of a range.
    fn between(&self, axis: usize, a: f64, b: f64) -> RangeInclusive<usize> {
        let last = (a.max(b) / self.side + MARGIN) as usize;
        (a.min(b) / self.side - MARGIN) as usize..=last.min(self.counts[axis] - 1)
    }

    fn near(&self, [[ax, ay], [bx, by]]: Wall) -> impl Iterator<Item = usize> {
        self.between(0, ax, bx).flat_map(move |column| {
            let height = |offset: f64| {
                let share = ((column as f64 + offset) * self.side - ax) / (bx - ax);
                ay + (by - ay) * share.clamp(0.0, 1.0)
            };
            let [a, b] = if ax == bx { [ay, by] } else { [-MARGIN, 1.0 + MARGIN].map(height) };
            self.between(1, a, b).map(move |row| column * self.counts[1] + row)
        })
    }

    /// For a ray whose direction has length 1. It is `None` if anything is in doubt.
    pub(crate) fn cast(&self, ray: RoughRay) -> Option<Met> {
        let RoughRay { origin, direction: [dx, dy], slack } = ray;
        let (error, place) = (self.error + 2.0 * slack, origin.map(|at| at / self.side));
        let is_within = |axis: usize| (0.0..self.counts[axis] as f64).contains(&place[axis]);
        if !(is_within(0) && is_within(1) && error < self.side * MARGIN / 4.0) {
            return None;
        }
        let [mut across, mut up] =
            [0, 1].map(|axis| Stride::new(place[axis], ray.direction[axis], self.side));
        let (mut first, mut met) = (Approx::exact(f64::INFINITY), None);
        let frame = |[x, y]: [f64; 2]| {
            let (x, y) = (x - origin[0], y - origin[1]);
            (dx * x + dy * y, dx * y - dy * x)
        };
        loop {
            let tile = across.index * self.counts[1] + up.index;
            let walls = &self.walls[self.starts[tile]..self.starts[tile + 1]];
            if walls.len() > CROWDED {
                return None;
            }
            for wall in walls {
                let ((a_ahead, a), (b_ahead, b)) = (frame(wall[0]), frame(wall[1]));
                let is_clear = (a.abs() > error) & (b.abs() > error);
                if is_clear & (a * b > 0.0) || met.is_some_and(|(seen, _)| seen == wall) {
                    continue;
                }
                let slope = (b_ahead - a_ahead) / (a - b);
                let at = Approx::new(a_ahead + a * slope, error * (3.0 + slope.abs()));
                if !is_clear || (at.value() - first.value()).abs() <= at.error() + first.error() {
                    return None;
                }
                if at.sign()?.is_gt() && at.value() < first.value() {
                    (first, met) = (at, Some((wall, a < b)));
                }
            }
            let (next, count) = match across.exit < up.exit {
                true => (&mut across, self.counts[0]),
                false => (&mut up, self.counts[1]),
            };
            if first.value() + first.error() < next.exit || next.advance() >= count {
                return Some(if matches!(met, Some((_, true))) {
                    Met::Front(first)
                } else {
                    Met::Back
                });
            }
        }
    }
}

/// A ray's way through the columns or the rows.
struct Stride {
    index: usize,
    step: isize,
    /// The parameter at which it leaves this one, and what each adds to that.
    exit: f64,
    length: f64,
}

impl Stride {
    fn new(place: f64, direction: f64, side: f64) -> Self {
        let (index, length) = (place as usize, (side / direction.abs()).min(f64::MAX));
        let within = place - index as f64;
        let (step, left) = if direction < 0.0 { (-1, within) } else { (1, 1.0 - within) };
        Self { index, step, exit: left * length, length }
    }

    /// Gives the new index, which wraps below 0.
    fn advance(&mut self) -> usize {
        self.exit += self.length;
        self.index = self.index.wrapping_add_signed(self.step);
        self.index
    }
}
