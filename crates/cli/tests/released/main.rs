//! Runs of release 0.1.0, which must end as they did. If one does not, somebody's script breaks:
//! change the command, and a recording only where it holds a wrong result.
//!
//! A recording is paragraphs of these lines, and runs in the folder `fixtures`:
//!
//! | line | meaning |
//! |---|---|
//! | `$ WORDS` | the arguments; `OUT` is a new folder, and a file in it is read in place of standard output |
//! | `< TEXT` | a line of standard input |
//! | `status N` | the exit status |
//! | `types NAMES`, `ends NAMES`, `any_order NAMES` | the members that are held only in part: see [`Latitude`] |
//! | `json VALUE` | the next line of the output contains this |
//! | `has TEXT`, `tells TEXT` | this is somewhere in the output, or on standard error |
//! | `silent` | there is no output |

use std::fs;
use std::io::{Seek, Write};
use std::process::Command;

use fewray_testkit::recorded::Latitude;

macro_rules! recordings {
    ($($name:ident),+) => {$(
        #[test]
        fn $name() {
            let recording = include_str!(concat!("recordings/", stringify!($name), ".txt"));
            recording.split("\n\n").for_each(replay);
        }
    )+};
}
recordings!(single, antipodal, cross, locate, measure, info, visibility, decomposition, changes);
recordings!(convert, reproduce, completions, batch, reading, usage);

fn replay(paragraph: &str) {
    let lines: Vec<_> =
        paragraph.lines().map(|it| it.split_once(' ').unwrap_or((it, ""))).collect();
    let all = |key| lines.iter().filter(move |line| line.0 == key).map(|line| line.1);
    let [("$", words), ..] = lines[..] else { panic!("no command in {paragraph}") };
    let (status, output, told) = run(words, all("<"));
    assert_eq!(status, all("status").next().map(|it| it.parse().unwrap()), "{words}: {told}");

    let names = |key| all(key).flat_map(str::split_whitespace).collect();
    let latitude =
        Latitude { types: names("types"), ends: names("ends"), any_order: names("any_order") };
    let mut records = output.lines();
    for &(key, text) in &lines[1..] {
        match key {
            "json" => {
                let record = records.next().unwrap_or_else(|| panic!("{words}: too few lines"));
                let present = record.parse().unwrap_or_else(|error| panic!("{words}: {error}"));
                assert_eq!(latitude.contained(&text.parse().unwrap(), &present), Ok(()), "{words}");
            }
            "has" => assert!(output.contains(text), "{words}: no {text} in the output"),
            "tells" => assert!(told.contains(text), "{words}: no {text} in {told}"),
            "silent" => assert_eq!(output, "", "{words}"),
            "<" | "status" | "types" | "ends" | "any_order" => {}
            _ => panic!("{words}: a line begins with {key}"),
        }
    }
    if all("json").next().is_some() {
        assert_eq!(records.next(), None, "{words}: too many lines");
    }
}

/// The exit status, the output and standard error.
fn run<'a>(words: &str, input: impl Iterator<Item = &'a str>) -> (Option<i32>, String, String) {
    let folder = tempfile::tempdir().unwrap();
    let mut stdin = tempfile::tempfile().unwrap();
    input.for_each(|line| writeln!(stdin, "{line}").unwrap());
    stdin.rewind().unwrap();

    let mut command = Command::new(env!("CARGO_BIN_EXE_fewray"));
    let mut file = None;
    for word in words.split_whitespace() {
        match word.strip_prefix("OUT/") {
            Some(name) => command.arg(file.insert(folder.path().join(name))),
            None => command.arg(word),
        };
    }
    let ended = command.current_dir(fewray_testkit::fixtures_dir()).stdin(stdin).output().unwrap();
    let output = match file {
        Some(folder) if folder.is_dir() => fs::read(folder.join("index.html")).unwrap(),
        Some(file) => fs::read(file).unwrap_or_default(),
        None => ended.stdout,
    };
    let [output, told] = [output, ended.stderr].map(|it| String::from_utf8_lossy(&it).into_owned());
    (ended.status.code(), output, told)
}
