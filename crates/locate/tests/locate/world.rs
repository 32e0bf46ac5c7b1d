//! A simulated robot. Its rays are tried against every wall, with no index.

use std::f64::consts::{PI, TAU};

use fewray_locate::Reading;
use fewray_map::Map;
use rand::Rng;

pub(crate) struct World {
    walls: Vec<[[f64; 2]; 2]>,
    corners: [[f64; 2]; 2],
}

impl World {
    pub(crate) fn new(map: &Map) -> Self {
        let walls = fewray_testkit::plane::segments(map);
        let walls = walls.into_iter().map(|ends| ends.map(|end| end.to_f64())).collect();
        Self { walls, corners: map.bounds().map(|corner| corner.to_f64()) }
    }

    /// The longer side of the map.
    pub(crate) fn size(&self) -> f64 {
        let [low, high] = self.corners;
        (high[0] - low[0]).max(high[1] - low[1])
    }

    /// The distance to the first wall; `None` from outside the map.
    pub(crate) fn distance(&self, [x, y, heading]: [f64; 3]) -> Option<f64> {
        let (sin, cos) = heading.sin_cos();
        let (mut nearest, mut crossings) = (f64::INFINITY, 0);
        for wall in &self.walls {
            let [(u0, v0), (u1, v1)] = wall.map(|[wall_x, wall_y]| {
                let (dx, dy) = (wall_x - x, wall_y - y);
                (dx * cos + dy * sin, dy * cos - dx * sin)
            });
            let range = (u0 * v1 - u1 * v0) / (v1 - v0);
            if (v0 < 0.0) != (v1 < 0.0) && range > 0.0 {
                (nearest, crossings) = (nearest.min(range), crossings + 1);
            }
        }
        (crossings % 2 == 1).then_some(nearest)
    }

    /// The distance that a sensor at `[x, y, bearing]` in the robot's frame should read.
    pub(crate) fn sense(&self, pose: [f64; 3], sensor: [f64; 3]) -> Option<f64> {
        self.distance(compose(pose, sensor))
    }

    pub(crate) fn random_pose(&self, rng: &mut impl Rng) -> [f64; 3] {
        loop {
            let [x, y] = [0, 1].map(|i| rng.random_range(self.corners[0][i]..self.corners[1][i]));
            let pose = [x, y, rng.random_range(-PI..PI)];
            if self.distance(pose).is_some() {
                return pose;
            }
        }
    }

    /// Readings evenly spread over a full turn, each off by at most `error`.
    pub(crate) fn ring_scan(
        &self,
        pose: [f64; 3],
        count: u32,
        error: f64,
        rng: &mut impl Rng,
    ) -> Vec<Reading> {
        let read = |index| {
            let bearing = TAU * f64::from(index) / f64::from(count);
            let distance = self.sense(pose, [0.0, 0.0, bearing]).expect("the pose is in the map");
            let range = distance + rng.random_range(-error..=error);
            Reading::new(bearing, range.max(distance / 2.0)).unwrap()
        };
        (0..count).map(read).collect()
    }

    /// How many readings are off by more than their bound; `None` if the pose is outside the map.
    pub(crate) fn misses(&self, pose: [f64; 3], readings: &[Reading], error: f64) -> Option<usize> {
        self.distance(pose)?;
        let matches = |reading: &Reading| {
            let [x, y] = reading.sensor();
            self.sense(pose, [x, y, reading.bearing()]).is_some_and(|distance| {
                (distance - reading.range()).abs() <= reading.error().unwrap_or(error)
            })
        };
        Some(readings.iter().filter(|reading| !matches(reading)).count())
    }
}

/// A pose given in the robot's frame, in the map's.
pub(crate) fn compose([x, y, heading]: [f64; 3], [ahead, left, turn]: [f64; 3]) -> [f64; 3] {
    let (sin, cos) = heading.sin_cos();
    [x + ahead * cos - left * sin, y + ahead * sin + left * cos, heading + turn]
}
