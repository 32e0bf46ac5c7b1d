//! Draws from the whole map, where the readings say that the robot can be.
//!
//! The poses that give one reading are a surface: put the beam's end at a wall, turn any way, and
//! step back. Draws come from the surfaces of several readings, since any may be an outlier, and a
//! few from all free space. They crowd where surfaces cross, and their weights undo that, so
//! together they stand for a uniform pose.

use std::f32::consts::TAU;

use super::beam::{Beam, thoroughness};
use super::particle::{Particle, direction, placed};
use super::random::Random;
use super::sift::Source;
use crate::field::table::Field;

/// The draws for each square metre near walls.
const DENSITY: f32 = 1200.0;
/// About the gap between draws, in metres and radians.
const BLUR: [f32; 2] = [0.06, 0.03];
const MAX_SURFACES: usize = 4;
/// The draws of a full search on the smallest map, and of any search at most.
const COUNTS: [f32; 2] = [120_000.0, 2_000_000.0];

pub(super) struct Seeds<'a> {
    field: &'a Field,
    /// The ends of the rays that are put at walls, in the robot's frame.
    ends: Vec<[f32; 2]>,
    /// The number of draws for each end, which come first, and for free space.
    per_end: usize,
    uniform: usize,
    random: Random,
}

impl<'a> Seeds<'a> {
    /// `effort` is 1 for a full search.
    pub(super) fn new(field: &'a Field, beams: &[Beam], effort: f32, random: Random) -> Self {
        let effort = effort * thoroughness(beams);
        // A short beam's surface is thin, and a wrong heading moves it least.
        let mut beams: Vec<&Beam> =
            beams.iter().filter(|beam| beam.has_return() && !field.band.is_empty()).collect();
        beams.sort_by(|a, b| a.length.total_cmp(&b.length));
        let spaced = beams.iter().step_by(beams.len().div_ceil(2 * MAX_SURFACES).max(1));
        let ends: Vec<_> = spaced.take(MAX_SURFACES).flat_map(|beam| beam.ends()).collect();
        let count = (effort * (DENSITY * field.band.area()).max(COUNTS[0])).min(COUNTS[1]) as usize;
        let per_end = (count * 9 / 10).checked_div(ends.len()).unwrap_or(0);
        Self { field, uniform: count - per_end * ends.len(), ends, per_end, random }
    }
}

impl Source for Seeds<'_> {
    fn count(&self) -> usize {
        self.per_end * self.ends.len() + self.uniform
    }

    fn blur(&self) -> [f32; 2] {
        BLUR
    }

    #[inline]
    fn pose(&self, draw: usize) -> [f32; 3] {
        let [along, across] = self.random.at(draw).uniform();
        // Steps of the golden angle spread the headings of neighbouring draws evenly.
        let turns = (draw as u32).wrapping_mul(0x9e37_79b9).wrapping_add(self.random.0 as u32);
        let heading = turns as i32 as f32 * (TAU / 4_294_967_296.0);
        let share = |rank: usize, of: usize| {
            (f64::from(rank as u32) + f64::from(along)) / f64::from(of as u32)
        };
        let [x, y] = match draw.checked_sub(self.per_end * self.ends.len()) {
            Some(rank) => self.field.free.point(share(rank, self.uniform), across),
            None => {
                let (end, rank) =
                    (draw as u32 / self.per_end as u32, draw as u32 % self.per_end as u32);
                let wall = self.field.band.point(share(rank as usize, self.per_end), across);
                placed(self.ends[end as usize].map(|part| -part), wall, direction(heading))
            }
        };
        [x, y, heading]
    }

    fn particle(&self, draw: usize) -> (Particle, [f32; 2]) {
        let (field, pose @ [x, y, heading]) = (self.field, self.pose(draw));
        let facing = direction(heading);
        let is_at_wall =
            |end: &&[f32; 2]| field.distance(placed(**end, [x, y], facing)) <= field.band_edge;
        // Rounding must not put a draw off the surface that it came from.
        let own = usize::from(draw < self.per_end * self.ends.len());
        let surfaces = self.ends.iter().filter(is_at_wall).count().max(own);
        let crowd = (surfaces * self.per_end) as f32 * field.free.area()
            / field.band.area().max(f32::MIN_POSITIVE);
        let weight =
            f32::from(u8::from(field.is_free[field.index([x, y])])) / (crowd + self.uniform as f32);
        (Particle::new(pose, weight, self.random.at(draw)), [x, y])
    }
}
