//! What more visibility edges cost, and other maps for each edge.
//!
//! Each run has a process of its own. Repeated in one, a small map would reuse the pages of the run
//! before while a large one gets new pages from the system, and the ratio would measure that.

use std::process::Command;
use std::time::Instant;

use fewray::Map;
use fewray_testkit::{building, jittered_polygon, shared_map};

use crate::stages::{cell_methods, decompose, on_threads, output_sensitive};

const RUNS: usize = 5;

/// In the first two, each map has ten times the edges of the one before.
const SERIES: [[&str; 3]; 3] = [
    ["polygon-256", "polygon-810", "polygon-2560"],
    ["building-1000", "building-10000", "building-100000"],
    ["jittered-256", "game-5315", "regular-1024"],
];

fn map_named(name: &str) -> Option<Map> {
    match name.split_once('-')? {
        ("polygon", size) => Some(jittered_polygon(size.parse().ok()?)),
        ("building", size) => Some(building(size.parse().ok()?)),
        _ => shared_map(name),
    }
}

pub(crate) fn compare() {
    println!("| map | E | cell methods, ns per edge | output-sensitive, ns per edge |");
    println!("|---|---:|---:|---:|");
    for name in SERIES.as_flattened() {
        let Some(map) = map_named(name) else { continue };
        let edges = decompose(&map).visibility_edge_count();
        let [cells, contacts] =
            ["cells", "contacts"].map(|method| least_in_child(name, method) * 1e9 / edges as f64);
        println!("| {name} | {edges} | {cells:.0} | {contacts:.0} |");
    }
}

fn least_in_child(name: &str, method: &str) -> f64 {
    let run = |_| {
        let mut child = Command::new(std::env::current_exe().expect("the benchmark's own path"));
        let output = child.args(["child", name, method]).output().expect("a child process");
        String::from_utf8_lossy(&output.stdout).trim().parse().expect("a time")
    };
    (0..RUNS).map(run).fold(f64::INFINITY, f64::min)
}

/// Prints the seconds of one run, if the arguments ask for that.
pub(crate) fn run_as_child(arguments: &[String]) -> bool {
    let [role, name, method] = arguments else { return false };
    let ("child", Some(map)) = (role.as_str(), map_named(name)) else { return false };
    let start = Instant::now();
    // Freeing the structures is no part of building them.
    on_threads(1, || match method.as_str() {
        "cells" => std::mem::forget(cell_methods(&map)),
        _ => std::mem::forget(output_sensitive(&map)),
    });
    println!("{}", start.elapsed().as_secs_f64());
    true
}
