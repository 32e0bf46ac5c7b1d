//! The direct method beside the output-sensitive one: whole processes, on one thread.
//!
//! It runs the command that `FEWRAY_BINARY` names, or else this package's, under bash and GNU time.
//! Arguments choose among the tables `targets`, `readings`, `large` and `batch`. Maps that are not
//! generated come from the reference data, and are left out without it.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use fewray::Map;
use fewray_testkit::{building, colonnade, regular_polygon, shared_dir};

/// Runs are repeated until they have taken this many seconds, at most `MOST_RUNS` times.
const PATIENCE: f64 = 2.0;
const MOST_RUNS: usize = 5;

const SHARED: [&str; 4] =
    ["cases/hall-6404", "maps/game-5315", "maps/cheese-4390", "maps/maze-3476"];

fn main() {
    let only: Vec<String> = env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let tables: [(&str, fn()); 4] =
        [("targets", targets), ("readings", readings), ("large", large), ("batch", batch)];
    for (name, print) in tables {
        if only.is_empty() || only.iter().any(|word| word == name) {
            println!("\n## {name}\n");
            print();
        }
    }
}

/// The least CPU time of some runs, and that run's peak of resident memory.
#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    megabytes: f64,
}

impl Cost {
    /// `words` are the command and then its arguments after the map.
    fn of(map: &Path, words: &str) -> Self {
        let (mut least, mut spent) = (Self { seconds: f64::INFINITY, megabytes: 0.0 }, 0.0);
        for _ in 0..MOST_RUNS {
            let run = Self::of_one_run(map, words);
            least = if run.seconds < least.seconds { run } else { least };
            spent += run.seconds;
            if spent > PATIENCE {
                break;
            }
        }
        least
    }

    fn of_one_run(map: &Path, words: &str) -> Self {
        let binary = env::var_os("FEWRAY_BINARY").unwrap_or(env!("CARGO_BIN_EXE_fewray").into());
        let (command, rest) = words.split_once(' ').expect("a command and its arguments");
        // Only bash tells milliseconds, and only GNU time the memory.
        let script = r#"TIMEFORMAT='%3U %3S'; time env time -f %M "$@""#;
        let mut shell = Command::new("bash");
        shell.args(["-c", script, "bash"]).arg(binary).arg(command).arg(map).args(rest.split(' '));
        let ended =
            shell.env("RAYON_NUM_THREADS", "1").stdout(Stdio::null()).output().expect("bash");
        let told = String::from_utf8_lossy(&ended.stderr);
        assert!(ended.status.success(), "{words} on {}: {told}", map.display());
        let mut numbers =
            told.split_whitespace().rev().map(|it| it.parse::<f64>().expect("a number"));
        let [system, user, kibibytes] = [(); 3].map(|()| numbers.next().expect("three numbers"));
        Self { seconds: user + system, megabytes: kibibytes * 1024e-6 }
    }
}

/// Each shared map's name, file and width.
fn shared_maps() -> impl Iterator<Item = (&'static str, PathBuf, f64)> {
    SHARED.into_iter().filter_map(|name| {
        let path = shared_dir().join(format!("{name}.wkt"));
        let map: Map = fs::read_to_string(&path).ok()?.parse().expect("a valid map");
        let [low, high] = map.bounds();
        Some((name.split_once('/')?.1, path, (high.x() - low.x()).to_f64()))
    })
}

/// The arguments that ask both kinds of query about one length.
fn questions(length: f64) -> [String; 2] {
    let half = length / 2.0;
    [format!("single {length:.4e}"), format!("antipodal {half:.4e} {half:.4e}")]
}

fn both_methods(map: &Path, words: &str) -> [Cost; 2] {
    ["direct", "output-sensitive"]
        .map(|method| Cost::of(map, &format!("{words} --method {method}")))
}

fn targets() {
    println!(
        "| map | query | direct, s | MB | output-sensitive, s | MB | times as fast | as small |"
    );
    println!("|---|---|---:|---:|---:|---:|---:|---:|");
    for (name, path, width) in shared_maps() {
        let [single, pair] = questions(if name == "hall-6404" { 1.0 } else { width / 100.0 });
        for words in [&single, &format!("{single} --json"), &pair] {
            let [direct, index] = both_methods(&path, words);
            println!(
                "| {name} | {words} | {:.3} | {:.0} | {:.3} | {:.0} | {:.1} | {:.1} |",
                direct.seconds,
                direct.megabytes,
                index.seconds,
                index.megabytes,
                index.seconds / direct.seconds,
                index.megabytes / direct.megabytes,
            );
        }
    }
}

/// How many times as fast the direct method is, from short readings to one that nothing gives.
fn readings() {
    const SHARES: [f64; 4] = [0.05, 0.2, 0.6, 2.0];
    println!(
        "| map | query | {} |",
        SHARES.map(|share| format!("{share} of the width")).join(" | ")
    );
    println!("|---|---|{}", "---:|".repeat(SHARES.len()));
    let convex = Written::new(&regular_polygon(512));
    for (name, path, width) in shared_maps().chain([("regular-512", convex.0.to_path_buf(), 2.0)]) {
        for (kind, query) in ["single", "antipodal"].into_iter().enumerate() {
            let ratios = SHARES.map(|share| {
                let [direct, index] = both_methods(&path, &questions(share * width)[kind]);
                format!("{:.1}", index.seconds / direct.seconds)
            });
            println!("| {name} | {query} | {} |", ratios.join(" | "));
        }
    }
}

/// A map of so many vertices, and a reading for it.
type Shape = fn(usize) -> (Map, f64);

/// With default flags. The reading is three sides of a polygon, and a metre or so elsewhere.
fn large() {
    println!("| map | query | s | MB | times the time of a tenth of the vertices |");
    println!("|---|---|---:|---:|---:|");
    let polygon: Shape = |n| (regular_polygon(n), 3.0 * std::f64::consts::TAU / n as f64);
    let shapes: [(&str, usize, Shape); 3] = [
        ("regular", 100_000, polygon),
        ("building", 1_000_000, |n| (building(n), 1.0)),
        ("colonnade", 100_000, |n| (colonnade(n as i64 / 4), 1.5)),
    ];
    for (name, vertices, shape) in shapes {
        let [tenth, whole] = [vertices / 10, vertices].map(|vertices| {
            let (map, length) = shape(vertices);
            let file = Written::new(&map);
            questions(length).map(|words| Cost::of(&file.0, &words))
        });
        for (kind, query) in ["single", "antipodal"].into_iter().enumerate() {
            let (Cost { seconds, megabytes }, tenth) = (whole[kind], tenth[kind].seconds);
            println!(
                "| {name}-{vertices} | {query} | {seconds:.2} | {megabytes:.0} | {:.1} |",
                seconds / tenth
            );
        }
    }
}

/// Pairs whose sum is near the width, so that finding the answers outweighs writing them.
fn batch() {
    const METHODS: [&str; 3] = ["direct", "output-sensitive", "automatic"];
    println!("| map | questions | {} |\n|---|---:|---:|---:|---:|", METHODS.join(", s | ") + ", s");
    for (name, path, width) in shared_maps().filter(|(name, ..)| *name == "game-5315") {
        for count in [1, 10, 100] {
            let pair = |line| format!("{:.4e} {:.4e}\n", width / 2.0, width / f64::from(line + 4));
            let lines = Written::new(&(0..count).map(pair).collect::<String>());
            let seconds = METHODS.map(|method| {
                let words = format!("antipodal --batch {} --method {method}", lines.0.display());
                format!("{:.3}", Cost::of(&path, &words).seconds)
            });
            println!("| {name} | {count} | {} |", seconds.join(" | "));
        }
    }
}

/// A file that lasts as long as this does.
struct Written(tempfile::TempPath);

impl Written {
    fn new(text: &impl ToString) -> Self {
        let path = tempfile::NamedTempFile::new().expect("a new file").into_temp_path();
        fs::write(&path, text.to_string()).expect("room for a file");
        Self(path)
    }
}
