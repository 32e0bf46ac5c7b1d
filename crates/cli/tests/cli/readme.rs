//! The README's commands, run as they are written.

use std::fs;

use crate::support::{fewray, json, numbers, run};

#[test]
fn every_command_of_the_readme_gives_an_answer() {
    let fixtures = fewray_testkit::fixtures_dir();
    let readme = fs::read_to_string(fixtures.join("../README.md")).unwrap();
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("fixtures")).unwrap();
    for name in ["apartment.wkt", "apartment-scan.csv", "apartment-drive.csv"] {
        fs::copy(fixtures.join(name), folder.path().join("fixtures").join(name)).unwrap();
    }

    let commands: Vec<&str> = readme
        .lines()
        .filter_map(|line| {
            line.strip_prefix("fewray ").or(line.strip_prefix("cargo run --release -- "))
        })
        .filter_map(|line| line.split('#').next())
        // It never ends, and has tests of its own.
        .filter(|words| !words.starts_with("view"))
        .collect();
    assert_eq!(commands.len(), 9);
    for words in commands {
        let run = run(fewray(words).current_dir(folder.path()), "");
        assert_eq!(run.code, Some(0), "{words}: {}", run.stderr);
        assert!(
            !run.stdout.is_empty() && !run.stdout.contains(r#""points":[]"#),
            "{words}: {}",
            run.stdout
        );
        if let Some(output) = words.split_whitespace().skip_while(|&word| word != "-o").nth(1) {
            assert!(folder.path().join(output).exists(), "{words}");
        }
    }
}

#[test]
fn the_example_scan_gives_the_pose_that_it_was_simulated_from() {
    let answer = json("locate apartment.wkt apartment-scan.csv", "");
    let [x, y, heading] = numbers(&answer["scans"][0]["candidates"][0]["pose"]);
    assert!(
        (x - 8.6).hypot(y - 4.4) < 0.05 && (heading - 30f64.to_radians()).abs() < 0.02,
        "{answer}"
    );
}
