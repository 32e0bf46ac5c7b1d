//! JSON and GeoJSON.

use approx::assert_abs_diff_eq;
use fewray::VisibilityGraph;
use fewray::io::ExportFormat::{GeoJson, Json};
use fewray::io::{Export, ExportFormat, ReadOptions, read_map_from};
use serde_json::{Value, json};

use crate::{CORRIDOR, PILLAR, TRIANGLE, antipodal, bytes, located, map, single, text};

fn parsed(export: &Export, format: ExportFormat) -> Value {
    let text = text(export, format);
    assert_eq!(text.find('\n'), Some(text.len() - 1), "one line");
    serde_json::from_str(&text).unwrap()
}

/// To three decimals, since the last digits depend on the platform's trigonometry.
fn short(value: &Value) -> String {
    let join = |parts: Vec<String>| parts.join(", ");
    match value {
        Value::Number(number) => ((number.as_f64().unwrap() * 1e3).round() / 1e3 + 0.0).to_string(),
        Value::Array(items) => format!("[{}]", join(items.iter().map(short).collect())),
        Value::Object(members) => {
            let members = members.iter().map(|(key, value)| format!("{key}: {}", short(value)));
            format!("{{{}}}", join(members.collect()))
        }
        other => other.to_string(),
    }
}

fn line_each(list: &Value) -> String {
    list.as_array().unwrap().iter().map(|item| short(item) + "\n").collect()
}

#[test]
fn visibility() {
    let map = map(TRIANGLE);
    let graph = VisibilityGraph::new(&map).unwrap();
    let export = Export::visibility(&map, &graph);
    insta::assert_snapshot!(
        text(&export, Json) + &line_each(&parsed(&export, GeoJson)["features"])
    );
}

#[test]
fn the_arcs_of_a_patch() {
    let answer = single(TRIANGLE, "4.5");
    let json = parsed(&Export::single(&answer).with_tolerance(1.0), Json);
    let patch = &json["patches"][0];
    insta::assert_snapshot!(short(&patch["edge"]) + "\n" + &line_each(&patch["loops"][0]));
}

#[test]
fn each_arc_has_its_own_polyline_in_full_precision() {
    let answer = single(PILLAR, "5");
    assert!(answer.patches().any(|patch| patch.holes().len() > 0));
    let poses = |arc: fewray::Arc| {
        json!(arc.polyline(0.005).unwrap().iter().map(|pose| pose.to_array()).collect::<Vec<_>>())
    };
    let text = text(&Export::single(&answer), Json);
    let written = text.split("\"poses\":").skip(1).map(|rest| &rest[..rest.find('}').unwrap()]);
    assert!(written.eq(answer.arcs().map(|arc| poses(arc).to_string())));
}

#[test]
fn curves_of_a_pair() {
    let answer = antipodal(TRIANGLE, ["1", "3.5"]);
    let export = Export::antipodal(&answer).with_tolerance(1.0);
    let (json, geojson) = (parsed(&export, Json), parsed(&export, GeoJson));
    insta::assert_snapshot!(line_each(&json["curves"]) + &line_each(&geojson["features"]));
}

#[test]
fn crossing_pairs_give_points_and_stretches() {
    let pairs = [["0.5", "0.5"], ["1", "1"]].map(|readings| antipodal(CORRIDOR, readings));
    let answer = pairs[0].cross(&pairs[1]).unwrap();
    let export = Export::cross(&answer, pairs.each_ref());
    let (json, geojson) = (parsed(&export, Json), parsed(&export, GeoJson));
    let [points, curves] = ["points", "curves"].map(|key| json[key].as_array().unwrap());
    assert_eq!([points.len(), curves.len()], [answer.points().len(), answer.stretches().len()]);
    assert_eq!(geojson["features"].as_array().unwrap().len(), points.len() + curves.len());

    // Along the middle, the first pair is read straight across and the second at 30° to the walls.
    let along_middle = curves.iter().find(|curve| curve["kind"] == "segment").unwrap();
    let rise = |side: &Value| side["poses"][0][2].as_f64().unwrap().sin().abs();
    assert_eq!(short(&json!([rise(along_middle), rise(&along_middle["second"])])), "[1, 0.5]");
}

#[test]
fn positions_read_back_as_a_valid_map() {
    let answer = single("POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))", "0.15");
    let geojson = bytes(&Export::single(&answer), GeoJson);
    let loaded = read_map_from(&geojson[..], &ReadOptions::new()).unwrap();
    assert_eq!((loaded.map().room_count(), loaded.map().hole_count()), (1, 1));
    assert_abs_diff_eq!(loaded.map().area().to_f64(), 1.0 - 0.7 * 0.7, epsilon = 1e-3);
}

#[test]
fn candidates_keep_the_name_of_their_scan() {
    let name = "a \"b\"\n\\\u{0}é";
    let (map, (scans, locations)) = (map(TRIANGLE), located(name));
    let export = Export::locations(&map, &scans, &locations);
    let (scan, feature) =
        (&parsed(&export, Json)["scans"][0], &parsed(&export, GeoJson)["features"][0]);
    assert_eq!([&scan["scan"], &feature["properties"]["scan"]], [name, name]);
    assert_eq!(short(&scan["candidates"][0]["pose"]), "[1, 0.5, 0]");
    assert_eq!(scan["candidates"][0]["matched"], 5);
    assert_eq!(short(&feature["geometry"]["coordinates"]), "[1, 0.5]");
}

#[test]
fn an_empty_answer_is_an_empty_list() {
    let answer = single(TRIANGLE, "6");
    let export = Export::single(&answer);
    assert_eq!(parsed(&export, Json), json!({"patches": []}));
    assert_eq!(parsed(&export, GeoJson), json!({"type": "FeatureCollection", "features": []}));
}
