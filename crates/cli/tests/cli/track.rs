//! `track`, on the simulated drive of `fixtures/drives/make.py`.

use std::fs;
use std::io::{BufRead, BufReader, Write};

use serde_json::Value;

use crate::support::{fewray, items, json, numbers, piped, printed, refusal, run};

const DRIVE: &str = "track apartment.wkt apartment-drive.csv --range-max 4";
const WIDE_HEADER: &str = "odom_x,odom_y,odom_heading,0,90\n";

fn fixture(name: &str) -> String {
    fs::read_to_string(fewray_testkit::fixtures_dir().join(name)).unwrap()
}

fn records(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The time, x, y and heading on each line of a TUM file.
fn tum(text: &str) -> Vec<[f64; 4]> {
    let pose = |line: &str| {
        let numbers: Vec<f64> = line.split(' ').map(|word| word.parse().unwrap()).collect();
        let [time, x, y, 0.0, 0.0, 0.0, sin, cos] = numbers[..] else { panic!("{line}") };
        [time, x, y, 2.0 * sin.atan2(cos)]
    };
    text.lines().filter(|line| !line.starts_with('#')).map(pose).collect()
}

#[track_caller]
fn assert_true_pose(pose: &Value, step: usize) {
    let ([x, y, heading], [_, true_x, true_y, true_heading]) =
        (numbers(pose), tum(&fixture("drives/truth.tum"))[step]);
    assert!(
        (x - true_x).hypot(y - true_y) < 0.3 && (heading - true_heading).cos() > 0.98,
        "step {step}: {pose}"
    );
}

#[test]
fn every_kind_of_input_is_followed_to_the_true_pose() {
    for (input, steps) in [
        ("apartment-drive.csv --range-max 4", 47),
        ("drives/wide.csv --rig drives/rig.yaml", 47),
        ("drives/split", 12),
        ("drives/sonars.mcap --start 0.8,0.8,14deg", 12),
        ("drives/crowded.mcap --topic scan --odom-topic odom --beams 6 --region 0,0,3,3", 12),
    ] {
        let found = records(&printed(&format!("track apartment.wkt {input} --json"), ""));
        assert_eq!(
            (found.len(), &found[steps - 1]["status"]),
            (steps, &"localized".into()),
            "{input}"
        );
        for (step, record) in
            found.iter().enumerate().filter(|(_, record)| record["status"] == "localized")
        {
            assert_true_pose(&record["pose"], step);
            assert_eq!(record["covariance"], record["hypotheses"][0]["covariance"]);
        }
    }
}

#[test]
fn locate_reads_a_bag() {
    let answer = json("locate apartment.wkt drives/laser-lz4.mcap --best 1 --every 10", "");
    assert_eq!((items(&answer["scans"]).len(), &answer["scans"][1]["scan"]), (2, &"11".into()));
    assert_true_pose(&answer["scans"][1]["candidates"][0]["pose"], 10);
}

#[test]
fn every_format_holds_the_steps_of_the_json() {
    let written = |format: &str| printed(&format!("{DRIVE} -o - --output-format {format}"), "");
    let steps = records(&printed(&format!("{DRIVE} --json"), ""));
    assert_eq!(records(&written("jsonl")), steps);

    let (csv, geojson) = (written("csv"), records(&written("geojson")).remove(0));
    let (paths, points) =
        items(&geojson["features"]).split_at(items(&geojson["features"]).len() - steps.len());
    assert_eq!(csv.lines().count(), 1 + steps.len());
    for ((step, row), point) in steps.iter().zip(csv.lines().skip(1)).zip(points) {
        let ([x, y, heading], cells) = (numbers(&step["pose"]), Vec::from_iter(row.split(',')));
        assert_eq!(
            [cells[1], cells[3]],
            [&step["scan"], &step["status"]].map(|text| text.as_str().unwrap())
        );
        let expected = [x, y, heading, numbers::<3>(&step["covariance"][1])[2]];
        let found = [4, 5, 6, 12].map(|column| cells[column].parse::<f64>().unwrap());
        assert!(found.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-12), "{row}");
        assert_eq!(numbers(&point["geometry"]["coordinates"]), [x, y]);
    }
    let localized: Vec<_> =
        (1..).zip(&steps).filter(|(_, step)| step["status"] == "localized").collect();
    let poses = tum(&written("tum"));
    assert!(localized.len() < steps.len() && poses.len() == localized.len());
    for ((number, step), [time, x, _, heading]) in localized.iter().zip(poses) {
        let [own_x, _, own_heading] = numbers(&step["pose"]);
        assert!(
            time == f64::from(*number) && (x - own_x).abs() + (heading - own_heading).abs() < 1e-12
        );
    }
    let on_paths = paths.iter().map(|path| items(&path["geometry"]["coordinates"]).len());
    assert_eq!(on_paths.sum::<usize>(), localized.len());
    assert!(written("svg").contains(&format!("47 steps, {} localized", localized.len())));
    let summary = format!(
        "drive 1: 47 steps, {} localized, the first at scan {}\n",
        localized.len(),
        localized[0].0
    );
    assert!(printed(DRIVE, "").starts_with(&summary));
}

#[test]
fn the_seed_decides_the_bytes_and_the_threads_do_not() {
    let [one, three, other] = [("1", 0), ("3", 0), ("3", 1)].map(|(threads, seed)| {
        run(fewray(&format!("{DRIVE} --json --seed {seed}")).env("RAYON_NUM_THREADS", threads), "")
            .stdout
    });
    assert!(one == three && one != other);
}

#[test]
fn a_new_drive_starts_afresh_and_its_name_stays_text() {
    let rows = |name| format!("{name},0,0,0,2.67,2.91\n{name},0.4,0,0,2.28,2.8\n");
    let table = format!("drive,{WIDE_HEADER}{}{}", rows("a"), rows("\"=1,2\""));
    let csv = printed("track apartment.wkt - -o - --output-format csv", &table);
    let lines = Vec::from_iter(csv.lines());
    assert_eq!(lines[3..].join("\n"), lines[1..3].join("\n").replace("a,", "\"'=1,2\","));
}

#[test]
fn a_bad_row_keeps_the_earlier_steps_in_every_output() {
    let folder = tempfile::tempdir().unwrap();
    let [drive, csv, svg] =
        ["drive.csv", "path.csv", "path.svg"].map(|name| folder.path().join(name));
    fs::write(
        &drive,
        format!("{WIDE_HEADER}0,0,0,2,3\n0.4,0,0,1.6,3\n0.8,0,0,near,3\n1.2,0,0,1,3\n"),
    )
    .unwrap();
    for output in [&csv, &svg] {
        let run = run(fewray("track apartment.wkt --json").arg(&drive).arg("-o").arg(output), "");
        assert_eq!((run.code, records(&run.stdout).len()), (Some(1), 2));
        assert!(run.stderr.contains("drive.csv: line 4: \"near\""), "{}", run.stderr);
    }
    assert_eq!(fs::read_to_string(csv).unwrap().lines().count(), 3);
    assert!(fs::read_to_string(svg).unwrap().contains("2 steps"));
    assert_eq!(
        run(fewray("track apartment.wkt").arg(&drive).arg("-o").arg(&drive), "").code,
        Some(2)
    );
}

#[test]
fn live_input_is_answered_before_more_comes_and_its_file_survives_a_kill() {
    let folder = tempfile::tempdir().unwrap();
    let [log, output] = ["log.csv", "path.csv"].map(|name| folder.path().join(name));
    for follows in [false, true] {
        let file = fs::File::create(&log).unwrap();
        let mut command =
            fewray(if follows { "track apartment.wkt --follow" } else { "track apartment.wkt -" });
        let mut child =
            piped(command.args(follows.then_some(&log)).arg("-o").arg(&output)).spawn().unwrap();
        let mut input: Box<dyn Write> =
            if follows { Box::new(file) } else { Box::new(child.stdin.take().unwrap()) };
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        writeln!(input, "scan,odom_x,odom_y,odom_heading,bearing,range").unwrap();
        for scan in 1..4 {
            write!(input, "{scan},0,0,0,0,2\n{scan},0,0,0,1.57,3\n\n").unwrap();
            assert!(
                answers.next().unwrap().unwrap().starts_with(&format!("scan {scan}: searching"))
            );
        }
        child.kill().unwrap();
        child.wait().unwrap();
        assert_eq!(fs::read_to_string(&output).unwrap().lines().count(), 4);
    }
}

#[test]
fn a_symmetric_room_is_summed_up_with_its_rivals() {
    let folder = tempfile::tempdir().unwrap();
    let drive = folder.path().join("drive.csv");
    let rows = (0..6).map(|x| format!("{x},0,0,{},3\n", 7 - x));
    fs::write(&drive, WIDE_HEADER.to_owned() + &String::from_iter(rows)).unwrap();
    let run = run(fewray("track -").arg(&drive), "POLYGON ((0 0, 8 0, 8 4, 0 4, 0 0))");
    assert!(run.stdout.contains("never localized") && run.stdout.contains("\n  or "), "{run:?}");
}

#[test]
fn refusals_name_the_option() {
    let cases = [
        (2, "apartment-drive.csv --start 1,2"),
        (2, "apartment-drive.csv --start 1,2,0 --region 0,0,1,1"),
        (2, "apartment-drive.csv --cone 27"),
        (2, "apartment-drive.csv --noise 0,0"),
        (2, "apartment-drive.csv --follow -o - --output-format svg"),
        (2, "drives/laser.bag --follow"),
        (1, "apartment-drive.csv --start -50,2,-90deg"),
        (1, "drives/wide.csv"),
        (1, "drives/crowded.mcap"),
        (1, "formats"),
    ];
    let shown = cases.map(|(code, words)| {
        format!(
            "{words}\n  {}\n",
            refusal(code, &format!("track apartment.wkt {words}"), "").lines().next().unwrap()
        )
    });
    insta::assert_snapshot!(shown.concat());
}

/// The bag has no truth, so the reference is where `locate` puts its first scan.
#[test]
#[ignore = "needs the reference data"]
fn shared_turtlebot_is_tracked_from_where_locate_finds_it() {
    let bags = fewray_testkit::shared_dir().join("drives/bags");
    let answer = |command: &str, options: &str| {
        let words = format!("{command} mac_1st_floor_final.yaml turtlebot4 --json {options}");
        records(&run(fewray(&words).current_dir(&bags), "").stdout)
    };
    let steps = answer("track", "--every 1 --beams 32");
    // It stands for the first ten seconds, and so gains no confidence in them.
    assert!(steps.len() > 40 && steps[13..].iter().all(|step| step["status"] == "localized"));
    let located = answer("locate", "--every 100 --beams 24 --best 1").remove(0);
    let [x, y, heading] = numbers(&located["scans"][0]["candidates"][0]["pose"]);
    let [own_x, own_y, own_heading] = numbers(&steps[0]["pose"]);
    assert!((x - own_x).hypot(y - own_y) < 0.3 && (heading - own_heading).abs() < 0.1);
}
