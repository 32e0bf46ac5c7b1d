//! Search keys for the cells' least and greatest openings.

use fewray_cancel::internal::checkpoint;
use fewray_exact::internal::Span;
use fewray_intervals::internal::{Level, Lifetime, sorted_deaths};
use fewray_map::internal::Boundary;
use rayon::prelude::*;

use crate::chord::Chord;
use crate::record::CellId;
use crate::slice::Slice;
use crate::spoke::Spoke;
use crate::tables::{OpeningKeys, Tables};

/// A key that never decreases as `square` grows, and tells about seven digits apart.
#[inline]
pub fn coarse_key(square: f64) -> Level {
    Level((square.max(0.0) as f32).to_bits() & (u32::MAX >> 1))
}

/// The keys of all cells. They are computed on first use, in O(E log n).
pub fn opening_keys(tables: &Tables) -> &OpeningKeys {
    tables.opening_keys.get_or_init(|| {
        let positions = (0..tables.stored_count()).into_par_iter().with_min_len(1024);
        let ranges: Vec<_> =
            positions.map(|position| keys_of(tables, CellId::upright(position))).collect();
        OpeningKeys { greatest: sorted_deaths(&ranges), ranges }
    })
}

#[inline(always)]
fn keys_of(tables: &Tables, cell: CellId) -> Lifetime {
    if cell.position().is_multiple_of(1024) {
        checkpoint();
    }
    let boundary = tables.boundary();
    let slice = tables.slice(&tables.cell(cell));

    let [least, greatest] = quick_bounds(boundary, &slice);
    let least = least.unwrap_or_else(|| careful_least(boundary, &slice));
    let greatest = greatest.unwrap_or_else(|| careful_greatest(boundary, &slice));
    Lifetime { birth: coarse_key(least), death: Level(coarse_key(greatest).0 + 1) }
}

#[cold]
fn careful_least(boundary: &Boundary, slice: &Slice) -> f64 {
    slice.low.least_within(boundary, slice.spans).estimate(boundary).lower()
}

#[cold]
fn careful_greatest(boundary: &Boundary, slice: &Slice) -> f64 {
    let [first, last] = slice.spans.map(|at| Chord::At(slice.high, at).estimate(boundary).upper());
    first.max(last)
}

/// Bounds on the least and the greatest squared opening, where plain `f64` can tell.
///
/// This is the hottest loop of the cell methods. It shares the products among the four corners of
/// the cell and has almost no branches, which is up to twice as fast as asking each spoke.
#[inline]
fn quick_bounds(boundary: &Boundary, slice: &Slice) -> [Option<f64>; 2] {
    // Each product is within 2⁻⁴⁴ or NaN, and only the slopes subtract, after which they are
    // compared with the same margin.
    const MARGIN: f64 = Chord::SHARPNESS;
    let edges = [boundary.span(slice.low.ceiling), boundary.span(slice.low.floor)];

    let (low, high) = (heights(boundary, slice.low, edges), heights(boundary, slice.high, edges));
    let first = View::new(boundary, edges, slice.spans[0]);
    let last = View::new(boundary, edges, slice.spans[1]);

    // A convex function is greatest at an end, and least at one unless it dips.
    let ([first_ahead, first_behind], [last_ahead, last_behind]) =
        (first.slopes(low), last.slopes(low));
    let exceeds = |a: f64, b: f64| a - b >= (a.abs() + b.abs()) * MARGIN;
    let is_monotone = exceeds(first_ahead, first_behind) | exceeds(last_behind, last_ahead);
    let (least, greatest) =
        ([first.square(low), last.square(low)], [first.square(high), last.square(high)]);
    [
        (is_monotone & (least[0] + least[1]).is_finite())
            .then(|| least[0].min(least[1]) * (1.0 - MARGIN)),
        (greatest[0] + greatest[1])
            .is_finite()
            .then(|| greatest[0].max(greatest[1]) * (1.0 + MARGIN)),
    ]
}

#[inline(always)]
fn heights(boundary: &Boundary, spoke: Spoke, [ceiling, floor]: [Span; 2]) -> [f64; 2] {
    [spoke.height(boundary, ceiling), spoke.height(boundary, floor)]
}

/// A cell's ceiling and floor, seen along one heading.
struct View {
    /// Steps along the heading for each unit of [`Spoke::height`]. They are 0 along an edge, since
    /// both spokes then pass through its ends.
    steps: [f64; 2],
    dots: [f64; 2],
    step_square: f64,
}

impl View {
    #[inline(always)]
    fn new(boundary: &Boundary, [ceiling, floor]: [Span; 2], heading: Span) -> Self {
        let grid = boundary.grid();
        let reciprocal = |cross: f64| if cross == 0.0 { 0.0 } else { 1.0 / cross.abs() };
        Self {
            steps: [
                reciprocal(grid.cross(heading, ceiling)),
                reciprocal(grid.cross(heading, floor)),
            ],
            dots: [grid.dot(heading, ceiling), grid.dot(heading, floor)],
            step_square: grid.dot(heading, heading),
        }
    }

    /// The squared length of a spoke whose vertex has these heights.
    #[inline(always)]
    fn square(&self, heights: [f64; 2]) -> f64 {
        (heights[0] * self.steps[0] + heights[1] * self.steps[1]).powi(2) * self.step_square
    }

    /// How fast that spoke's part ahead grows, and its part behind shrinks.
    #[inline(always)]
    fn slopes(&self, heights: [f64; 2]) -> [f64; 2] {
        let slope =
            |side: usize| heights[side] * self.steps[side] * self.steps[side] * self.dots[side];
        [slope(0), slope(1)]
    }
}
