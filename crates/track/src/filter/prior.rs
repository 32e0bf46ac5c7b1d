//! The particles of a given start.

use std::f32::consts::TAU;

use fewray_plane::internal::Vec2;

use super::particle::{Particle, wrapped};
use super::random::Random;
use crate::error::TrackError;
use crate::field::cell_set::CellSet;
use crate::field::table::Field;
use crate::start::Prior;

const COUNTS: [f32; 2] = [20_000.0, 600_000.0];
const PER_SQUARE_METRE: f32 = 3_000.0;
/// A start is refused unless some of its poses are in free space when this much wider, in metres.
const LEEWAY: f32 = 0.1;

/// Particles of equal weight; none if the robot may be anywhere.
pub(super) fn draw(
    prior: Prior,
    field: &Field,
    random: Random,
) -> Result<Vec<Particle>, TrackError> {
    let count = |area: f32| (area * PER_SQUARE_METRE).clamp(COUNTS[0], COUNTS[1]) as usize;
    let poses: Vec<[f32; 3]> = match prior {
        Prior::Anywhere => return Ok(Vec::new()),
        Prior::Near { pose, position, heading } => {
            let [x, y, facing] = field.frame.to_field(pose);
            let (position, heading) =
                ((position as f32).min(field.diameter()), (heading as f32).min(TAU));
            let near = |draw: usize, position: f32| {
                let noise = random.at(draw).bell();
                [
                    x + position * noise[0],
                    y + position * noise[1],
                    wrapped(facing + heading * noise[2]),
                ]
            };
            let draws = 0..count(4.0 * TAU * position * position);
            let is_free = |[x, y, _]: [f32; 3]| field.is_free[field.index([x, y])];
            if !draws.clone().any(|draw| is_free(near(draw, position + LEEWAY))) {
                return Err(TrackError::StartOutside);
            }
            draws.map(|draw| near(draw, position)).collect()
        }
        Prior::Within { low, high } => {
            let cells = free_within(field, low, high);
            if cells.is_empty() {
                return Err(TrackError::StartOutside);
            }
            let count = count(cells.area());
            let pose = |draw: usize| {
                let [across, turns] = random.at(draw).uniform();
                let [x, y] = cells.point((draw as f64 + 0.5) / count as f64, across);
                [x, y, TAU * (turns - 0.5)]
            };
            (0..count).map(pose).collect()
        }
    };
    let (weight, random) = ((poses.len() as f32).recip(), random.at(poses.len()));
    let particle = |(draw, pose)| Particle {
        is_trusted: true,
        ..Particle::new(pose, weight, random.at(draw))
    };
    Ok(poses.into_iter().enumerate().map(particle).collect())
}

/// The free cells that reach into a box of the map's frame.
fn free_within(field: &Field, low: [f64; 2], high: [f64; 2]) -> CellSet {
    let cell = f64::from(field.cell);
    let is_within = |index: usize| {
        let centre = Vec2::new((index % field.width) as f64, (index / field.width) as f64) * cell;
        let at = field.frame.point_to_map(centre);
        (at - at.max(low.into()).min(high.into())).length() < 0.75 * cell
    };
    let within: Vec<bool> =
        field.is_free.iter().enumerate().map(|(index, &free)| free && is_within(index)).collect();
    CellSet::new(&within, field.width, field.cell, |&within| within)
}
