//! `locate` on readings as people have them, against the right results of the reported cases.

use std::fmt::Write;

use serde_json::Value;

use crate::support::{fewray, items, json, numbers, printed, refusal, run};

const P: [f64; 3] = [2.3, 1.4, 0.6];

/// The candidates' poses, and the warnings.
fn located(case: &str, file: &str, options: &str) -> (Vec<[f64; 3]>, String) {
    let folder = format!("cases/reported/{case}");
    let done =
        run(&mut fewray(&format!("locate {folder}/map.wkt {folder}/{file} --json {options}")), "");
    assert_eq!(done.code, Some(0), "{case}: {}", done.stderr);
    let answer: Value = serde_json::from_str(&done.stdout).unwrap();
    let candidates = items(&answer["scans"][0]["candidates"]).iter();
    (candidates.map(|found| numbers(&found["pose"])).collect(), done.stderr)
}

fn is_near(pose: &[f64; 3], expected: [f64; 3]) -> bool {
    pose.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 0.02)
}

#[test]
fn the_reported_scans_give_their_pose_and_say_what_was_assumed() {
    for (case, file, said) in [
        ("hit-point-columns", "scan.csv", "where each beam ended"),
        ("scan-in-degrees", "scan.yaml", "for degrees"),
        ("increment-sign", "scan.yaml", "wrong sign"),
        ("json-scan", "scan.json", "2 faulty or missing"),
        ("multi-echo", "scan.yaml", ""),
        ("at-range-max", "scan.yaml", "11 with nothing in range"),
    ] {
        let (poses, warnings) = located(case, file, "");
        assert!(is_near(&poses[0], P), "{case}: {poses:?}");
        assert!(warnings.contains(said) && !warnings.contains("mirrored"), "{case}: {warnings}");
    }
    // Only one wall is in reach, so P is one of many poses along it.
    let folder = "cases/reported/tof-no-return-code";
    let answer = json(&format!("locate {folder}/map.wkt {folder}/scan.csv --error 0.03"), "");
    let holds_p = |found: &Value| {
        let bounds = ["x", "y", "heading"].map(|axis| numbers(&found["bounds"][axis]));
        bounds.iter().zip(P).all(|(&[low, high], part)| (low..=high).contains(&part))
    };
    assert!(items(&answer["scans"][0]["candidates"]).iter().any(holds_p));
    let (poses, warnings) = located("error-unit", "scan.csv", "");
    assert!(is_near(&poses[0], [1.0, 1.5, 0.0]) && warnings.contains("error to be in mm"));
}

#[test]
fn a_mirrored_scan_gets_a_warning_that_names_the_option() {
    for options in ["", "--best 1", "--outliers 0"] {
        assert!(located("upside-down", "scan.yaml", options).1.contains("give --clockwise"));
    }
    let (poses, warnings) = located("upside-down", "scan.yaml", "--upside-down");
    assert!(is_near(&poses[0], P) && warnings.is_empty(), "{poses:?} {warnings}");
    assert!(located("json-scan", "scan.json", "--clockwise").1.contains("leave out --clockwise"));
}

#[test]
fn a_poor_fit_in_a_symmetric_room_is_not_blamed_on_a_mirror() {
    // From (3, 2) in 10 × 6, with three beams stopped short.
    let scan = "bearing_deg,range\n0,7\n30,1\n45,5.657\n90,4\n120,1.3\n135,4.243\n180,3\n200,0.7\n\
                225,2.828\n270,2\n315,2.828\n";
    let done = run(&mut fewray("locate cases/reported/table-fields/map.wkt -"), scan);
    assert!(done.stdout.contains("8 of 11 readings match") && done.stderr.is_empty(), "{done:?}");
}

#[test]
fn options_settle_what_a_file_leaves_open() {
    let locate = "locate cases/reported/table-fields/map.wkt -";
    let message = "angle_min: 0\nangle_max: 270\nangle_increment: 45\nranges: [700, 400, 300, 200]";
    assert!(refusal(1, locate, message).contains("--spacing"));
    let settled = format!("{locate} --spacing ends --length-unit cm --angle-unit deg --xy ignore");
    assert!(printed(&settled, message).contains("(3, 2) at"));
    assert!(printed(&format!("{settled} --range-max 4"), message).contains("there are 2"));
}

/// Several batches, with each scan's rows far apart.
fn long_table() -> String {
    let mut table = "scan,bearing_deg,range\n".to_owned();
    for (bearing, range) in [(0, 7), (90, 4), (180, 3), (270, 2)] {
        let scans = (0..700).rev().filter(|scan| bearing < 180 || scan % 250 == 0);
        scans.for_each(|scan| writeln!(table, "{scan},{bearing},{range}").unwrap());
    }
    table
}

#[test]
fn a_long_file_gives_each_output_whole() {
    let (table, folder) = (long_table(), tempfile::tempdir().unwrap());
    let locate = "locate cases/reported/table-fields/map.wkt - --best 1";
    let to = |name: &str| format!("{locate} -o {}", folder.path().join(name).display());
    let saved = |name| std::fs::read_to_string(folder.path().join(name)).unwrap();

    let answer = json(&to("a.geojson"), &table);
    let names: Vec<_> = items(&answer["scans"]).iter().map(|scan| scan["scan"].clone()).collect();
    assert_eq!(names, (0..700).rev().map(|scan| scan.to_string()).collect::<Vec<_>>());
    let features: Value = serde_json::from_str(&saved("a.geojson")).unwrap();
    let features = items(&features["features"]).iter().map(|point| &point["properties"]["scan"]);
    assert!(features.eq(["500", "250", "0"]));

    // A picture takes the other way, with all scans at once.
    let at_once = |options| printed(&format!("{} {options}", to("a.svg")), &table);
    assert_eq!(printed(&to("a.json"), &table), at_once(""));
    assert_eq!(saved("a.json"), at_once("--json"));

    let before = saved("a.json");
    assert!(refusal(1, &to("a.json"), &format!("{table}7,0,far\n")).contains("line 1408"));
    assert_eq!(saved("a.json"), before);
}
