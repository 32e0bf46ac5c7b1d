//! The few places where the weight of a cloud gathers.

use super::cloud::{Bin, Cloud};
use super::particle::wrapped;
use crate::estimate::Hypothesis;
use crate::field::table::Field;

/// The radius of a place, in metres and radians.
const RADIUS: [f32; 2] = [0.9, 0.33];
/// Standard deviations in metres and radians: of the map, which no number of readings removes, and
/// of a place with all its weight in one particle, which says nothing of the spread.
const MAP_ERROR: [f64; 2] = [0.02, 0.008];
const LONE: [f64; 2] = [0.1, 0.04];
/// Only the heaviest bins are looked at.
const MAX_BINS: usize = 600;
const MAX_PLACES: usize = 24;
/// No place is begun from a lighter bin, but for the first.
const LIGHTEST: f32 = 1e-4;

/// Bins whose means are near one pose.
pub(super) struct Place {
    pub bins: Vec<usize>,
    pub weight: f32,
    mean: [f32; 3],
}

/// The places, heaviest first. Each begins at the heaviest bin that is left, and moves to the mean
/// of the bins round it.
pub(super) fn places(cloud: &Cloud) -> Vec<Place> {
    let heavier = |a: &usize, b: &usize| {
        cloud.bins[*b].weight.total_cmp(&cloud.bins[*a].weight).then(a.cmp(b))
    };
    let mut left: Vec<usize> = (0..cloud.bins.len()).collect();
    if left.len() > MAX_BINS {
        left.select_nth_unstable_by(MAX_BINS, heavier);
        left.truncate(MAX_BINS);
    }
    left.sort_unstable_by(heavier);

    let mut places: Vec<Place> = Vec::new();
    while let Some(&first) = left.first() {
        let Bin { weight, mean, .. } = cloud.bins[first];
        if places.len() == MAX_PLACES || (weight < LIGHTEST && !places.is_empty()) {
            break;
        }
        let mut place = Place { bins: Vec::new(), weight, mean };
        for _ in 0..3 {
            let is_near =
                |&bin: &usize| bin == first || separation(cloud.bins[bin].mean, place.mean) < 1.0;
            place = Place::of(cloud, left.iter().copied().filter(is_near).collect());
        }
        left.retain(|bin| !place.bins.contains(bin));
        places.push(place);
    }
    places.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    places
}

impl Place {
    fn of(cloud: &Cloud, bins: Vec<usize>) -> Self {
        let (first, mut weight, mut sums) = (cloud.bins[bins[0]].mean, 0.0, [0.0; 3]);
        for bin in bins.iter().map(|&bin| &cloud.bins[bin]) {
            weight += bin.weight;
            let offset = offset(bin.mean, first);
            sums = [0, 1, 2].map(|axis| sums[axis] + bin.weight * offset[axis]);
        }
        Self { bins, weight, mean: [0, 1, 2].map(|axis| first[axis] + sums[axis] / weight) }
    }

    /// Whether this is another place altogether, and not the fringe of the other.
    pub(super) fn is_apart_from(&self, other: &Self) -> bool {
        separation(self.mean, other.mean) > 2.0
    }

    pub(super) fn hypothesis(&self, cloud: &Cloud, field: &Field) -> Hypothesis {
        let (mut covariance, mut squares) = ([[0.0; 3]; 3], 0.0);
        for particle in self.bins.iter().flat_map(|&bin| cloud.members(&cloud.bins[bin])) {
            let share = f64::from(particle.weight / self.weight);
            let offset = offset(particle.pose, self.mean).map(f64::from);
            covariance = [0, 1, 2]
                .map(|i| [0, 1, 2].map(|j| covariance[i][j] + share * offset[i] * offset[j]));
            squares += share * share;
        }
        let position =
            MAP_ERROR[0].max(f64::from(field.cell) / 2.0).powi(2) + squares * LONE[0].powi(2);
        let heading = MAP_ERROR[1].powi(2) + squares * LONE[1].powi(2);
        for (axis, floor) in [position, position, heading].into_iter().enumerate() {
            covariance[axis][axis] += floor;
        }
        Hypothesis {
            pose: field.frame.to_map(self.mean.map(f64::from)),
            weight: f64::from(self.weight),
            covariance: field.frame.covariance_to_map(covariance),
        }
    }
}

fn offset(pose: [f32; 3], from: [f32; 3]) -> [f32; 3] {
    [pose[0] - from[0], pose[1] - from[1], wrapped(pose[2] - from[2])]
}

/// How far apart two poses are, in radii of a place.
fn separation(a: [f32; 3], b: [f32; 3]) -> f32 {
    let [x, y, heading] = offset(a, b);
    ((x * x + y * y).sqrt() / RADIUS[0]).max(heading.abs() / RADIUS[1])
}
