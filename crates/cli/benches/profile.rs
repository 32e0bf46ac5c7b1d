//! What a profile of 1,000 readings costs in `single` commands, and how far off its estimates are.
//!
//! Each figure is that of whole commands on one thread. `FEWRAY_BINARY` may name another build.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use fewray_testkit::{building, shared_dir};
use serde_json::Value;

fn main() {
    let folder = tempfile::tempdir().expect("a folder");
    let generated = folder.path().join("building-10000.wkt");
    std::fs::write(&generated, building(10_000).to_string()).expect("a file");
    let shared = ["game-5315", "lab"].map(|name| shared_dir().join(format!("maps/{name}.wkt")));
    for map in shared.iter().filter(|map| map.exists()).chain([&generated]) {
        println!("\n{}\n", map.file_stem().unwrap_or_default().display());
        let profile = json(map, "profile --steps 1000");
        let column = |name: &str| -> Vec<f64> {
            serde_json::from_value(profile[name].clone()).expect("a column")
        };
        let (readings, density) = (column("readings"), column("density"));
        let quantile = |share: f64| {
            let mut sum = 0.0;
            let passes = |density: &f64| {
                sum += density * readings[0];
                sum >= share
            };
            density.iter().position(passes).expect("the density integrates to 1")
        };
        costs(map, readings[quantile(0.5)]);

        let (area, whole) = (column("area"), json(map, "info")["area"].as_f64().expect("an area"));
        let mut worst = [0.0_f64; 2];
        for at in [0.05, 0.25, 0.5, 0.75, 0.95].map(quantile) {
            let own = json(map, &format!("density {}", readings[at]));
            let own = ["density", "area"].map(|name| own[name].as_f64().expect("a number"));
            worst[0] = worst[0].max((density[at] / own[0] - 1.0).abs());
            worst[1] = worst[1].max((area[at] - own[1]).abs() / whole);
        }
        let [density, area] = [worst[0], 100.0 * worst[1]];
        println!("\nAt five readings, densities differ by {density:.0e} of themselves at most,");
        println!("and areas by {area:.2}% of the map.");
    }
}

/// The `single` commands ask for the median reading.
fn costs(map: &Path, median: f64) {
    let singles =
        ["", " --json", " --method output-sensitive"].map(|it| format!("single {median}{it}"));
    let units = singles.each_ref().map(|words| seconds(map, words));
    println!("| command | ms | in `{}` |\n|---|---:|---:|---:|---:|", singles.join("` | in `"));
    let row = |words: &str, time: f64| {
        let ratios = units.map(|unit| format!("{:.1}", time / unit)).join(" | ");
        println!("| `{words}` | {:.0} | {ratios} |", 1e3 * time);
    };
    singles.iter().zip(units).for_each(|(words, time)| row(words, time));
    for columns in ["", " --columns density", " --columns area", " --columns counts"] {
        let words = format!("profile --steps 1000 --json{columns}");
        row(&words, seconds(map, &words));
    }
}

/// The command with the map after its first word.
fn fewray(map: &Path, words: &str) -> Command {
    let binary = std::env::var_os("FEWRAY_BINARY").unwrap_or(env!("CARGO_BIN_EXE_fewray").into());
    let (mut command, mut words) = (Command::new(binary), words.split(' '));
    command.args(words.next()).arg(map).args(words).env("RAYON_NUM_THREADS", "1");
    command
}

fn json(map: &Path, words: &str) -> Value {
    let output = fewray(map, words).arg("--json").output().expect("the command runs");
    serde_json::from_slice(&output.stdout).expect("an answer")
}

/// The mean of two seconds of runs: CPU time where Linux tells it, else the clock's.
fn seconds(map: &Path, words: &str) -> f64 {
    let start = Instant::now();
    let now = || children_seconds().unwrap_or_else(|| start.elapsed().as_secs_f64());
    let (before, mut runs) = (now(), 0);
    while now() - before < 2.0 {
        assert!(fewray(map, words).stdout(Stdio::null()).status().expect("it runs").success());
        runs += 1;
    }
    (now() - before) / f64::from(runs)
}

fn children_seconds() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/stat").ok()?;
    // The fields cutime and cstime, in hundredths.
    let ticks = status.rsplit_once(')')?.1.split_whitespace().skip(13).take(2);
    ticks.map(|field| Some(field.parse::<f64>().ok()? / 100.0)).sum()
}
