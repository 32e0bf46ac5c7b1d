//! `sees` and `path`.

use std::f64::consts::PI;

use approx::assert_abs_diff_eq;
use serde_json::{Value, json};

use crate::support::{SQUARE, fewray, items, json, numbers, printed, refusal, run};

const BOW_TIE: &str =
    "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0), (5 5, 4 9, 6 9, 5 5), (5 5, 6 2, 4 2, 5 5))";

fn features(words: &str) -> Value {
    let text = printed(&format!("{words} -o - --output-format geojson"), BOW_TIE);
    serde_json::from_str::<Value>(&text).unwrap()["features"].take()
}

#[test]
fn a_vertex_sees_a_polygon_with_the_wall_of_each_side() {
    let seen = json("sees - 3 0", "POLYGON ((0 0, 3 0, 3 1, 1 1, 1 3, 0 3))");
    assert_eq!(
        seen["polygon"],
        json!([[3.0, 0.0], [3.0, 1.0], [1.0, 1.0], [0.0, 1.5], [0.0, 0.0]])
    );
    assert_eq!(seen["area"], 3.25);
    assert_eq!(
        (&seen["walls"][2], &seen["walls"][3]),
        (&json!(null), &json!([[0.0, 3.0], [0.0, 0.0]]))
    );
}

#[test]
fn a_range_makes_arcs_within_the_tolerance() {
    let seen = json("sees - 0.5 0.5 --range 1/4 --tolerance 1e-4", SQUARE);
    assert_abs_diff_eq!(seen["area"].as_f64().unwrap(), PI / 16.0, epsilon = 1e-12);
    assert_eq!(items(&seen["polygon"]).len(), items(&seen["walls"]).len());
    for side in items(&seen["polygon"]).windows(2) {
        let ([x0, y0], [x1, y1]) = (numbers(&side[0]), numbers(&side[1]));
        let gap = 0.25 - ((x0 + x1) / 2.0 - 0.5).hypot((y0 + y1) / 2.0 - 0.5);
        assert!((5e-5..=1e-4).contains(&gap), "{gap}");
    }
}

#[test]
fn a_path_goes_round_where_obstacles_touch_or_is_null() {
    let points = json!([[3.0, 5.0], [4.0, 2.0], [6.0, 2.0], [7.0, 5.0]]);
    assert_eq!(json("path - 3 5 7 5", BOW_TIE)["points"], points);
    assert_eq!(features("path - 3 5 7 5")[0]["geometry"]["coordinates"], points);
    let rooms = "MULTIPOLYGON (((0 0, -2 0, 0 -2)), ((0 0, 2 0, 0 2)))";
    assert_eq!(json("path - -1 -1 1 1", rooms), json!({"length": null, "points": null}));
    assert!(printed("path - -1 -1 1 1 -o - --output-format svg", rooms).contains("no path"));
}

#[test]
fn geojson_stays_valid_where_a_region_pinches_or_a_path_has_no_length() {
    let pinched = &features("sees - 5 5")[0]["geometry"];
    assert_eq!(
        (&pinched["type"], items(&pinched["coordinates"]).len()),
        (&json!("MultiPolygon"), 2)
    );
    assert_eq!(features("sees - 1 1")[0]["geometry"]["type"], "Polygon");
    assert_eq!(features("path - 1 1 1 1")[0]["geometry"]["type"], "Point");
}

#[test]
fn bad_points_and_ranges_are_named() {
    assert!(refusal(1, "path - 3 5 5 8", BOW_TIE).contains("the point (5 8) is outside"));
    assert!(refusal(1, "sees - 1 north", BOW_TIE).contains("the y coordinate"));
    assert!(refusal(2, "sees - 1 1 --range -1", BOW_TIE).contains("more than 0"));
    refusal(2, "path - 1 1 2", BOW_TIE);
}

#[test]
fn a_batch_answers_as_single_runs_do() {
    let cases =
        [("sees", "y,x\n2,1\n-5,-5\n3", "1 2"), ("path", "\n1 2 8 6\n1 2 -5 -5\n3", "1 2 8 6")];
    for (command, lines, first) in cases {
        let done = run(&mut fewray(&format!("{command} apartment.wkt --batch -")), lines);
        let records: Vec<Value> = done.stdout.lines().map(|it| it.parse().unwrap()).collect();
        let mut expected = json(&format!("{command} apartment.wkt {first}"), "");
        expected["line"] = 2.into();
        assert_eq!((done.code, &records[0]), (Some(1), &expected));
        assert!(records[1]["error"].as_str().unwrap().contains("(-5 -5) is outside"));
        assert!(records[2]["error"].as_str().unwrap().contains("coordinates on the line"));
    }
}
