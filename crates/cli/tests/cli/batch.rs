//! Many queries on one map.

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use insta_cmd::assert_cmd_snapshot;
use serde_json::Value;

use crate::support::{fewray, json, piped, run};

/// The records without their line numbers.
fn records(command: &str, lines: impl AsRef<[u8]>) -> Vec<Value> {
    let done = run(&mut fewray(&format!("{command} cases/collinear.wkt --batch -")), lines);
    let record = |line| {
        let mut record: Value = serde_json::from_str(line).unwrap();
        record.as_object_mut().unwrap().remove("line").unwrap();
        record
    };
    done.stdout.lines().map(record).collect()
}

fn alone(command: &str, readings: &[&str]) -> Vec<Value> {
    let answer = |readings| json(&format!("{command} cases/collinear.wkt {readings}"), "");
    readings.iter().map(answer).collect()
}

#[test]
fn a_bad_line_gets_an_error_record_and_the_rest_go_on() {
    let lines = "100\n\n# a comment\n0\n-1\nNaN\nfar\n1 2\n1,500\n#N/A\n200";
    assert_cmd_snapshot!(fewray("single apartment.wkt --batch -").pass_stdin(lines));
}

#[test]
fn a_line_that_is_too_long_or_binary_is_only_a_bad_line() {
    let found = records("single", format!("{}\n1\0\n1.5\n", "1".repeat(100_000)));
    assert!(found[0]["error"].as_str().unwrap().contains("65536 bytes in a line"));
    assert!(found[1]["error"].as_str().unwrap().contains("binary"));
    assert_eq!(found[2..], alone("single", &["1.5"]));
}

#[test]
fn a_long_batch_builds_the_index_once_and_its_answers_stay_the_same() {
    let mut found = records("antipodal --timings", "1 2\n".repeat(200));
    let take_seconds = |it: &mut Value| it.as_object_mut().unwrap().remove("seconds").unwrap();
    let seconds: Vec<Value> = found.iter_mut().map(take_seconds).collect();
    assert_eq!(seconds[0]["visibility"], 0.0);
    assert_eq!(seconds[1..].iter().filter(|it| it["visibility"].is_number()).count(), 1);
    assert!(found.iter().all(|record| *record == found[0]));
}

#[test]
fn lines_may_be_spelled_as_people_save_them() {
    let expected = alone("antipodal", &["0.5 1.25", "1 2"]);
    for lines in [
        "0.5 1.25\n1 2",
        "\u{FEFF}ahead,behind\r\n0.5,1.25\r\n1,2\r\n",
        "time,behind,ahead,note\n7,1.25,0.5,door\n8,2,1,\n",
        "D1;D2\n0,5;1,25\n;\n1;2\n",
        "1/2\t125e-2 # door\r\"1\",\"2\"\r",
    ] {
        assert_eq!(records("antipodal", lines), expected, "{lines:?}");
    }
    let wide = "\u{FEFF}0.5 1.25\r\n1 2\r\n".encode_utf16().flat_map(u16::to_le_bytes);
    assert_eq!(records("antipodal", wide.collect::<Vec<_>>()), expected);
    assert_eq!(records("single", "1,5\n"), alone("single", &["1.5"]));
    assert_eq!(records("single", "id,range\n1,2\n"), alone("single", &["2"]));
    assert!(records("single", "id,range\n1,2,5\n")[0]["error"].is_string());
    assert_eq!(records("cross", "1 2 0.5 1.25\n"), alone("cross", &["1 2 0.5 1.25"]));
}

#[test]
fn each_line_is_answered_before_the_next_arrives_and_the_map_is_prepared_once() {
    let mut child =
        piped(&mut fewray("antipodal apartment.wkt --batch - --timings")).spawn().unwrap();
    let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, answers) = mpsc::channel();
    thread::spawn(move || BufReader::new(stdout).lines().try_for_each(|line| sender.send(line)));
    for line in 1..=3 {
        writeln!(stdin, "{line} 1").unwrap();
        let answer = answers.recv_timeout(Duration::from_secs(120)).expect("an answer in time");
        let answer: Value = serde_json::from_str(&answer.unwrap()).unwrap();
        assert_eq!(answer["line"], line);
        assert_eq!(answer["seconds"].get("index").is_some(), line == 1);
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}
