//! Walls cut into pieces by a uniform grid and stored row by row, so that those near a flat strip
//! lie in a few long runs and are sifted with vector instructions.

use fewray_cancel::internal::checkpoint;
use fewray_plane::internal::Vec2;

use super::frame::Frame;
use super::segments::{Segment, SegmentId, Segments};
use super::strip::{Pieces, Sieve, Strip};
use crate::work::Work;

const BUCKETS_PER_WALL: f64 = 2.0;
/// Long walls enlarge the buckets, so that the pieces take linear space.
const PIECES_PER_WALL: f64 = 8.0;
const LANES: usize = 8;

#[derive(Debug)]
pub(super) struct Bands {
    /// Whether x and y are swapped, which suits steep strips.
    is_upright: bool,
    side: f64,
    per_unit: f64,
    columns: usize,
    /// The last column and row.
    last: [f64; 2],
    slack: f64,
    /// Where each bucket's pieces begin, row by row.
    starts: Vec<u32>,
    pieces: Vec<Pieces>,
    walls: Vec<SegmentId>,
}

impl Bands {
    pub(super) fn new(segments: &Segments, frame: &Frame, is_upright: bool) -> Self {
        let count = segments.iter().len().max(1) as f64;
        let length: f64 = segments.iter().map(|(_, wall)| wall.span().length()).sum();
        let side = (frame.size.x * frame.size.y / (BUCKETS_PER_WALL * count))
            .sqrt()
            .max(length / (PIECES_PER_WALL * count));
        let size = laid_flat(frame.size, is_upright).to_array();
        let [columns, rows] = size.map(|size| (size / side) as usize + 1);
        let (per_unit, slack, last) =
            (side.recip(), frame.slack, [columns, rows].map(|it| it as f64 - 1.0));
        let (starts, pieces, walls) = (vec![0; columns * rows + 1], Vec::new(), Vec::new());
        let mut bands =
            Self { is_upright, side, per_unit, columns, last, slack, starts, pieces, walls };

        let mut cut = Vec::new();
        for (id, wall) in segments.iter() {
            checkpoint();
            cut.extend(bands.cut(wall).map(|(bucket, shares)| (bucket, id, shares)));
        }
        cut.sort_by_key(|&(bucket, ..)| bucket);
        cut.iter().for_each(|&(bucket, ..)| bands.starts[bucket + 1] += 1);
        (0..columns * rows).for_each(|bucket| bands.starts[bucket + 1] += bands.starts[bucket]);
        bands.walls = cut.iter().map(|&(_, id, _)| id).collect();
        let block = |cut: &[(usize, SegmentId, [f64; 2])]| {
            Pieces::new(cut.iter().map(|&(_, id, shares)| {
                let [start, end] = shares.map(|share| segments[id].at(share));
                (Segment { start, end }, segments.ring_size(id))
            }))
        };
        bands.pieces = cut.chunks(LANES).map(block).collect();
        bands
    }

    /// The pieces of a wall, as the bucket of each and the shares of the wall at its ends.
    fn cut(&self, wall: &Segment) -> impl Iterator<Item = (usize, [f64; 2])> + use<'_> {
        let [start, end] = [wall.start, wall.end].map(|end| laid_flat(end, self.is_upright));
        let mut shares = vec![0.0, 1.0];
        for (from, to) in [(start.x, end.x), (start.y, end.y)] {
            let [first, last] =
                [from.min(to), from.max(to)].map(|at| (at * self.per_unit) as usize);
            let crossing = |line: usize| (line as f64 * self.side - from) / (to - from);
            shares.extend((first + 1..=last).map(|line| crossing(line).clamp(0.0, 1.0)));
        }
        shares.sort_by(f64::total_cmp);
        (1..shares.len()).map(move |place| {
            let ends = [shares[place - 1], shares[place]];
            let middle = start + (end - start) * ends[0].midpoint(ends[1]);
            (self.row(middle.y) * self.columns + self.column(middle.x), ends)
        })
    }

    #[inline]
    fn column(&self, x: f64) -> usize {
        index_below(x * self.per_unit, self.last[0])
    }

    #[inline]
    fn row(&self, y: f64) -> usize {
        index_below(y * self.per_unit, self.last[1])
    }

    /// Whether `accepts` takes any of the walls that the strip asks for. It is offered them roughly
    /// from near to far, with repeats and a few others.
    #[inline]
    pub(super) fn any(
        &self,
        strip: &Strip,
        work: &Work,
        mut accepts: impl FnMut(SegmentId) -> bool,
    ) -> bool {
        let [origin, direction] =
            [strip.origin, strip.direction].map(|vector| laid_flat(vector, self.is_upright));
        let (sieve, margin) = (Sieve::new(strip, self.slack), strip.half_width + 2.0 * self.slack);
        let outwards = margin.copysign(direction.y);
        let mut row = self.row(origin.y + direction.y * strip.along[0] - outwards);
        let last_row = self.row(origin.y + direction.y * strip.along[1] + outwards);
        let pace = direction.y.abs().max(1e-30).recip().copysign(direction.y);
        let (half_run, is_backwards) = ((self.side / 2.0 + margin) * pace.abs(), direction.x < 0.0);
        let mut looks = 0;
        let found = 'rows: loop {
            let middle = ((row as f64 + 0.5) * self.side - origin.y) * pace;
            let a = origin.x + direction.x * greater(middle - half_run, strip.along[0]);
            let b = origin.x + direction.x * lesser(middle + half_run, strip.along[1]);
            let (first, last) =
                (self.column(lesser(a, b) - margin), self.column(greater(a, b) + margin));
            let starts = &self.starts[row * self.columns..];
            let (from, to) = (starts[first] as usize, starts[last + 1] as usize);
            looks += 2;
            if from < to {
                let blocks = from / LANES..to.div_ceil(LANES);
                for step in 0..blocks.len() {
                    let block =
                        if is_backwards { blocks.end - 1 - step } else { blocks.start + step };
                    let mut passed = sieve.passes(&self.pieces[block]);
                    looks += 2;
                    while passed != 0 {
                        looks += 8;
                        if accepts(self.walls[block * LANES + passed.trailing_zeros() as usize]) {
                            break 'rows true;
                        }
                        passed &= passed - 1;
                    }
                }
            }
            if row == last_row {
                break false;
            }
            row = if row < last_row { row + 1 } else { row - 1 };
        };
        work.spend(looks);
        found
    }
}

#[inline]
fn laid_flat(vector: Vec2, is_upright: bool) -> Vec2 {
    if is_upright { Vec2::new(vector.y, vector.x) } else { vector }
}

/// The whole number below `value`, from 0 to `last`; either neighbour for a whole value. Adding 2⁵²
/// leaves it in the low bits, which is several times as fast as a cast.
#[inline]
fn index_below(value: f64, last: f64) -> usize {
    (lesser(greater(value - 0.5, 0.0), last) + (1u64 << 52) as f64).to_bits() as u32 as usize
}

/// Unlike [`f64::min`] it is one instruction, as it need not mind NaN.
#[inline]
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline]
fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
