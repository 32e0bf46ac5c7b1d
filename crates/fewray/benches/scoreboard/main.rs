//! Times of every stage on one thread, and the ratios that Fewray is held to, from one run.
//!
//! Times beside FDML and those of scaling are from fresh processes, and the others the least of
//! several in one. Maps that are not generated come from the reference data, and are left out
//! without it. See `peers` for measuring other programs in the same run.

mod fresh;
mod peers;
mod scaling;
mod stages;

use fewray::Map;
use fewray_testkit::transform::Similarity;
use fewray_testkit::{building, jittered_polygon, regular_polygon, shared_map};

use crate::stages::{Stages, on_threads};

fn main() {
    let only: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    if fresh::run_as_child(&only).is_some() {
        return;
    }
    let tables: [(&str, fn()); 5] = [
        ("maps", maps),
        ("peers", peers::compare),
        ("scaling", scaling::compare),
        ("exactness", exactness),
        ("threads", threads),
    ];
    for (name, print) in tables {
        if only.is_empty() || only.iter().any(|word| word == name) {
            println!("\n## {name}\n");
            print();
        }
    }
}

fn maps() {
    println!(
        "| map | E | cell methods, ms | output-sensitive, ms | ns per edge | exact fallbacks per edge |"
    );
    println!("|---|---:|---:|---:|---:|---:|");
    let names = [
        "jittered-256",
        "regular-256",
        "regular-1024",
        "lab",
        "lab-lidar",
        "game-5315",
        "cheese-4390",
        "maze-3476",
    ];
    let shared = names.into_iter().filter_map(|name| Some((name, shared_map(name)?)));
    for (name, map) in shared.chain([("building-100000", building(100_000))]) {
        let stages = Stages::of(&map);
        let edges = stages.edges as f64;
        println!(
            "| {name} | {edges} | {:.1} | {:.1} | {:.0} | {:.1} |",
            stages.cell_methods * 1e3,
            stages.output_sensitive * 1e3,
            stages.output_sensitive * 1e9 / edges,
            stages.fallbacks as f64 / edges,
        );
    }
}

/// Prints how many times as much the second map of each pair costs as the first.
fn print_ratios(pairs: Vec<(&str, Map, Map)>) {
    println!("| maps | cell methods | output-sensitive |\n|---|---:|---:|");
    for (name, first, second) in pairs {
        let (first, second) = (Stages::of(&first), Stages::of(&second));
        let cells = second.cell_methods / first.cell_methods;
        println!(
            "| {name} | {cells:.2} | {:.2} |",
            second.output_sensitive / first.output_sensitive
        );
    }
}

fn exactness() {
    let number = |text: &str| text.parse::<fewray::Rational>().expect("a number");
    let near = building(5000);
    let far_away = |map: &Map| {
        let shrunk = Similarity::scale(number("0.0123456789")).map(map);
        let offset = fewray::Point::new(number("667000.1234567891"), number("9553000.9876543211"));
        Similarity::translate(offset).map(&shrunk)
    };
    // Turned, the coordinates have no common step left, and their ties need long products.
    let turned = (0..16).fold(near.clone(), |map, _| Similarity::turn_345().map(&map));
    let rounded = Similarity::beyond_machine_words().map(&near);
    print_ratios(vec![
        ("jittered-256 to regular-256", jittered_polygon(256), regular_polygon(256)),
        (
            "a building in small integers, to 17 digits far from the origin",
            near.clone(),
            far_away(&near),
        ),
        ("the same, turned to 16 decimals", near.clone(), turned),
        ("the same, beyond machine words", near, rounded),
    ]);
}

fn threads() {
    println!("| work | one thread, ms | two, ms | ratio |\n|---|---:|---:|---:|");
    let row = |name: &str, time: &(dyn Fn() -> f64 + Sync)| {
        let [one, two] = [1, 2].map(|threads| on_threads(threads, time));
        println!("| {name} | {:.1} | {:.1} | {:.2} |", one * 1e3, two * 1e3, one / two);
    };
    stages::parallel_parts(&building(30_000), row);
}
