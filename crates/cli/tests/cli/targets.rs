//! No output loses a file or leaves one behind, whatever its name leads to and however it ends.

use std::fs::{self, File};
use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::Command;
use std::{thread, time};

use fewray_testkit::{fixtures_dir, jittered_polygon};
use serde_json::Value;
use tempfile::{TempDir, tempdir};

use crate::support::{Run, SQUARE, fewray, printed, run};

/// Runs a line of the shell in a folder, with `fewray` as `$0`.
fn shell(folder: &Path, line: &str) -> Run {
    run(Command::new("sh").args(["-c", line, env!("CARGO_BIN_EXE_fewray")]).current_dir(folder), "")
}

fn with_square() -> TempDir {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("square.wkt"), SQUARE).unwrap();
    folder
}

fn names(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
}

#[test]
fn no_output_replaces_a_file_that_was_read() {
    let folder = with_square();
    let at = |name: &str| folder.path().join(name);
    for name in ["alpha.yaml", "alpha.png"] {
        fs::copy(fixtures_dir().join("cases").join(name), at(name)).unwrap();
    }
    symlink("alpha.png", at("soft.png")).unwrap();
    symlink("alpha.yaml", at("soft.wkt")).unwrap();
    fs::hard_link(at("alpha.png"), at("hard.png")).unwrap();
    fs::write(at("square.json"), "[[[0, 0], [1, 0], [0, 1]]]").unwrap();
    let contents =
        || ["alpha.yaml", "alpha.png", "square.json"].map(|name| fs::read(at(name)).unwrap());
    let before = contents();
    for words in [
        "convert alpha.yaml -o alpha.png",
        "convert alpha.yaml -o soft.png",
        "convert alpha.yaml -o soft.wkt",
        "convert - -o ./alpha.png < alpha.yaml",
        "convert square.json -o square.json --output-format svg",
        "visibility alpha.yaml -o hard.png",
        "single alpha.yaml 0.1 -o alpha.png",
        "info - -o square.json < square.json",
    ] {
        let done = shell(folder.path(), &format!("$0 {words}"));
        assert!(done.code == Some(2) && done.stderr.contains("replace its input"), "{done:?}");
        assert!(contents() == before, "{words}");
    }
    assert_eq!(shell(folder.path(), "$0 convert - -o square.wkt < square.wkt").code, Some(0));
}

#[test]
fn standard_output_gets_the_answer_alone_and_after_what_it_holds() {
    let folder = with_square();
    symlink("/dev/stdout", folder.path().join("out.json")).unwrap();
    let json = printed("info - --json", SQUARE);
    for name in ["-", "/dev/stdout", "/dev/fd/1", "out.json"] {
        let piped = shell(folder.path(), &format!("$0 info square.wkt -o {name}"));
        assert!(piped.stdout == json && piped.stderr.contains("vertices"), "{piped:?}");
        let line = format!("(echo a; $0 info square.wkt -o {name}; echo z) > log; cat log");
        assert_eq!(shell(folder.path(), &line).stdout, format!("a\n{json}z\n"));
    }
    assert!(printed("convert - -o - --output-format svg", SQUARE).starts_with("<svg"));
    assert!(printed("info - -o /dev/null", SQUARE).starts_with("vertices"));
}

#[test]
fn a_link_to_no_file_yet_makes_that_file() {
    let folder = with_square();
    let line =
        "mkdir a; ln -s ../new.wkt a/link.wkt; umask 027; $0 convert square.wkt -o a/link.wkt
                test -L a/link.wkt && stat -c %a new.wkt && cat new.wkt";
    assert_eq!(shell(folder.path(), line).stdout, format!("640\n{SQUARE}\n"));
    let circle = shell(folder.path(), "ln -s o.wkt o.wkt; $0 convert square.wkt -o o.wkt");
    assert!(circle.code == Some(1) && circle.stderr.contains("circle"), "{circle:?}");
}

#[test]
fn a_run_that_is_killed_while_it_writes_leaves_nothing() {
    let folder = tempdir().unwrap();
    let mut command = fewray("single apartment.wkt 1.5 --tolerance 1e-8 -o");
    let mut child = command.arg(folder.path().join("out.json")).spawn().unwrap();
    let is_draft = |open: fs::DirEntry| {
        fs::read_link(open.path()).is_ok_and(|file| file.starts_with(folder.path()))
            && File::open(open.path()).and_then(|file| file.metadata()).is_ok_and(|at| at.len() > 0)
    };
    while !fs::read_dir(format!("/proc/{}/fd", child.id())).unwrap().flatten().any(is_draft) {
        assert_eq!(child.try_wait().unwrap(), None, "it ended before it was seen writing");
        thread::sleep(time::Duration::from_millis(2));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(names(folder.path()), [""; 0]);
}

#[test]
fn writing_under_a_memory_cap_ends_with_an_answer_or_a_remedy() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("round.wkt"), jittered_polygon(64).to_string()).unwrap();
    fs::write(folder.path().join("room.wkt"), "POLYGON ((0 0, 10 0, 10 6, 0 6))").unwrap();
    let capped = |words| shell(folder.path(), &format!("ulimit -v 400000; exec $0 single {words}"));
    assert_eq!(capped("round.wkt 0.5 --method cells -o a.geojson").code, Some(0));
    assert_eq!(capped("room.wkt 1.5 -o a.png").code, Some(0));
    for words in [
        "room.wkt 1.5 --tolerance 1e-11 --json",
        "room.wkt 1.5 --tolerance 1e-11 -o b.geojson",
        "room.wkt 1.5 --tolerance 1e-8 -o b.obj",
        "room.wkt 1.5 --tolerance 1e-10 --json --max-memory 1MB",
    ] {
        let done = capped(words);
        assert!(done.code == Some(1) && done.stderr.contains("--max-memory"), "{words}: {done:?}");
    }
    assert_eq!(names(folder.path()).len(), 4);
}

#[test]
fn geojson_keeps_the_reference_system_of_the_map() {
    let crs = r#"{"type": "name", "properties": {"name": "EPSG:25832"}}"#;
    let map = format!(
        r#"{{"type": "Polygon", "crs": {crs}, "coordinates": [[[0, 0], [400, 0], [0, 300]]]}}"#
    );
    for command in ["convert -", "single - 1", "antipodal - 1 1", "visibility -"] {
        let written = printed(&format!("{command} -o - --output-format geojson"), &map);
        let [written, crs] = [&written, crs].map(|text| text.parse::<Value>().unwrap());
        assert_eq!(written["crs"], crs, "{command}");
    }
}
