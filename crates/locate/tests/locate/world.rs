//! A simulated robot. Its rays are tried against every wall, with no index.

use std::f64::consts::{PI, TAU};

use fewray_locate::{Options, Reading};
use fewray_map::Map;
use fewray_sensor::{Occupancy, OccupancyGrid};
use rand::Rng;

type Wall = [[f64; 2]; 2];

pub(crate) struct World {
    edges: Vec<Wall>,
    /// The sides of each occupied cell, if those stop beams and the edges do not.
    cells: Option<Vec<Wall>>,
    corners: [[f64; 2]; 2],
}

impl World {
    pub(crate) fn new(map: &Map) -> Self {
        let walls = fewray_testkit::plane::segments(map);
        let walls = walls.into_iter().map(|ends| ends.map(|end| end.to_f64())).collect();
        Self { edges: walls, cells: None, corners: map.bounds().map(|corner| corner.to_f64()) }
    }

    pub(crate) fn on_grid(map: &Map, grid: &OccupancyGrid) -> Self {
        let sides = |cell: usize| {
            let corners = [[0, 0], [1, 0], [1, 1], [0, 1]].map(|[right, up]| {
                let place = [cell % grid.width() + right, cell / grid.width() + up];
                let [ahead, left] = place.map(|index| index as f64 * grid.resolution());
                let [x, y, _] = compose(grid.origin().to_array(), [ahead, left, 0.0]);
                [x, y]
            });
            [0, 1, 2, 3].map(|side| [corners[side], corners[(side + 1) % 4]])
        };
        let occupied =
            (0..grid.cells().len()).filter(|&at| grid.cells()[at] == Occupancy::Occupied);
        Self { cells: Some(occupied.flat_map(sides).collect()), ..Self::new(map) }
    }

    /// The longer side of the map.
    pub(crate) fn size(&self) -> f64 {
        let [low, high] = self.corners;
        (high[0] - low[0]).max(high[1] - low[1])
    }

    /// The distance to the first wall; `None` from outside the map.
    pub(crate) fn distance(&self, beam: [f64; 3]) -> Option<f64> {
        let (to_edge, is_in_map) = cast(&self.edges, beam);
        let (range, is_in_cell) = self.cells.as_ref().map_or((to_edge, false), |it| cast(it, beam));
        (is_in_map && !is_in_cell).then_some(range)
    }

    pub(crate) fn is_in_map(&self, pose: [f64; 3]) -> bool {
        cast(&self.edges, pose).1
    }

    /// The least distance over a cone: along one of its edges, or to a wall's nearest point.
    pub(crate) fn nearest(&self, [x, y, heading]: [f64; 3], cone: f64) -> Option<f64> {
        if cone == 0.0 {
            return self.distance([x, y, heading]);
        }
        let [right, left] = [-0.5, 0.5].map(|side| self.distance([x, y, heading + side * cone]));
        let axis = heading.sin_cos();
        let to_wall = |wall: &Wall| {
            let [(u0, v0), (u1, v1)] = seen(wall, [x, y], axis);
            let (du, dv) = (u1 - u0, v1 - v0);
            let share = (-(u0 * du + v0 * dv) / (du * du + dv * dv)).clamp(0.0, 1.0);
            let (u, v) = (u0 + share * du, v0 + share * dv);
            (v.atan2(u).abs() <= cone / 2.0).then_some(u.hypot(v))
        };
        let walls = self.cells.as_ref().unwrap_or(&self.edges);
        Some(walls.iter().filter_map(to_wall).fold(right?.min(left?), f64::min))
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
    pub(crate) fn misses(
        &self,
        pose: [f64; 3],
        readings: &[Reading],
        options: &Options,
    ) -> Option<usize> {
        self.distance(pose)?;
        let model = options.sensor();
        let matches = |reading: &Reading| {
            let ([x, y], bound) = (reading.sensor(), 2.0 * model.deviation_of(reading));
            let beam = compose(pose, [x, y, reading.bearing()]);
            self.nearest(beam, model.cone_of(reading)).is_some_and(|distance| {
                match model.range_max().filter(|_| model.met_nothing(reading)) {
                    Some(reach) => distance >= reach - bound,
                    None => (distance - reading.range()).abs() <= bound,
                }
            })
        };
        Some(readings.iter().filter(|reading| !matches(reading)).count())
    }
}

/// A wall's ends, along a beam and to its left.
fn seen(wall: &Wall, [x, y]: [f64; 2], (sin, cos): (f64, f64)) -> [(f64, f64); 2] {
    wall.map(|[u, v]| ((u - x) * cos + (v - y) * sin, (v - y) * cos - (u - x) * sin))
}

/// The distance to the first wall, and whether the beam crosses an odd number.
fn cast(walls: &[Wall], [x, y, heading]: [f64; 3]) -> (f64, bool) {
    let axis = heading.sin_cos();
    let (mut nearest, mut is_odd) = (f64::INFINITY, false);
    for [(u0, v0), (u1, v1)] in walls.iter().map(|wall| seen(wall, [x, y], axis)) {
        let range = (u0 * v1 - u1 * v0) / (v1 - v0);
        if (v0 < 0.0) != (v1 < 0.0) && range > 0.0 {
            (nearest, is_odd) = (nearest.min(range), !is_odd);
        }
    }
    (nearest, is_odd)
}

/// A pose given in the robot's frame, in the map's.
pub(crate) fn compose([x, y, heading]: [f64; 3], [ahead, left, turn]: [f64; 3]) -> [f64; 3] {
    let (sin, cos) = heading.sin_cos();
    [x + ahead * cos - left * sin, y + ahead * sin + left * cos, heading + turn]
}
