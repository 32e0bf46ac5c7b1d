//! From the plan's frame back to the map's, rounding outwards.

use std::f64::consts::{PI, TAU};

use fewray_plane::internal::Vec2;

use super::hull::Hull;
use super::lattice::Pose;
use super::problem::{Probe, Problem};
use super::settle::Finding;
use crate::{Advice, Beam, Bounds, Candidate, Reading};

/// Covers the rounding of headings of a few turns.
const HEADING_SLACK: f64 = 256.0 * f64::EPSILON;

impl Problem<'_> {
    pub(super) fn candidate(
        &self,
        finding: &Finding,
        readings: &[Reading],
        error: f64,
    ) -> Candidate {
        let Finding { fit, hull } = finding;
        let position = self.plan.frame.to_map(fit.pose.position);
        let [.., unwrapped] = hull.unwrap(fit.pose);
        let heading = PI - (PI - unwrapped).rem_euclid(TAU);
        Candidate {
            pose: [position.x, position.y, heading],
            bounds: self.bounds(hull, fit.pose.position, heading, heading - unwrapped),
            score: fit.score,
            beams: readings.iter().map(|reading| self.beam(reading, error, fit.pose)).collect(),
        }
    }

    /// The hull cut to the map, with its headings shifted by whole turns to lie about `heading`.
    fn bounds(&self, hull: &Hull, position: Vec2, heading: f64, shift: f64) -> Bounds {
        let frame = &self.plan.frame;
        let ([map_low, map_high], slack) = (frame.map_corners(), Vec2::splat(frame.slack));
        let (map_low, map_high) = (map_low.min(position), map_high.max(position));
        let clip = |[x, y, _]: [f64; 3]| Vec2::new(x, y).max(map_low).min(map_high);
        let (low, high) =
            (frame.to_map(clip(hull.low) - slack), frame.to_map(clip(hull.high) + slack));
        let [first, last] = [hull.low[2] - HEADING_SLACK, hull.high[2] + HEADING_SLACK];
        let heading = match last - first < TAU {
            true => [first + shift, last + shift],
            false => [heading - PI - HEADING_SLACK, heading + PI + HEADING_SLACK],
        };
        Bounds { x: [low.x, high.x], y: [low.y, high.y], heading }
    }

    fn beam(&self, reading: &Reading, error: f64, pose: Pose) -> Beam {
        let (frame, facing) = (&self.plan.frame, Vec2::at_angle(pose.heading));
        let probe = Probe::new(self.plan, reading, error);
        let excess = self.residual(&probe, pose, f64::INFINITY).map(|residual| residual.value);
        let sensor = frame.to_map(pose.position) + Vec2::from(reading.sensor()).turned(facing);
        Beam {
            sensor: sensor.into(),
            end: (sensor + probe.direction.turned(facing) * reading.range()).into(),
            residual: excess.map(|excess| reading.range() - (probe.range + excess) * frame.unit),
            matched: excess.is_some_and(|excess| excess.abs() <= probe.error),
        }
    }

    /// What would have to be relaxed for `pose` to fit.
    pub(super) fn remedies(
        &self,
        pose: Pose,
        readings: &[Reading],
        error: f64,
        outliers: usize,
    ) -> Advice {
        let beams = readings.iter().map(|reading| (reading, self.beam(reading, error, pose)));
        // For each reading missed, the error bound that would let it match.
        let mut needs: Vec<f64> = beams
            .filter(|(_, beam)| !beam.matched)
            .map(|(reading, beam)| match (reading.error(), beam.residual) {
                (None, Some(residual)) => residual.abs(),
                _ => f64::INFINITY,
            })
            .collect();
        needs.sort_by(|a, b| b.total_cmp(a));
        let leaves_enough = readings.len() - needs.len() >= super::FEWEST_MATCHES;
        let map_side = self.plan.frame.size.length() * self.plan.frame.unit;
        Advice::NoFit {
            outliers: (leaves_enough && needs.len() > outliers).then_some(needs.len()),
            // An error bound of the order of the map lets anything fit.
            error: needs
                .get(outliers)
                .filter(|&&need| need < map_side / 8.0)
                .map(|&need| round_up(need)),
        }
    }
}

/// A number of two significant digits just above a positive one.
fn round_up(value: f64) -> f64 {
    let exponent = value.log10().floor() - 1.0;
    let digits = (value / 10f64.powf(exponent)).floor() + 1.0;
    format!("{digits}e{exponent}").parse().unwrap_or(value)
}
