//! Beluga AMCL, measured in the same run.
//!
//! `FEWRAY_BELUGA` may name a program that takes a number of particles and `unknown` or `known`,
//! which says whether it is given the start. It reads words from standard input:
//!
//! - the grid's width, height, resolution, and origin's x, y and heading; then a character for each
//!   cell: `.` free, `#` occupied, `?` unknown;
//! - for each drive, its number of steps; for each step, the true pose, the odometry pose, the
//!   number of returns, and the bearing and range of each.
//!
//! For each drive it prints a line: the last pose, and the CPU seconds of set-up and of all steps.

use std::fmt::Write;
use std::io::Write as _;
use std::process::{Command, Stdio};

use fewray_track::{Occupancy, OccupancyGrid, Pose, Tracker};

use crate::cost::{Cost, reaching, timed};
use crate::log::{self, Log};
use crate::score::{Score, Step, relative, share};

pub(crate) fn compare() {
    let (map, reading) = timed(|| log::map("intel.yaml"));
    let (grid, drives) =
        (map.occupancy().expect("a grid"), Log::read("intel").drives(10, false, 4, 20.0));
    let steps = drives[0].len() as f64;
    println!(
        "| filter | set-up, ms | a drive with set-up, ms | once localized, ms a step | right at the end |"
    );
    println!("|---|---:|---:|---:|---:|");

    let (tracker, set_up) =
        timed(|| Tracker::on_grid(grid, &reaching(20.0)).expect("a usable map"));
    let mut cost = Cost::default();
    let outcomes: Vec<_> = drives.iter().map(|steps| cost.follow(tracker.clone(), steps)).collect();
    let (drive, right) =
        (set_up + cost.all.mean_ms() * steps, 100.0 * Score::of(&outcomes).right_at_end);
    println!(
        "| Fewray | {set_up:.1} | {drive:.0} | {:.2} | {right:.0}% |",
        cost.localized.mean_ms()
    );

    for (particles, start) in [("100000", "unknown"), ("2000", "known")] {
        let Some(lines) = run([particles, start], &input(grid, &drives)) else { continue };
        let [set_up, stepping] = [3, 4]
            .map(|at| lines.iter().map(|line| line[at]).sum::<f64>() * 1e3 / lines.len() as f64);
        let right = share(lines.iter().zip(&drives).map(|(line, steps)| {
            let error =
                relative(steps[steps.len() - 1].truth, Pose::new(line[0], line[1], line[2]));
            error.x().hypot(error.y()) < 0.5 && error.heading().abs() < 10_f64.to_radians()
        }));
        let localized =
            if start == "known" { format!("{:.2}", stepping / steps) } else { String::new() };
        println!(
            "| Beluga, {particles} particles, start {start} | {set_up:.1} | {:.0} | {localized} | {:.0}% |",
            set_up + stepping,
            100.0 * right
        );
    }
    println!(
        "\nBoth begin from the cells. Reading the map and tracing its polygons took {reading:.0} ms."
    );
}

fn input(grid: &OccupancyGrid, drives: &[Vec<Step>]) -> String {
    let words = |pose: Pose| format!("{} {} {}", pose.x(), pose.y(), pose.heading());
    let mut text = format!(
        "{} {} {} {}\n",
        grid.width(),
        grid.height(),
        grid.resolution(),
        words(grid.origin())
    );
    text.extend(grid.cells().iter().map(|cell| match cell {
        Occupancy::Free => '.',
        Occupancy::Occupied => '#',
        Occupancy::Unknown => '?',
    }));
    for steps in drives {
        let _ = write!(text, "\n{}", steps.len());
        for step in steps {
            let returns = || step.readings.iter().filter(|reading| !reading.is_no_return());
            let _ = write!(
                text,
                "\n{} {} {}",
                words(step.truth),
                words(step.odometry),
                returns().count()
            );
            text.extend(
                returns().map(|reading| format!(" {} {}", reading.bearing(), reading.range())),
            );
        }
    }
    text
}

/// The numbers of each line that the peer prints; nothing if no program is named.
fn run(arguments: [&str; 2], input: &str) -> Option<Vec<Vec<f64>>> {
    let mut command = Command::new(std::env::var_os("FEWRAY_BELUGA")?);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut peer = command.spawn().expect("the peer runs");
    peer.stdin.take().expect("a pipe").write_all(input.as_bytes()).expect("the peer reads");
    let output = peer.wait_with_output().expect("the peer ends");
    let numbers =
        |line: &str| line.split_whitespace().map(|word| word.parse().expect("a number")).collect();
    Some(String::from_utf8_lossy(&output.stdout).lines().map(numbers).collect())
}
