//! For each square of the map and each narrow cone of directions, where its beams can end.
//!
//! It lets a search test all the boxes of one size against a reading, a tile at a time.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use fewray_cancel::internal::checkpoint;
use fewray_plane::internal::Vec2;
use itertools::iproduct;

use super::clearances::{BORDER_COLUMNS, Clearances};
use super::cone_sweep::{COLUMNS, ConeSweep, Ends, SLACK, head_start};
use super::frame::Frame;
use super::outline::Outline;
use super::rings::Ring;
use super::tile::{Chunk, Padded};

const SQUARES_PER_WALL: usize = 6;
const CONES: usize = 128;

#[derive(Debug)]
pub(crate) struct RangeTable {
    pub side: f64,
    pub columns: usize,
    /// Whether each square may hold free space, row by row.
    pub is_open: Vec<bool>,
    /// The [`Ends`] of each square, one cone after the other.
    nearest: Padded,
    farthest: Padded,
    pub clearances: Clearances,
}

/// What the table says about one reading at one box of headings.
pub(crate) struct Cone<'a> {
    table: &'a RangeTable,
    first_entry: usize,
    /// The least and the most columns at which a beam of the range read can end.
    fewest: f64,
    most: f64,
    /// The length of a column, and the columns that a beam gains at least per unit of range.
    column: f64,
    pace: f64,
}

/// Whether the beams of a cone can end between these numbers of columns ahead.
#[derive(Clone, Copy)]
pub(crate) struct EndTest {
    first_entry: usize,
    fewest: u8,
    most: u8,
}

impl RangeTable {
    /// The boxes of headings in a turn that the cones are wide enough for.
    pub(crate) const TURNS: u32 = 128;
    const HALF_ANGLE: f64 = TAU / 2.0 * (1.0 / CONES as f64 + 1.0 / Self::TURNS as f64) + 1e-9;

    /// `None` for a map whose rounding is more than the sweep allows for. Sensors are within
    /// `floor`, and `rings` are those of `walls`.
    pub(super) fn new(
        walls: &Outline,
        rings: &[Ring],
        floor: &Outline,
        frame: &Frame,
    ) -> Option<Self> {
        let count = (SQUARES_PER_WALL * walls.segments.iter().len()).clamp(1 << 8, 1 << 16) as f64;
        // A long, thin map turned by 45° needs as many lanes and columns as a square one.
        let side = ((frame.size.x + frame.size.y) / 2.0) / count.sqrt();
        if frame.slack > side * SLACK / 16.0 {
            return None;
        }
        let [columns, rows] = [frame.size.x, frame.size.y].map(|size| (size / side) as usize + 1);
        let columns = columns + BORDER_COLUMNS;
        let centre = |square: usize| {
            Vec2::new((square % columns) as f64 + 0.5, (square / columns) as f64 + 0.5) * side
        };
        let may_be_free = |square| {
            square % columns < columns - BORDER_COLUMNS
                && floor.field.clearance(centre(square)) > -side * (FRAC_1_SQRT_2 + SLACK)
        };
        let is_open: Vec<bool> = (0..columns * rows).map(may_be_free).collect();
        let open = (0..is_open.len()).filter(|&square| is_open[square]);
        let open: Vec<_> = open.map(|square| (square, centre(square))).collect();

        let [mut nearest, mut farthest] =
            [Ends::NOWHERE.nearest, Ends::NOWHERE.farthest].map(|nowhere| {
                Padded::new(std::iter::repeat_n(nowhere, CONES * is_open.len()), nowhere)
            });
        let mut sweep = ConeSweep::default();
        let size = Vec2::new((columns - BORDER_COLUMNS) as f64, rows as f64) * side;
        for cone in 0..CONES {
            checkpoint();
            sweep.aim(axis(cone), Self::HALF_ANGLE.tan(), size, side);
            sweep.run(walls, rings);
            for &(square, centre) in &open {
                let (entry, ends) = (cone * is_open.len() + square, sweep.ends_from(centre));
                (nearest[entry], farthest[entry]) = (ends.nearest, ends.farthest);
            }
        }
        let clearances = Clearances::new(&walls.field, side, [columns, rows]);
        Some(Self { side, columns, is_open, nearest, farthest, clearances })
    }

    /// For a beam of `range` whose directions, over a box of headings, have their middle at
    /// `direction` radians.
    pub(crate) fn cone(&self, direction: f64, range: f64) -> Cone<'_> {
        let cone = (direction.rem_euclid(TAU) / TAU * CONES as f64).round() as usize % CONES;
        let column = self.side / COLUMNS;
        let pace = Self::HALF_ANGLE.cos() / column;
        Cone {
            table: self,
            first_entry: cone * self.is_open.len(),
            fewest: range * pace - head_start(axis(cone)),
            most: range / column,
            column,
            pace,
        }
    }

    /// For each chunk of a tile, not zero at the squares where a beam is certain to fail the test.
    /// No beam starts beyond the table, so whatever is read for such a square is right.
    #[inline]
    pub(crate) fn misses(&self, test: EndTest, first_square: isize) -> impl Fn(u8) -> Chunk {
        let entry = test.first_entry as isize + first_square;
        let (nearest, farthest) = (self.nearest.tile(entry), self.farthest.tile(entry));
        let (fewest, most) = (Chunk::splat(test.fewest), Chunk::splat(test.most));
        move |chunk| nearest(chunk).saturating_sub(most) | fewest.saturating_sub(farthest(chunk))
    }

    /// How many squares after the robot's a sensor's can be, if it is within `play` of `offset`
    /// from the robot. Running over the end of a row only adds a square that need not be tried.
    pub(crate) fn shifts(&self, offset: Vec2, play: f64) -> impl Iterator<Item = isize> {
        let span = |centre: f64| {
            let [low, high] = [centre - play, centre + play].map(|end| end / self.side);
            low.floor() as isize..=high.ceil() as isize
        };
        iproduct!(span(offset.y), span(offset.x)).map(|(y, x)| y * self.columns as isize + x)
    }
}

impl Cone<'_> {
    /// A lower bound on the residual from a square; it may be negative.
    #[inline]
    pub(crate) fn least_residual(&self, square: u32) -> f64 {
        let entry = self.first_entry + square as usize;
        let farthest = self.table.farthest[entry];
        let too_short = if farthest == u8::MAX { 0.0 } else { self.fewest - f64::from(farthest) };
        let too_long = f64::from(self.table.nearest[entry]) - self.most;
        // The beam may also end before the table takes it up.
        too_short.max(too_long).min(self.fewest) * self.column
    }

    /// For a reading that may end anywhere further, or elsewhere.
    pub(crate) fn at_least(self) -> Self {
        Self { most: f64::INFINITY, ..self }
    }

    /// A test that a beam fails only if its residual exceeds `window`.
    pub(crate) fn test(&self, window: f64) -> EndTest {
        let fewest = (self.fewest - window * self.pace).ceil() as u8;
        let most = if fewest == 0 { u8::MAX } else { (self.most + window / self.column) as u8 };
        EndTest { first_entry: self.first_entry, fewest, most }
    }
}

fn axis(cone: usize) -> Vec2 {
    Vec2::at_angle(cone as f64 * TAU / CONES as f64)
}
