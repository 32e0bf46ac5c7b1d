//! What ten times the visibility edges cost.
//!
//! Each run has a process of its own. Repeated in one, a small map would reuse the pages of the run
//! before while a large one gets new pages from the system, and the ratio would measure that.

use std::process::Command;
use std::time::Instant;

use fewray_testkit::{building, jittered_polygon};

use crate::stages::{cell_methods, on_threads, output_sensitive};

const RUNS: usize = 5;

/// Each size has ten times the edges of the one before.
const FAMILIES: [(&str, [usize; 3]); 2] =
    [("polygon", [256, 810, 2560]), ("building", [1000, 10_000, 100_000])];

pub(crate) fn compare() {
    println!("| vertices | cell methods | output-sensitive |\n|---|---:|---:|");
    for (family, sizes) in FAMILIES {
        let times = sizes
            .map(|size| ["cells", "tracks"].map(|method| least_in_child(family, size, method)));
        for ([small, large], [before, after]) in sizes.array_windows().zip(times.array_windows()) {
            println!(
                "| {family}, {small} to {large} | {:.1} | {:.1} |",
                after[0] / before[0],
                after[1] / before[1]
            );
        }
    }
}

fn least_in_child(family: &str, size: usize, method: &str) -> f64 {
    let run = |_| {
        let mut child = Command::new(std::env::current_exe().expect("the benchmark's own path"));
        let output = child
            .args(["child", family, &size.to_string(), method])
            .output()
            .expect("a child process");
        String::from_utf8_lossy(&output.stdout).trim().parse().expect("a time")
    };
    (0..RUNS).map(run).fold(f64::INFINITY, f64::min)
}

/// Prints the seconds of one run, if the arguments ask for that.
pub(crate) fn run_as_child(arguments: &[String]) -> bool {
    let [role, family, size, method] = arguments else { return false };
    let ("child", Ok(size)) = (role.as_str(), size.parse()) else { return false };
    let map = if family == "polygon" { jittered_polygon(size) } else { building(size) };
    let start = Instant::now();
    // Freeing the structures is no part of building them.
    on_threads(1, || match method.as_str() {
        "cells" => std::mem::forget(cell_methods(&map)),
        _ => std::mem::forget(output_sensitive(&map)),
    });
    println!("{}", start.elapsed().as_secs_f64());
    true
}
