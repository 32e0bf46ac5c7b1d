//! The search with its defaults beside another build of the command, on recorded drives and one
//! thread: `FEWRAY_BASELINE=path/to/fewray cargo bench -p fewray-locate --bench versus_release`.
//!
//! Arguments choose among the maps and the numbers of beams. `FEWRAY_SCANS` is the number of scans
//! of each map. Times leave out reading and indexing the map.

mod answer;
#[path = "../common/clock.rs"]
mod clock;
mod drive;

use std::path::Path;

use answer::{Answer, clock_of_children};
use clock::timed;
use drive::{Drive, Sample};
use fewray_locate::{Options, Reading, Searcher};

const MAPS: [&str; 4] = ["intel", "csail", "freiburg-101", "belgioioso"];
const BEAMS: [&str; 5] = ["8", "12", "16", "31", "360"];

/// Those that the arguments name, or else all.
fn chosen<'a>(all: &[&'a str]) -> Vec<&'a str> {
    let named: Vec<_> =
        all.iter().copied().filter(|name| std::env::args().any(|word| word == *name)).collect();
    if named.is_empty() { all.to_vec() } else { named }
}

fn print_row(label: &str, samples: &[Sample], answers: &[Answer], time: f64, longest: &str) {
    let count = samples.len() as f64;
    let right =
        samples.iter().zip(answers).filter(|(it, answer)| answer.is_right(it.truth)).count();
    let candidates: usize = answers.iter().map(|answer| answer.candidates).sum();
    let volume: f64 = answers.iter().map(|answer| answer.volume).sum();
    print!("{label:<28}{:>8.1}{longest:>9}{right:>7}{candidates:>12}{volume:>11.4}", time / count);
}

fn main() {
    if !drive::folder().exists() {
        return println!("skipped: there are no drives in {}", drive::folder().display());
    }
    let count = std::env::var("FEWRAY_SCANS").map_or(4, |count| count.parse().unwrap());
    let baseline = std::env::var_os("FEWRAY_BASELINE");
    println!(
        "{count} scans{:21}  ms each  longest  right  candidates     volume  times as fast",
        ""
    );
    for name in chosen(&MAPS) {
        let drive = Drive::read(name, count);
        let (searcher, time) = timed(clock::of_thread, || Searcher::new(drive.map.map()).unwrap());
        println!("{:<28}{time:>8.1}", format!("{name}, index"));
        let run_baseline = |samples: &[Sample]| {
            let binary = Path::new(baseline.as_ref()?);
            Some(timed(clock_of_children, || answer::of_command(binary, &drive.map_path, samples)))
        };
        // One reading is too few to search with.
        let idle = Sample { truth: [0.0; 3], readings: vec![Reading::new(0.0, 1.0).unwrap()] };
        let set_up = run_baseline(&[idle]).map_or(0.0, |(_, time)| time);

        for beams in chosen(&BEAMS) {
            let samples = drive.samples(beams.parse().unwrap());
            let locate = |sample: &Sample| {
                let search = || searcher.locate(&sample.readings, &Options::new());
                let (location, time) = timed(clock::of_thread, search);
                (Answer::of(&location), time)
            };
            let (answers, times): (Vec<_>, Vec<f64>) = samples.iter().map(locate).unzip();
            let (time, longest) = (times.iter().sum(), times.iter().copied().fold(0.0, f64::max));
            print_row(
                &format!("{name}, {beams}"),
                &samples,
                &answers,
                time,
                &format!("{longest:.0}"),
            );
            if let Some((answers, whole)) = run_baseline(&samples) {
                println!("{:>15.1}", (whole - set_up) / time);
                print_row("  baseline", &samples, &answers, whole - set_up, "");
            }
            println!();
        }
    }
}
