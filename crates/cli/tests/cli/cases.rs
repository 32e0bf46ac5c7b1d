//! The inputs of `fixtures/cases`, through the binary.

use serde_json::Value;

use crate::support::{fewray, items, json, numbers, printed, refusal, run};

/// The columns of each row of `critical.tsv`: what, map, d1, d2, arcs, segments, points.
fn critical_rows() -> Vec<Vec<String>> {
    let path = fewray_testkit::fixtures_dir().join("cases/critical.tsv");
    let table = std::fs::read_to_string(path).unwrap();
    table.lines().skip(1).map(|row| row.split('\t').map(Into::into).collect()).collect()
}

#[test]
fn critical_pairs_have_the_listed_curves() {
    for row in critical_rows() {
        let answer = json(&format!("antipodal - {} {}", row[2], row[3]), &row[1]);
        let count = |kind| items(&answer["curves"]).iter().filter(|c| c["kind"] == kind).count();
        let counts = ["arc", "segment", "point"].map(|kind| count(kind).to_string());
        assert_eq!(counts, row[4..], "{}", row[0]);
    }
}

#[test]
fn critical_single_readings_have_closed_loops() {
    let position = |pose: &Value| numbers::<3>(pose)[..2].to_vec();
    for row in critical_rows() {
        let [d1, d2] = [&row[2], &row[3]].map(|d| d.parse::<fewray::Rational>().unwrap());
        let answer = json(&format!("single - {}", d1 + d2), &row[1]);
        for chain in items(&answer["patches"]).iter().flat_map(|patch| items(&patch["loops"])) {
            let arcs = items(chain);
            for (arc, next) in arcs.iter().zip(arcs.iter().cycle().skip(1)) {
                let end = position(items(&arc["poses"]).last().unwrap());
                let start = position(&next["poses"][0]);
                assert!(end.iter().zip(start).all(|(a, b)| (a - b).abs() < 1e-9), "{}", row[0]);
            }
        }
    }
}

#[test]
fn maps_have_the_listed_counts() {
    for (map, member, expected) in [
        ("collinear.wkt", "vertices", 6.0),
        ("collinear.wkt", "visibility_edges", 13.0),
        ("collinear_reversed.wkt", "visibility_edges", 13.0),
        ("through_hole.wkt", "visibility_edges", 38.0),
        ("hole_touches_wall.wkt", "vertices", 7.0),
        ("hole_touches_wall.wkt", "area", 74.0),
        ("hole_touches_wall.wkt", "visibility_edges", 14.0),
        ("duplicate_points.wkt", "vertices", 4.0),
        ("duplicate_points.wkt", "area", 24.0),
        ("same_winding.wkt", "area", 57.0),
        ("same_winding.wkt", "visibility_edges", 20.0),
        ("local.wkt", "area", 21.55),
        ("utm.wkt", "area", 21.55),
        ("utm.wkt", "visibility_edges", 11.0),
        ("holes_share_edge.wkt --repair", "area", 62.0),
    ] {
        assert_eq!(json(&format!("info cases/{map}"), "")[member], expected, "{map}: {member}");
    }
}

#[test]
fn a_shifted_map_has_the_shifted_answer() {
    let poses = |map| -> Vec<[f64; 3]> {
        let [x, y] = numbers(&json(&format!("info cases/{map}"), "")["bounds"][0]);
        let answer = json(&format!("antipodal cases/{map} 1 2"), "");
        let poses = items(&answer["curves"]).iter().flat_map(|curve| items(&curve["poses"]));
        poses.map(numbers).map(|pose: [f64; 3]| [pose[0] - x, pose[1] - y, pose[2]]).collect()
    };
    let (local, shifted) = (poses("local.wkt").concat(), poses("utm.wkt").concat());
    assert!(!local.is_empty() && local.len() == shifted.len());
    assert!(local.iter().zip(shifted).all(|(a, b)| (a - b).abs() < 1e-8));
}

#[test]
fn faults_are_named() {
    let shared_edge = refusal(1, "info cases/holes_share_edge.wkt", "");
    assert!(shared_edge.contains("(5 2, 5 5)") && shared_edge.contains("--repair"));
    assert!(refusal(1, "info cases/bad_resolution.yaml", "").contains("resolution"));
}

#[test]
fn ros_maps_and_scans_are_reported_on_standard_error() {
    let names = ["unknown_0196", "unknown_025", "yaw", "row_order", "nan_yaw", "comments", "alpha"];
    let commands = names.map(|name| format!("convert cases/{name}.yaml --simplify 0"));
    let entry = |words: &str| {
        let done = run(&mut fewray(words), "");
        format!("$ fewray {words}\n{}{}", done.stderr, printed(words, ""))
    };
    let scan = entry("locate apartment.wkt cases/scan.yaml");
    insta::assert_snapshot!(commands.map(|words| entry(&words)).concat() + &scan);
}
