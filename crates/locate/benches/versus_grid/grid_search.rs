//! The baseline: ranges tabulated every 10 cm and 1°, and every tabulated pose tried.
//!
//! It is written to be fast: rays skip through open cells, ranges are 16-bit centimetres, and the
//! inner loop over headings runs on whole vectors.

use std::path::Path;

use fewray_locate::Reading;

const HEADINGS: usize = 360;
/// Positions are this many cells apart.
const STRIDE: usize = 2;
/// No reading counts as more wrong than this, in centimetres.
const CAP: u16 = 30;

/// An occupancy map of 5 cm cells, bottom row first.
pub(crate) struct Occupancy {
    width: usize,
    origin: [f32; 2],
    free: Vec<bool>,
}

impl Occupancy {
    const CELL: f32 = 0.05;

    /// Reads a binary PGM as ROS saves it, whose border is not free.
    pub(crate) fn read(path: &Path, origin: [f32; 2]) -> Self {
        let bytes = std::fs::read(path).unwrap();
        let parts: Vec<&[u8]> = bytes.splitn(5, u8::is_ascii_whitespace).collect();
        let width = str::from_utf8(parts[1]).unwrap().parse().unwrap();
        let free = parts[4].chunks(width).rev().flatten().map(|&grey| grey > 205).collect();
        Self { width, origin, free }
    }

    /// For each cell, the distance in king's moves to the nearest one that is not free.
    fn clearances(&self) -> Vec<u8> {
        let (width, count) = (self.width, self.free.len());
        let mut clearances = vec![0u8; count];
        let steps = [1, width - 1, width, width + 1];
        let inner = (width + 1..count - width - 1).filter(|&cell| self.free[cell]);
        for cell in inner.clone() {
            let least = steps.map(|step| clearances[cell - step]).into_iter().min().unwrap();
            clearances[cell] = least.saturating_add(1);
        }
        for cell in inner.rev() {
            let least = steps.map(|step| clearances[cell + step]).into_iter().min().unwrap();
            clearances[cell] = clearances[cell].min(least.saturating_add(1));
        }
        clearances
    }
}

pub(crate) struct GridSearch {
    positions: Vec<[f32; 2]>,
    ranges: Vec<[u16; HEADINGS]>,
}

impl GridSearch {
    pub(crate) fn new(map: &Occupancy) -> Self {
        let clearances = map.clearances();
        let cast = |[x, y]: [f32; 2], (sin, cos): (f32, f32)| {
            let mut range = 0.0;
            loop {
                let [column, row] = [x + range * cos, y + range * sin].map(|at| at as u32 as usize);
                match clearances[row * map.width + column] {
                    0 => return (range * Occupancy::CELL * 100.0).round() as u16,
                    clearance => range += (f32::from(clearance) - 1.0).max(0.5),
                }
            }
        };
        let directions: [_; HEADINGS] = std::array::from_fn(|k| (k as f32).to_radians().sin_cos());
        let cells = (0..map.free.len()).filter(|&cell| map.free[cell]);
        let (positions, ranges) = cells
            .map(|cell| [cell % map.width, cell / map.width])
            .filter(|cell| cell.iter().all(|index| index % STRIDE == 0))
            .map(|cell| {
                let centre = cell.map(|index| index as f32 + 0.5);
                let position = [0, 1].map(|axis| map.origin[axis] + centre[axis] * Occupancy::CELL);
                (position, directions.map(|direction| cast(centre, direction)))
            })
            .unzip();
        Self { positions, ranges }
    }

    /// The pose with the least sum of capped squared errors, for up to 36 readings.
    pub(crate) fn locate(&self, readings: &[Reading]) -> [f64; 3] {
        let beam = |reading: &Reading| {
            let degrees = reading.bearing().to_degrees().round().rem_euclid(360.0);
            (degrees as usize, (reading.range() * 100.0).round() as u16)
        };
        let beams: Vec<_> = readings.iter().map(beam).collect();
        let (mut record, mut best) = (i16::MAX, [0.0; 3]);
        let mut two_turns = [0; 2 * HEADINGS];
        for (&[x, y], ranges) in self.positions.iter().zip(&self.ranges) {
            two_turns[..HEADINGS].copy_from_slice(ranges);
            two_turns[HEADINGS..].copy_from_slice(ranges);
            let mut sums = [0i16; HEADINGS];
            for &(bearing, range) in &beams {
                for (sum, expected) in sums.iter_mut().zip(&two_turns[bearing..][..HEADINGS]) {
                    *sum += (expected.abs_diff(range).min(CAP) as i16).pow(2);
                }
            }
            let least = sums.iter().copied().fold(i16::MAX, i16::min);
            if least < record {
                let heading = sums.iter().position(|&sum| sum == least).unwrap() as f64;
                (record, best) = (least, [x.into(), y.into(), heading.to_radians()]);
            }
        }
        best
    }
}
