//! From the index's frame back to the map's, rounding outwards.

use std::f64::consts::{PI, TAU};

use fewray_plane::Pose;
use fewray_plane::internal::Vec2;
use fewray_sensor::Reading;

use super::hull::Hull;
use super::problem::{FEWEST_MATCHES, Problem, position_and_facing};
use super::residual::residual;
use super::scaled_reading::ScaledReading;
use super::solution::Solution;
use crate::advice::Advice;
use crate::location::{Beam, Bounds, Candidate};

/// Covers the rounding of headings of a few turns.
const HEADING_SLACK: f64 = 256.0 * f64::EPSILON;

pub(super) fn candidate(
    problem: &Problem,
    (solution, weight): (&Solution, f64),
    readings: &[Reading],
    outliers: usize,
) -> Candidate {
    let Solution { fit, hull, posterior } = solution;
    let position = problem.index.frame.to_map(fit.pose.position().into());
    let [.., unwrapped] = hull.unwrap(fit.pose);
    let heading = PI - (PI - unwrapped).rem_euclid(TAU);
    let units = [problem.index.frame.unit, problem.index.frame.unit, 1.0];
    let entry = |row: usize, column: usize| {
        posterior.covariance[row][column] * (units[row] * units[column])
    };
    Candidate {
        pose: [position.x, position.y, heading],
        bounds: bounds(problem, hull, fit.pose.position().into(), heading, heading - unwrapped),
        score: fit.score,
        is_confirmed: fit.misses <= outliers,
        weight,
        covariance: [0, 1, 2].map(|row| [0, 1, 2].map(|column| entry(row, column))),
        beams: readings.iter().map(|reading| beam(problem, reading, fit.pose)).collect(),
    }
}

/// The hull cut to the map, with its headings shifted by whole turns to lie about `heading`.
fn bounds(problem: &Problem, hull: &Hull, position: Vec2, heading: f64, shift: f64) -> Bounds {
    let frame = &problem.index.frame;
    let ([map_low, map_high], slack) = (frame.map_corners(), Vec2::splat(frame.slack));
    let (map_low, map_high) = (map_low.min(position), map_high.max(position));
    let clip = |[x, y, _]: [f64; 3]| Vec2::new(x, y).max(map_low).min(map_high);
    let (low, high) = (frame.to_map(clip(hull.low) - slack), frame.to_map(clip(hull.high) + slack));
    let [first, last] = [hull.low[2] - HEADING_SLACK, hull.high[2] + HEADING_SLACK];
    let heading = match last - first < TAU {
        true => [first + shift, last + shift],
        false => [heading - PI - HEADING_SLACK, heading + PI + HEADING_SLACK],
    };
    Bounds { x: [low.x, high.x], y: [low.y, high.y], heading }
}

fn beam(problem: &Problem, reading: &Reading, pose: Pose) -> Beam {
    let (frame, (position, facing)) = (&problem.index.frame, position_and_facing(pose));
    let scaled = ScaledReading::new(frame, reading, problem.options);
    let length = problem.options.length_of(reading);
    let is_free =
        !problem.index.is_outside(position + scaled.sensor.turned(facing), 0.0, problem.work);
    let found = residual(problem, &scaled, (position, facing), f64::INFINITY).filter(|_| is_free);
    let excess = found.map(|residual| residual.value);
    let sensor = frame.to_map(position) + Vec2::from(reading.sensor()).turned(facing);
    Beam {
        sensor: sensor.into(),
        end: (sensor + scaled.direction.turned(facing) * length).into(),
        residual: excess.map(|excess| match scaled.is_no_return && excess == 0.0 {
            true => 0.0,
            false => length - (scaled.range + excess) * frame.unit,
        }),
        matched: excess.is_some_and(|excess| excess.abs() <= scaled.error),
    }
}

/// What would have to be relaxed for `pose` to fit.
pub(super) fn remedies(
    problem: &Problem,
    pose: Pose,
    readings: &[Reading],
    outliers: usize,
) -> Advice {
    let options = problem.options;
    let beams = readings.iter().map(|reading| (reading, beam(problem, reading, pose)));
    // For each reading missed, the error bound that would let it match.
    let mut needs: Vec<f64> = beams
        .filter(|(_, beam)| !beam.matched)
        .map(|(reading, beam)| match (reading.error(), beam.residual) {
            (None, Some(residual)) => {
                residual.abs() - (options.bound_of(reading) - options.error())
            }
            _ => f64::INFINITY,
        })
        .collect();
    needs.sort_by(|a, b| b.total_cmp(a));
    let distances = readings.iter().filter(|reading| !options.met_nothing(reading)).count();
    let leaves_enough = distances >= needs.len() + FEWEST_MATCHES;
    let map_side = problem.index.frame.size.length() * problem.index.frame.unit;
    Advice::NoFit {
        outliers: (leaves_enough && needs.len() > outliers).then_some(needs.len()),
        // An error bound of the order of the map lets anything fit.
        error: needs
            .get(outliers)
            .filter(|&&need| need < map_side / 8.0)
            .map(|&need| round_up(need)),
    }
}

/// A number of two significant digits just above a positive one.
fn round_up(value: f64) -> f64 {
    let exponent = value.log10().floor() - 1.0;
    let digits = (value / 10f64.powf(exponent)).floor() + 1.0;
    format!("{digits}e{exponent}").parse().unwrap_or(value)
}
