//! How well a batch of poses explains the beams.

use super::beam::Beam;
use super::poses::Poses;
use crate::field::march::march;
use crate::field::raster::FAR;
use crate::field::table::{BATCH, Field};

/// A wall that a ray meets within this of its end, beside the noise, is the wall that it read.
const MARGIN: f32 = 0.15;
/// A ray's angle to its wall is judged by how far from walls it is this long before its end.
const APPROACH: f32 = 0.5;
const LEAST_SINE: f32 = 0.2;
/// What a hit counts if the ray ends beside a wall and does not meet it.
const BESIDE: f32 = 0.5;

/// The logarithm of each pose's likelihood.
pub(super) fn weigh(field: &Field, beams: &[Beam], poses: &Poses) -> [f32; BATCH] {
    let mut sums = poses.footing(field);
    for beam in beams {
        let likelihoods = if beam.spread > 0.0 {
            of_cone(field, beam, poses)
        } else {
            of_ray(field, beam, poses)
        };
        for (sum, likelihood) in sums.iter_mut().zip(&likelihoods[..poses.count]) {
            *sum += beam.power * likelihood.ln();
        }
    }
    sums
}

/// A ray's miss is measured square to the wall, where the errors of the map and the pose are.
/// Along a ray that meets the wall at an angle they are 1/sin times as wide, so the density of
/// the range is sin times as high.
fn of_ray(field: &Field, beam: &Beam, poses: &Poses) -> [f32; BATCH] {
    let clear = beam.length - MARGIN - 3.0 * beam.deviation;
    let beyond = 2.0 * beam.length - clear;
    let rays =
        poses.rays(beam.origin, beam.rays[0], if beam.has_return() { beyond } else { clear });
    let come = march(field, &rays[..poses.count], 0.0);
    let back = APPROACH.min(beam.length).max(field.cell);
    // Maps hold specks and furniture that a real beam may pass, and a long beam meets more.
    let through = 0.04 + beam.length / (beam.length + 70.0);
    let mut likelihoods = [0.0; BATCH];
    for ((likelihood, ray), come) in likelihoods.iter_mut().zip(&rays[..poses.count]).zip(come) {
        let [miss, before] =
            [beam.length, beam.length - back].map(|way| field.distance(ray.at(way)));
        let sine = (f32::from(before) * field.unit() / back).clamp(LEAST_SINE, 1.0);
        let hit = if miss == FAR {
            0.0
        } else {
            sine * beam.bell(f32::from(miss) * field.unit(), beam.deviation)
        };
        *likelihood = if come < clear {
            beam.passed + through * hit
        } else if come < beyond {
            beam.short + hit
        } else {
            beam.short + BESIDE * hit
        };
    }
    likelihoods
}

/// A cone's miss is measured from the nearest wall within it.
fn of_cone(field: &Field, beam: &Beam, poses: &Poses) -> [f32; BATCH] {
    let mut nearest = [beam.length + 5.0 * beam.deviation; BATCH];
    for &along in &beam.rays {
        let mut rays = poses.rays(beam.origin, along, 0.0);
        rays.iter_mut().zip(nearest).for_each(|(ray, nearest)| ray.length = nearest);
        let come = march(field, &rays[..poses.count], beam.spread);
        for ((nearest, ray), come) in nearest.iter_mut().zip(&rays[..poses.count]).zip(come) {
            // The ray stopped short of a wall, which is further on only if it lies ahead.
            let gap = |way: f32| f32::from(field.distance(ray.at(way))) * field.unit();
            let ahead = (gap(come) - gap(come + gap(come))).max(0.0);
            *nearest = nearest.min(come + ahead);
        }
    }
    nearest.map(|distance| {
        let miss = distance - beam.length;
        let outlier = if miss < -2.0 * beam.deviation { beam.passed } else { beam.short };
        outlier + beam.bell(miss, beam.deviation)
    })
}
