//! The cheap half of weighing.

use super::beam::Beam;
use super::poses::Poses;
use crate::field::raster::FAR;
use crate::field::table::{BATCH, Field};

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
