//! What is compared of an answer, from this library or from another build of the command.

use std::f64::consts::{PI, TAU};
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use fewray_locate::Location;
use serde_json::Value;

use crate::drive::Sample;

pub(crate) struct Answer {
    best: Option<[f64; 3]>,
    pub candidates: usize,
    /// Of all bounds together, in m² rad.
    pub volume: f64,
}

impl Answer {
    fn new(candidates: impl Iterator<Item = ([f64; 3], [[f64; 2]; 3])>) -> Self {
        let (poses, bounds): (Vec<_>, Vec<_>) = candidates.unzip();
        let volume = |sides: &[[f64; 2]; 3]| sides.iter().map(|[a, b]| b - a).product::<f64>();
        let volume = bounds.iter().map(volume).sum();
        Self { best: poses.first().copied(), candidates: poses.len(), volume }
    }

    pub(crate) fn of(location: &Location) -> Self {
        Self::new(location.candidates().iter().map(|candidate| {
            let bounds = candidate.bounds();
            (candidate.pose(), [bounds.x(), bounds.y(), bounds.heading()])
        }))
    }

    /// Whether the best pose is within 0.3 m and 5° of the truth.
    pub(crate) fn is_right(&self, truth: [f64; 3]) -> bool {
        self.best.is_some_and(|[x, y, heading]| {
            let turn = (heading - truth[2] + PI).rem_euclid(TAU) - PI;
            (x - truth[0]).hypot(y - truth[1]) <= 0.3 && turn.abs() <= 5f64.to_radians()
        })
    }
}

/// Runs `locate` with its defaults on one thread.
pub(crate) fn of_command(binary: &Path, map: &Path, samples: &[Sample]) -> Vec<Answer> {
    let mut command = Command::new(binary);
    command.arg("locate").arg(map).args(["-", "--json"]).env("RAYON_NUM_THREADS", "1");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    let mut table = child.stdin.take().unwrap();
    writeln!(table, "scan,bearing_rad,range").unwrap();
    for (name, sample) in samples.iter().enumerate() {
        for reading in &sample.readings {
            writeln!(table, "{name},{},{}", reading.bearing(), reading.range()).unwrap();
        }
    }
    drop(table);
    let output: Value = serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    let answer = |scan: &Value| {
        Answer::new(scan["candidates"].as_array().unwrap().iter().map(|candidate| {
            let sides = ["x", "y", "heading"].map(|axis| numbers(&candidate["bounds"][axis]));
            (numbers(&candidate["pose"]), sides)
        }))
    };
    output["scans"].as_array().unwrap().iter().map(answer).collect()
}

fn numbers<const N: usize>(list: &Value) -> [f64; N] {
    std::array::from_fn(|index| list[index].as_f64().unwrap())
}

/// The CPU time in milliseconds of the child processes that have ended, where Linux tells it.
pub(crate) fn clock_of_children() -> Option<f64> {
    let statistics = std::fs::read_to_string("/proc/self/stat").ok()?;
    let ticks = statistics.rsplit_once(") ")?.1.split(' ').skip(13).take(2);
    ticks.map(|count| Some(count.parse::<f64>().ok()? * 10.0)).sum()
}
