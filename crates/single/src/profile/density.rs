//! The densities of many readings, in one pass over the cells.
//!
//! Each line whose chord is longer than d has one pose that reads d, in each direction. So the
//! density is the measure of those lines over π times the map's area. A cell gives all its lines to
//! the readings below its least opening, and needs work only for those within its range.

use std::f64::consts::PI;
use std::ops::Range;

use fewray_cancel::internal::checkpoint;
use fewray_exact::internal::{Approx, Span};
use fewray_intervals::internal::paced;
use fewray_plane::internal::{Vec2, sine_squared_integral};
use fewray_rtd::Decomposition;
use fewray_rtd::internal::{CellId, Tables, tables};
use rayon::prelude::*;

use super::opening::{Opening, Walls};

/// The cells are summed in this many parts on any number of threads, so that no digit depends on it.
const PARTS: usize = 32;

/// Just past the width of a corridor the density falls like a square root, which would make 10⁻⁸
/// of a rounding. Round readings are often such widths, so each is taken this much of itself.
const JUST_BELOW: f64 = 1.0 - 16.0 * f64::EPSILON;

/// The density of each of the rising readings, in O(E log r + k) for r readings and k pairs of a
/// reading and a cell that has it as an opening.
pub fn densities(decomposition: &Decomposition, readings: &[f64]) -> Vec<f64> {
    let tables = tables(decomposition);
    let unit = tables.boundary().grid().frame().unit_f64();
    let lengths: Vec<f64> = readings.iter().map(|reading| reading / unit * JUST_BELOW).collect();
    let parts: Vec<Vec<f64>> = parts(tables).map(|part| measures(tables, part, &lengths)).collect();
    let scale = unit / (PI * decomposition.map().area().to_f64());
    (0..readings.len()).map(|at| scale * parts.iter().map(|part| part[at]).sum::<f64>()).collect()
}

/// The longest chord of the map, rounded: the density is positive just for shorter readings.
pub fn longest_reading(decomposition: &Decomposition) -> f64 {
    let tables = tables(decomposition);
    let longest = |position| {
        let slice = tables.slice(&tables.cell(CellId::upright(position)));
        let square = |heading| slice.high.square_at::<Approx>(tables.boundary(), heading).value();
        square(slice.spans[0]).max(square(slice.spans[1]))
    };
    let squares = parts(tables).map(|part| paced(part).map(longest).fold(0.0, f64::max));
    squares.reduce(|| 0.0, f64::max).sqrt() * tables.boundary().grid().frame().unit_f64()
}

fn parts(tables: &Tables) -> impl IndexedParallelIterator<Item = Range<usize>> {
    let count = tables.stored_count();
    (0..PARTS).into_par_iter().map(move |part| count * part / PARTS..count * (part + 1) / PARTS)
}

/// For each length, the measure of the lines in these cells that have a longer chord.
fn measures(tables: &Tables, cells: Range<usize>, lengths: &[f64]) -> Vec<f64> {
    // The second holds what counts for its own length and all shorter ones.
    let (mut measures, mut whole) = (vec![0.0; lengths.len()], vec![0.0; lengths.len()]);
    for position in cells {
        checkpoint();
        let Some(mut lines) = Lines::new(tables, CellId::upright(position)) else { continue };
        let longest = lines.high.greatest();
        for at in (0..lengths.partition_point(|&length| length < longest)).rev() {
            match lines.longer_than(lengths[at]) {
                Some(measure) => measures[at] += measure,
                None => {
                    whole[at] += lines.all(lines.headings);
                    break;
                }
            }
        }
    }
    let mut longer = 0.0;
    for (measure, whole) in measures.iter_mut().zip(whole).rev() {
        longer += whole;
        *measure += longer;
    }
    measures
}

/// The lines that cross a cell. Headings are unit vectors, and lengths are in grid units.
struct Lines {
    walls: Walls,
    /// The first and the last.
    headings: [Vec2; 2],
    /// From the vertex of the shorter spoke to that of the longer.
    across: Vec2,
    low: Opening,
    high: Opening,
}

impl Lines {
    /// `None` if the cell is too small for `f64`.
    fn new(tables: &Tables, cell: CellId) -> Option<Self> {
        let (boundary, slice) = (tables.boundary(), tables.slice(&tables.cell(cell)));
        let vector = |span| Vec2::from(boundary.grid().vector::<Approx>(span).map(Approx::value));
        let edges = [slice.low.ceiling, slice.low.floor].map(|edge| boundary.span(edge));
        let [ceiling, floor] = edges.map(vector);
        let widths = [ceiling.length(), floor.length()];
        let walls = Walls::new(ceiling / widths[0], floor / widths[1]);
        let headings = slice.spans.map(|span| vector(span).normalized());
        let [low, high] = [slice.low, slice.high].map(|spoke| {
            let height = |side: usize| spoke.height::<Approx>(boundary, edges[side]).value();
            Opening::new(&walls, [height(0) / widths[0], height(1) / widths[1]], headings)
        });
        let across = vector(Span::new(slice.low.vertex, slice.high.vertex));
        let lines = Self { walls, headings, across, low, high };
        (lines.all(headings) + lines.walls.sin_between()).is_finite().then_some(lines)
    }

    /// The measure of those with a chord longer than `length`, or `None` if that is all of them.
    /// Each call must ask for less than the one before.
    fn longer_than(&mut self, length: f64) -> Option<f64> {
        let [first, last] = self.low.narrow(&self.walls, length)?;
        let crossed = match self.high.narrow(&self.walls, length) {
            Some([from, to]) => self.some([first, from], length) + self.some([to, last], length),
            None => self.some([first, last], length),
        };
        Some(self.all([self.headings[0], first]) + crossed + self.all([last, self.headings[1]]))
    }

    /// The measure of all between two headings: the integral of the cell's width.
    fn all(&self, [from, to]: [Vec2; 2]) -> f64 {
        self.across.dot(to - from).abs()
    }

    /// The measure of those with a longer chord, between headings at which only one spoke is longer.
    ///
    /// Their width is (L − length) · sin α · sin β / sin γ, for the longer spoke L, its angles α
    /// and β with the edges, and theirs with each other.
    fn some(&self, [from, to]: [Vec2; 2], length: f64) -> f64 {
        if from == to {
            return 0.0;
        }
        let (chord, sum) = (to - from, from + to);
        let (half_sin, half_cos) = (chord.length() / 2.0, sum.length() / 2.0);
        // Near half a turn the sum says little of the middle heading, and near none the chord.
        let middle = match half_sin < half_cos {
            true => sum / (2.0 * half_cos),
            false => Vec2::new(chord.y, -chord.x) / (2.0 * half_sin),
        };
        let ([ahead, behind], heights) = (self.walls.sines(middle), self.high.heights);
        let spoke = heights[0] * behind + heights[1] * ahead;
        let excess = 2.0 * half_sin * (spoke - length * ahead * behind * half_cos)
            - length * self.walls.cos_between() * sine_squared_integral(half_sin.atan2(half_cos));
        // Between edges that are all but parallel, the quotient is all rounding.
        (excess / self.walls.sin_between()).max(0.0).min(self.all([from, to]))
    }
}
