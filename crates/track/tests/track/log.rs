//! Real drives with reference poses, cut from the logs in the shared folder.

use std::path::PathBuf;

use fewray_read::{LoadedMap, ReadOptions, read_map};
use fewray_testkit::shared_dir;
use fewray_track::{Pose, Reading};

use crate::score::{Step, moved, relative};

const STEPS: usize = 40;
/// The steps of a drive before the robot is carried off, and after.
pub(crate) const LEG: usize = 25;

/// Each row has a reference pose, an odometry pose, and 31 ranges.
pub(crate) struct Log {
    bearings: Vec<f64>,
    rows: Vec<Vec<f64>>,
}

pub(crate) fn path(name: &str) -> PathBuf {
    shared_dir().join("drives").join(name)
}

pub(crate) fn map(name: &str) -> LoadedMap {
    read_map(path(name), &ReadOptions::new()).expect("a shared map")
}

/// The numbers in each line of a table, the header's included.
pub(crate) fn numbers(name: &str) -> Vec<Vec<f64>> {
    let text = std::fs::read_to_string(path(name)).expect("a shared table");
    text.lines()
        .map(|line| line.split(',').filter_map(|cell| cell.parse().ok()).collect())
        .collect()
}

impl Log {
    pub(crate) fn read(name: &str) -> Self {
        let mut rows = numbers(&format!("{name}.csv"));
        Self { bearings: rows.remove(0), rows }
    }

    /// Drives that begin at even intervals. With `kidnap`, each jumps halfway to another part of
    /// the log, and its odometry shows no jump.
    pub(crate) fn drives(
        &self,
        starts: usize,
        kidnap: bool,
        beams: usize,
        reach: f64,
    ) -> Vec<Vec<Step>> {
        let last = self.rows.len() - if kidnap { LEG } else { STEPS };
        let rows = |first: usize| -> Vec<usize> {
            let second = (first + last / 2) % last;
            if kidnap {
                (first..first + LEG).chain(second..second + LEG).collect()
            } else {
                (first..first + STEPS).collect()
            }
        };
        (0..starts).map(|start| self.drive(&rows(start * last / starts), beams, reach)).collect()
    }

    fn drive(&self, rows: &[usize], beams: usize, reach: f64) -> Vec<Step> {
        let pose = |row: usize, at: usize| {
            Pose::new(self.rows[row][at], self.rows[row][at + 1], self.rows[row][at + 2])
        };
        let column =
            |beam: usize| if beams == 1 { 15 } else { (60 * beam + beams - 1) / (2 * (beams - 1)) };
        let mut odometry = Pose::new(0.0, 0.0, 0.0);
        let step = |(number, &row): (usize, &usize)| {
            if number > 0 && rows[number - 1] + 1 == row {
                odometry = moved(odometry, relative(pose(row - 1, 3), pose(row, 3)));
            }
            let reading = |column: usize| {
                let (bearing, range) =
                    (self.bearings[column].to_radians(), self.rows[row][6 + column]);
                if range < reach {
                    Reading::new(bearing, range)
                } else {
                    Reading::no_return(bearing)
                }
            };
            let readings = (0..beams).map(column).flat_map(reading).collect();
            Step { truth: pose(row, 0), odometry, readings }
        };
        rows.iter().enumerate().map(step).collect()
    }
}

/// The drives of a flight in a maze, with one of the eight zones of each of its four sensors.
pub(crate) fn flight(name: &str, zone: usize) -> Vec<Vec<Step>> {
    let [rows, truths] =
        ["", "-truth"].map(|kind| numbers(&format!("flights/{name}{kind}.csv")).split_off(1));
    let step = |truth: &Vec<f64>| {
        let rows: Vec<_> = rows.iter().filter(|row| row[..2] == truth[..2]).collect();
        let used = rows.iter().skip(zone).step_by(8);
        let readings = used
            .flat_map(|row| Reading::new(row[5], row[6])?.with_sensor(row[7], row[8]))
            .collect();
        let odometry = Pose::new(rows[0][2], rows[0][3], rows[0][4]);
        Step { truth: Pose::new(truth[2], truth[3], truth[4]), odometry, readings }
    };
    truths.chunk_by(|a, b| a[0] == b[0]).map(|drive| drive.iter().map(step).collect()).collect()
}
