//! The distance field, laid out so that one offset from every square of the table is a plain run
//! of bytes.

use fewray_plane::internal::Vec2;
use itertools::iproduct;

use super::distance_field::DistanceField;
use super::tile::{Chunk, Padded};

/// Each row ends in so many squares of no clearance, for offsets that run over either of its ends.
pub(super) const BORDER_COLUMNS: usize = 6;
/// The field is sampled this often along each side of a square.
const PHASES: usize = 4;
/// Stored values count this share of a side.
const STEP: f64 = 1.0 / 32.0;

#[derive(Debug)]
pub(crate) struct Clearances {
    side: f64,
    columns: usize,
    /// For each place within a square, the clearance there in all squares.
    phases: Vec<Padded>,
}

/// Whether a place at some offset from each square is at most so many steps from a wall.
#[derive(Clone, Copy)]
pub(crate) struct ClearanceTest<'a> {
    samples: &'a Padded,
    shift: isize,
    most: u8,
}

impl Clearances {
    pub(super) fn new(field: &DistanceField, side: f64, [columns, rows]: [usize; 2]) -> Self {
        let phase = |(up, across): (usize, usize)| {
            let within = Vec2::new(across as f64 + 0.5, up as f64 + 0.5) / PHASES as f64;
            let sample = |(row, column): (usize, usize)| {
                let place = (Vec2::new(column as f64, row as f64) + within) * side;
                let steps = (field.clearance(place).abs() / (STEP * side)) as u8;
                if column < columns - BORDER_COLUMNS { steps } else { 0 }
            };
            Padded::new(iproduct!(0..rows, 0..columns).map(sample), 0)
        };
        Self { side, columns, phases: iproduct!(0..PHASES, 0..PHASES).map(phase).collect() }
    }

    /// A test that the place at `offset` from a square's centre fails only if it is further than
    /// `distance` from every wall.
    pub(crate) fn test(&self, offset: Vec2, distance: f64) -> ClearanceTest<'_> {
        let phases = (offset / self.side + Vec2::splat(0.5)) * PHASES as f64;
        let floor = Vec2::new(phases.x.floor(), phases.y.floor());
        let stray = (phases - floor - Vec2::splat(0.5)).length() / PHASES as f64;
        let [x, y] = floor.to_array().map(|place| place.clamp(-1e6, 1e6) as isize);
        let count = PHASES as isize;
        // An offset that runs over the border reads another row. It is then that far from the map.
        let sides = distance / self.side + stray;
        ClearanceTest {
            samples: &self.phases[(y.rem_euclid(count) * count + x.rem_euclid(count)) as usize],
            shift: y.div_euclid(count) * self.columns as isize + x.div_euclid(count),
            most: if sides < BORDER_COLUMNS as f64 { (sides / STEP) as u8 } else { u8::MAX },
        }
    }
}

impl ClearanceTest<'_> {
    /// For each chunk of a tile, not zero at the squares where it fails.
    #[inline]
    pub(crate) fn misses(&self, first_square: isize) -> impl Fn(u8) -> Chunk {
        let (samples, most) =
            (self.samples.tile(first_square + self.shift), Chunk::splat(self.most));
        move |chunk| samples(chunk).saturating_sub(most)
    }
}
