//! How well a batch of poses explains the beams: at a glance, and in full.

use super::beam::Beam;
use super::particle::{direction, placed, turned};
use crate::field::march::{Ray, march};
use crate::field::raster::FAR;
use crate::field::table::{BATCH, Field};

/// Poses with each part in an array of its own, for vector instructions.
pub(super) struct Poses {
    x: [f32; BATCH],
    y: [f32; BATCH],
    cos: [f32; BATCH],
    sin: [f32; BATCH],
    count: usize,
}

impl Poses {
    #[inline]
    pub(super) fn new(poses: impl Iterator<Item = [f32; 3]>) -> Self {
        let zeros = [0.0; BATCH];
        let mut batch = Self { x: zeros, y: zeros, cos: zeros, sin: zeros, count: 0 };
        for (i, [x, y, heading]) in (0..BATCH).zip(poses) {
            (batch.x[i], batch.y[i], batch.cos[i], batch.count) = (x, y, heading, i + 1);
        }
        for (cos, sin) in batch.cos.iter_mut().zip(&mut batch.sin) {
            [*cos, *sin] = direction(*cos);
        }
        batch
    }

    #[inline]
    fn place(&self, i: usize, point: [f32; 2]) -> [f32; 2] {
        placed(point, [self.x[i], self.y[i]], [self.cos[i], self.sin[i]])
    }

    /// For each pose, the cell at a point of the robot's frame.
    fn cells(&self, field: &Field, point: [f32; 2]) -> [u32; BATCH] {
        let mut cells = [0; BATCH];
        for (i, cell) in cells.iter_mut().enumerate() {
            *cell = field.index(self.place(i, point)) as u32;
        }
        cells
    }

    /// The logarithm of each pose's likelihood before any beam.
    fn footing(&self, field: &Field) -> [f32; BATCH] {
        let not_free = -3.5_f32;
        self.cells(field, [0.0; 2])
            .map(|cell| [not_free, 0.0][usize::from(field.is_free[cell as usize])])
    }

    fn rays(&self, origin: [f32; 2], along: [f32; 2], length: f32) -> [Ray; BATCH] {
        std::array::from_fn(|i| Ray {
            from: self.place(i, origin),
            along: turned(along, [self.cos[i], self.sin[i]]),
            length,
        })
    }
}

/// A quick guess at the likelihood round a pose, from where its beams end and nothing else.
pub(super) struct Glance<'a>(Vec<(&'a Beam, [f32; 256])>);

impl<'a> Glance<'a> {
    /// For poses that are yet to move by about `blur`, in metres and radians.
    pub(super) fn new(field: &Field, beams: &'a [Beam], blur: [f32; 2]) -> Self {
        let table = |beam: &'a Beam| {
            let swing = beam.length * (0.7 * blur[1]).hypot(0.5 * beam.spread);
            let deviation = beam.deviation.hypot(blur[0]).hypot(swing);
            let mut scores = [beam.power * beam.short.ln(); 256];
            let hits =
                (0..FAR).map(|miss| 0.7 * beam.bell(f32::from(miss) * field.unit(), deviation));
            for (score, hit) in scores.iter_mut().zip(hits.take_while(|&hit| hit > 0.0)) {
                *score = beam.power * (beam.short + hit).ln();
            }
            (beam, scores)
        };
        Self(beams.iter().filter(|beam| beam.has_return()).map(table).collect())
    }

    /// The logarithm of the guess for each pose.
    pub(super) fn at(&self, field: &Field, poses: &Poses) -> [f32; BATCH] {
        let mut sums = poses.footing(field);
        for (beam, scores) in &self.0 {
            let mut misses = [FAR; BATCH];
            for end in beam.ends() {
                for (miss, cell) in misses.iter_mut().zip(poses.cells(field, end)) {
                    *miss = field.distances[cell as usize].min(*miss);
                }
            }
            sums.iter_mut().zip(misses).for_each(|(sum, miss)| *sum += scores[usize::from(miss)]);
        }
        sums
    }
}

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
    let clear = beam.length - 0.15_f32 - 3.0 * beam.deviation;
    let rays = poses.rays(beam.origin, beam.rays[0], clear);
    let come = march(field, &rays[..poses.count], 0.0);
    let back = 0.5_f32.min(beam.length).max(field.cell);
    let (least, through) = (0.3_f32, 0.12_f32);
    let mut likelihoods = [0.0; BATCH];
    for ((likelihood, ray), come) in likelihoods.iter_mut().zip(&rays[..poses.count]).zip(come) {
        let [miss, before] =
            [beam.length, beam.length - back].map(|way| field.distance(ray.at(way)));
        let sine = (f32::from(before) * field.unit() / back).clamp(least, 1.0);
        let hit = if miss == FAR {
            0.0
        } else {
            sine * beam.bell(f32::from(miss) * field.unit(), beam.deviation)
        };
        // Maps hold specks and furniture that a real beam may pass, to end on the wall behind.
        *likelihood = if come < clear { beam.passed + through * hit } else { beam.short + hit };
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
