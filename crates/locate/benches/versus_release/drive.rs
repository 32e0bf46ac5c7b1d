//! Scans with their reference poses, from a recorded drive on an occupancy map.

use std::f64::consts::TAU;
use std::path::PathBuf;

use fewray_locate::Reading;
use fewray_read::{LoadedMap, ReadOptions, read_map};
use fewray_sensor::{Occupancy, OccupancyGrid};
use rand::Rng;

/// The beams of a row: one for every 6° of the half turn ahead.
const RECORDED: usize = 31;
/// The reach of a simulated laser, and the most that it is off.
const REACH: f64 = 20.0;
const NOISE: f64 = 0.03;

pub(crate) struct Drive {
    pub map_path: PathBuf,
    pub map: LoadedMap,
    /// The reference pose, the odometry and the ranges.
    rows: Vec<Vec<f64>>,
}

pub(crate) struct Sample {
    pub truth: [f64; 3],
    pub readings: Vec<Reading>,
}

pub(crate) fn folder() -> PathBuf {
    fewray_testkit::shared_dir().join("drives")
}

impl Drive {
    /// With `count` rows, evenly spaced among the odd ones: the map is made from the even ones.
    pub(crate) fn read(name: &str, count: usize) -> Self {
        let map_path = folder().join(format!("{name}.yaml"));
        let table = std::fs::read_to_string(map_path.with_extension("csv")).unwrap();
        let lines: Vec<&str> = table.lines().skip(1).collect();
        let row = |index: usize| {
            let line = lines[((2 * index + 1) * lines.len() / (2 * count)) | 1];
            line.split(',').map(|number| number.parse().unwrap()).collect()
        };
        let map = read_map(&map_path, &ReadOptions::new()).unwrap();
        Self { map_path, map, rows: (0..count).map(row).collect() }
    }

    /// Up to 31 beams are the recorded ones. More are simulated on the cells, over a full turn.
    pub(crate) fn samples(&self, beams: usize) -> Vec<Sample> {
        let rng = &mut fewray_testkit::rng(1);
        let sample = |row: &Vec<f64>| {
            let truth = [row[0], row[1], row[2]];
            let reading = |beam: usize| match beams <= RECORDED {
                true => {
                    let column = (beam as f64 * 30.0 / (beams - 1) as f64).round();
                    Reading::new((6.0 * column - 90.0).to_radians(), row[6 + column as usize])
                }
                false => {
                    let bearing = TAU * beam as f64 / beams as f64;
                    let range = cast(self.map.occupancy().unwrap(), truth, bearing);
                    Reading::new(bearing, range + rng.random_range(-NOISE..NOISE))
                }
            };
            Sample { truth, readings: (0..beams).flat_map(reading).collect() }
        };
        self.rows.iter().map(sample).collect()
    }
}

/// The distance to the first occupied cell, to a centimetre. The grid must not be turned.
fn cast(grid: &OccupancyGrid, [x, y, heading]: [f64; 3], bearing: f64) -> f64 {
    let (sin, cos) = (heading + bearing).sin_cos();
    let is_wall = |range: &f64| {
        let place = [x + range * cos - grid.origin().x(), y + range * sin - grid.origin().y()];
        let [column, row] = place.map(|at| (at / grid.resolution()).floor() as isize as usize);
        (column < grid.width() && row < grid.height())
            && grid.cells()[row * grid.width() + column] == Occupancy::Occupied
    };
    let mut ranges = (0..).map(|step| f64::from(step) / 100.0).take_while(|&range| range < REACH);
    ranges.find(is_wall).unwrap_or(f64::INFINITY)
}
