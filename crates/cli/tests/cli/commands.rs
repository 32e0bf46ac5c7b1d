//! What each command prints.

use std::f64::consts::FRAC_PI_2;

use approx::assert_abs_diff_eq;
use insta_cmd::assert_cmd_snapshot;
use serde_json::{Value, json};

use crate::support::{SQUARE, TRIANGLE, fewray, items, json, numbers, printed, run};

#[test]
fn help() {
    assert_cmd_snapshot!(fewray("--help").env("COLUMNS", "100"));
}

#[test]
fn every_command_has_an_example_and_a_completion() {
    let help = printed("--help", "");
    let lines = help.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names = lines.take_while(|line| !line.starts_with("  help "));
    let names: Vec<_> = names.filter_map(|line| line.get(2..)?.split(' ').next()).collect();
    assert!(names.contains(&"single"));
    let scripts = ["bash", "zsh", "fish"].map(|shell| printed(&format!("completions {shell}"), ""));
    for name in names.into_iter().filter(|name| !name.is_empty()) {
        let help = printed(&format!("{name} --help"), "");
        let (_, examples) = help.split_once("\nExample").expect(name);
        assert!(examples.contains(&format!("fewray {name} ")), "{name}");
        assert!(scripts.iter().all(|script| script.contains(name)), "{name}");
    }
}

#[test]
fn info() {
    assert_cmd_snapshot!(fewray("info -").pass_stdin(TRIANGLE));
    let expected = json!({"vertices": 3, "holes": 0, "rooms": 1, "area": 84.0,
        "bounds": [[0.0, 0.0], [14.0, 12.0]], "visibility_edges": 3, "cells": 12});
    assert_eq!(json("info -", TRIANGLE), expected);
}

#[test]
fn visibility() {
    assert_cmd_snapshot!(fewray("visibility -").pass_stdin(SQUARE));
    let expected = json!([[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3]]);
    assert_eq!(json("visibility -", SQUARE)["edges"], expected);
}

#[test]
fn measure_takes_negative_numbers_and_every_form_of_heading() {
    let room = "POLYGON ((-10 -10, 2 -10, 2 2, -10 2, -10 -10))";
    assert_cmd_snapshot!(fewray("measure - -1 -2 90deg").pass_stdin(room));
    for (pose, ahead, behind) in [
        ("-1 -2 0", 3.0, 9.0),
        ("-1 -2 -90deg", 8.0, 4.0),
        ("-1 -2 3,4", 5.0, 10.0),
        ("-1 -2 -3,-4", 10.0, 5.0),
        ("-1/2 -1e-1 -3.141592653589793", 9.5, 2.5),
    ] {
        let expected = json!({"ahead": ahead, "behind": behind});
        assert_eq!(json(&format!("measure - {pose}"), room), expected, "{pose}");
    }
}

#[test]
fn single() {
    assert_cmd_snapshot!(fewray("single - 0.15").pass_stdin(SQUARE));
    assert_cmd_snapshot!(fewray("single - 2").pass_stdin(SQUARE));
    assert_eq!(json("single - 2", SQUARE), json!({"patches": []}));
    let patches =
        |method| items(&json(&format!("single - 0.15 {method}"), SQUARE)["patches"]).len();
    assert_eq!([patches(""), patches("--method output-sensitive")], [4, 4]);
    assert!(patches("--method cells") > 4);
}

#[test]
fn antipodal() {
    assert_cmd_snapshot!(fewray("antipodal - 2 3").pass_stdin("0 0\n3 0\n3 4\n0 4\n"));
    assert_cmd_snapshot!(fewray("antipodal - 0.3 0.7").pass_stdin(SQUARE));
}

#[test]
fn cross() {
    // Read at (3, 2), along +x and along +y.
    assert_cmd_snapshot!(fewray("cross - 7 3 7 2").pass_stdin("0 0\n12 0\n0 12\n"));
    for method in ["output-sensitive", "cells"] {
        let [first, second] = ["20deg", "77deg"].map(|heading| {
            let read = json(&format!("measure apartment.wkt 6.2 6.9 {heading}"), "");
            format!("{} {}", read["ahead"], read["behind"])
        });
        let found = json(&format!("cross apartment.wkt {first} {second} --method {method}"), "");
        let miss = |point: &Value| {
            let [x, y] = numbers(&point["position"]);
            (x - 6.2).hypot(y - 6.9)
        };
        assert_eq!(items(&found["points"]).iter().filter(|point| miss(point) < 1e-9).count(), 1);
    }
    let same_pair_twice = json("cross - 0.1 0.2 0.1 0.2", SQUARE);
    assert!(!items(&same_pair_twice["curves"]).is_empty());
}

#[test]
fn the_default_tolerance_is_a_thousandth_of_the_reading_or_the_chord() {
    for query in ["single - 0.5", "antipodal - 0.125 0.375"] {
        let with = |flag| printed(&format!("{query} --json {flag}"), SQUARE);
        assert_eq!(with(""), with("--tolerance 0.0005"));
        assert!(with("").len() < with("--tolerance 0.0001").len());
    }
}

#[test]
fn decomposition() {
    assert_cmd_snapshot!(fewray("decomposition -").pass_stdin(TRIANGLE));
    let area = |trapezoid: &Value| {
        let corner = |index: usize| numbers::<2>(&trapezoid["corners"][index % 4]);
        (0..4)
            .map(|i| corner(i)[0] * corner(i + 1)[1] - corner(i)[1] * corner(i + 1)[0])
            .sum::<f64>()
    };
    for heading in ["90deg", "-3,7", "1"] {
        let tiling = json(&format!("decomposition apartment.wkt {heading}"), "");
        let areas: Vec<f64> = items(&tiling["trapezoids"]).iter().map(area).collect();
        assert!((areas.iter().sum::<f64>() / 2.0 - 88.46).abs() < 1e-9, "{heading}");
        assert!(areas.iter().all(|&area| area > 0.0), "{heading}");
    }
}

#[test]
fn changes_include_the_height_of_a_triangle() {
    let listing = json("changes -", TRIANGLE);
    let is_height = |change: &Value| {
        change["edge"] == json!([[0.0, 0.0], [14.0, 0.0]])
            && change["vertex"] == json!([5.0, 12.0])
            && change["reading"] == 12.0
    };
    assert!(items(&listing["changes"]).iter().any(is_height));
    let count = items(&listing["changes"]).len();
    assert!(printed("changes -", TRIANGLE).starts_with(&format!("{count} changes: ")));
}

#[test]
fn locate_finds_the_pose_that_was_measured() {
    let beams = [0, 40, 95, 130, 180, 222, 270, 310].map(|bearing| {
        let pose = format!("measure apartment.wkt 6.2 6.9 {}deg", 90 + bearing);
        format!("{bearing},{}\n", json(&pose, "")["ahead"])
    });
    let scan = format!("bearing_deg,range\n{}", beams.concat());
    let command = "locate apartment.wkt - --error 0.02 --outliers 0";
    let found = &json(command, &scan)["scans"][0];
    let pose = numbers::<3>(&found["candidates"][0]["pose"]);
    assert_abs_diff_eq!(pose[..], [6.2, 6.9, FRAC_PI_2][..], epsilon = 1e-3);
    assert_eq!(found["complete"], true);
    assert!(printed(command, &scan).contains("(6.2, 6.9) at 90deg: 8 of 8 readings match"));

    let thinned = &json(&format!("{command} --best 1 --beams 6"), &scan)["scans"][0];
    assert_eq!(thinned["complete"], false);
    assert_eq!(thinned["candidates"][0]["matched"], 6);
    assert!(thinned["ambiguous"].is_null());
    assert!(printed(&format!("{command} --best 1"), &scan).contains("is not known"));
}

#[test]
fn locate_says_how_far_to_trust_its_answer_and_takes_the_sensor_model() {
    // From (3, 2) in 10 × 6.
    let locate = "locate cases/reported/table-fields/map.wkt - --outliers 0";
    let scan = "bearing_deg,range\n0,inf\n45,5.657\n90,4\n180,3\n270,2\n";
    let found = &json(&format!("{locate} --range-max 6.5"), scan)["scans"][0];
    let best = &found["candidates"][0];
    assert!(found["ambiguous"] == true && best["confirmed"] == true && best["matched"] == 5);
    assert!(best["weight"].as_f64() < Some(0.6) && best["covariance"][2][2].as_f64() > Some(0.0));
    assert!(printed(locate, scan).contains("not clearly the best"));
    let rough = printed(&format!("{locate} --max-work 0"), scan);
    assert!(rough.contains("with --max-work") && rough.contains("not confirmed to fit"), "{rough}");

    let is_listed = |options: &str, scan| {
        let found = json(&format!("{locate} {options}"), scan);
        found["scans"][0]["candidates"].as_array().unwrap().iter().any(|candidate| {
            let [x, y, _] = numbers::<3>(&candidate["pose"]);
            (x - 3.0).hypot(y - 2.0) < 0.3
        })
    };
    let sonar = "bearing_deg,range\n0,7\n60,4.141\n90,4\n150,3.106\n180,3\n300,2.071\n";
    assert!(is_listed("--cone 30deg", sonar) && !is_listed("", sonar));
    let far_off = "bearing_deg,range\n0,7.4\n45,5.657\n90,4\n180,3\n270,2\n";
    assert!(is_listed("--error-growth 0.04", far_off) && !is_listed("", far_off));
}

#[test]
fn convert_prints_wkt_and_reports_on_standard_error() {
    assert_cmd_snapshot!(fewray("convert -").pass_stdin("POLYGON ((0 0, 4 0, 6 0, 4 0, 0 3))"));
    assert_cmd_snapshot!(fewray("convert formats/attic.yaml"));
}

#[test]
fn specks_are_dropped() {
    let holes = |flag| json(&format!("info apartment.wkt {flag}"), "")["holes"].clone();
    assert_eq!([holes(""), holes("--min-area 0.16"), holes("--min-area 0.17")], [2, 2, 1]);
}

#[test]
fn timings_name_the_stages_that_ran() {
    let all = ["cells", "curves", "index", "query", "read", "visibility"];
    for (command, stages) in [
        ("single - 0.1", &all[..]),
        ("antipodal - 0.1 0.1 --method cells", &all),
        ("info -", &["cells", "read", "visibility"]),
        ("visibility -", &["read", "visibility"]),
        ("measure - 0.5 0.5 0", &["query", "read"]),
    ] {
        let timed = json(&format!("{command} --timings"), SQUARE);
        assert_eq!(timed["seconds"].as_object().unwrap().keys().collect::<Vec<_>>(), stages);
        assert_eq!(json(command, SQUARE).get("seconds"), None);
    }
    assert!(run(&mut fewray("info - --timings"), SQUARE).stderr.starts_with("read: "));
}
