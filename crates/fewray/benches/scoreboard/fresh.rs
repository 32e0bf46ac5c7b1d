//! Times from a fresh process, as a user gets them.
//!
//! Repeated in one process, a small map would reuse the pages of the run before while a large one
//! gets new pages from the system, and a ratio would measure that.

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use fewray::{Locator, Map, Method, Query};
use fewray_testkit::{building, jittered_polygon, shared_map};

use crate::stages::on_threads;

const RUNS: usize = 5;

pub(crate) const METHODS: [(&str, Method); 2] =
    [("cells", Method::Cells), ("output-sensitive", Method::OutputSensitive)];

pub(crate) fn map_named(name: &str) -> Option<Map> {
    match name.split_once('-') {
        Some(("polygon", size)) => Some(jittered_polygon(size.parse().ok()?)),
        Some(("building", size)) => Some(building(size.parse().ok()?)),
        _ => shared_map(name),
    }
}

/// The median seconds of the first N of: preparing both structures of a method, the reading 0.1,
/// and the pair 0.5 and 0.5. Queries include their polylines.
pub(crate) fn seconds<const N: usize>(map: &str, method: &str) -> [f64; N] {
    let run = |_| -> Vec<f64> {
        let mut child = Command::new(std::env::current_exe().expect("the benchmark's own path"));
        let output = child.args(["child", map, method, &N.to_string()]).output();
        let text = String::from_utf8(output.expect("a child process").stdout).expect("text");
        text.lines().map(|line| line.parse().expect("a time")).collect()
    };
    let mut runs: [_; RUNS] = std::array::from_fn(run);
    std::array::from_fn(|step| {
        runs.sort_by(|a, b| a[step].total_cmp(&b[step]));
        runs[RUNS / 2][step]
    })
}

/// Prints the seconds of one run, if the arguments ask for that.
pub(crate) fn run_as_child(arguments: &[String]) -> Option<()> {
    let [role, map, method, steps] = arguments else { return None };
    let (_, method) = METHODS.into_iter().find(|(name, _)| role == "child" && name == method)?;
    let locator = Locator::new(map_named(map)?).ok()?.with_method(method);
    // The tolerances are the command's defaults: a thousandth of the reading or the chord.
    let work: [&(dyn Fn() -> Result<(), fewray::Error> + Sync); 3] = [
        &|| locator.prepare(&[Query::Single, Query::Antipodal]),
        &|| Ok(black_box(locator.single("0.1")?.polylines(1e-4)).map(drop)?),
        &|| Ok(black_box(locator.antipodal("0.5", "0.5")?.polylines(1e-3)).map(drop)?),
    ];
    let steps = steps.parse().ok()?;
    on_threads(1, || {
        for step in &work[..steps] {
            let start = Instant::now();
            step().expect("an answer");
            println!("{}", start.elapsed().as_secs_f64());
        }
    });
    Some(())
}
