//! What more visibility edges cost.

use crate::fresh::{METHODS, map_named, seconds};
use crate::stages::decompose;

/// In each series, a map has ten times the edges of the one before.
const SERIES: [[&str; 3]; 2] = [
    ["polygon-256", "polygon-810", "polygon-2560"],
    ["building-1000", "building-10000", "building-100000"],
];

pub(crate) fn compare() {
    println!("| map | E | cell methods, ns per edge | output-sensitive, ns per edge |");
    println!("|---|---:|---:|---:|");
    for name in SERIES.as_flattened() {
        let Some(map) = map_named(name) else { continue };
        let edges = decompose(&map).visibility_edge_count();
        let [cells, contacts] =
            METHODS.map(|(method, _)| seconds::<1>(name, method)[0] * 1e9 / edges as f64);
        println!("| {name} | {edges} | {cells:.0} | {contacts:.0} |");
    }
}
