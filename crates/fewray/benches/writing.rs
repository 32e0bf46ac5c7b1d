//! The time to write a single reading's positions as GeoJSON, beside that of its JSON.

use std::io::{self, Write};
use std::time::Instant;

use fewray::io::{Export, ExportFormat};
use fewray::{Locator, Map, Rational};
use fewray_testkit::shared_map;

const MAPS: [&str; 9] = [
    "house-small",
    "lab",
    "checkpoint",
    "jittered-256",
    "octagonal-784",
    "orthogonal-2500",
    "maze-3476",
    "cheese-4390",
    "game-5315",
];

const SLANTED: &str =
    "POLYGON ((0 0, 9 0.5, 10 4, 7.5 7.5, 4.5 6, 1 7), (3.5 2.5, 5.5 4.2, 6.5 2))";

/// Counts what is written to it.
struct Bytes(usize);

impl Write for Bytes {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += bytes.len();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let start = Instant::now();
    (work(), 1e3 * start.elapsed().as_secs_f64())
}

fn row(name: &str, map: &Map, reading: f64, tolerance: f64) {
    let exact = Rational::from_f64_shortest(reading).unwrap();
    let (answer, finding) = timed(|| Locator::new(map.clone()).unwrap().single(exact).unwrap());
    let [(_, json), (bytes, geojson)] = [ExportFormat::Json, ExportFormat::GeoJson].map(|format| {
        let mut bytes = Bytes(0);
        let export = Export::single(&answer).with_tolerance(tolerance);
        let ((), time) = timed(|| export.write(format, &mut bytes).unwrap());
        (bytes.0, time)
    });
    println!(
        "| {name} | {reading:.3} | {tolerance:.0e} | {finding:.1} | {json:.1} | {geojson:.1} | {} | {:.1} | {:.1} |",
        bytes / 1000,
        geojson / json,
        (finding + geojson) / (finding + json),
    );
}

fn main() {
    rayon::ThreadPoolBuilder::new().num_threads(1).build_global().unwrap();
    println!(
        "| map | reading | tolerance | answer, ms | JSON, ms | GeoJSON, ms | its kB | ratio | with the answer |"
    );
    println!("|---|---:|---:|---:|---:|---:|---:|---:|---:|");
    row("triangle", &"POLYGON ((0 0, 14 0, 5 12, 0 0))".parse().unwrap(), 6.0, 1e-3);
    for tolerance in [1e-4, 1e-6, 1e-8] {
        row("slanted", &SLANTED.parse().unwrap(), 4.0, tolerance);
    }
    for (name, map) in MAPS.into_iter().filter_map(|name| Some((name, shared_map(name)?))) {
        let [low, high] = map.bounds().map(|corner| corner.to_f64());
        for share in [0.01, 0.1] {
            let reading = share * (high[0] - low[0]);
            row(name, &map, reading, reading / 1000.0);
        }
    }
}
