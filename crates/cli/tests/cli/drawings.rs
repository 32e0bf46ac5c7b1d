//! Walls as lines, and the layers of a drawing.

use serde_json::{Value, json};

use crate::support::{fewray, json, printed, refusal, run};

#[test]
fn a_ray_stops_half_a_thickness_before_a_line() {
    let lines = "MULTILINESTRING ((0 0,4 0,4 3,0 3,0 0),(2 0,2 2))";
    let collection = "GEOMETRYCOLLECTION (POLYGON((0 0,4 0,4 3,0 3,0 0)),LINESTRING(2 0,2 2))";
    assert_eq!(json("measure - 1 1 0", lines)["ahead"], 0.99);
    assert_eq!(json("measure - 1 1 0", collection)["ahead"], 3.0);
    assert_eq!(json("measure - 1 1 0 --wall-thickness 0.1", collection)["ahead"], 0.95);
    assert!(refusal(2, "info - --wall-thickness -1", lines).contains("more than 0"));
}

#[test]
fn info_lists_the_layers() {
    let words = "info formats/office.dxf --layers walls,columns";
    let summary = printed(words, "");
    assert!(
        summary.contains("\n* COLUMNS  2 CIRCLE, 1 INSERT\n  DOORS    1 ARC, 1 LINE\n"),
        "{summary}"
    );
    let info = json(words, "");
    let old = json!({"name": "OLD", "read": false, "hidden": true, "entities": {"LINE": 1}});
    assert_eq!((&info["holes"], &info["layers"][3]), (&json!(2), &old));
    assert_eq!(
        json("info formats/office.dxf --layers columns --unit cm", "")["bounds"][1][0],
        62.0
    );
}

#[test]
fn info_lists_the_layers_that_make_no_map() {
    let words = "info formats/office.dxf --layers notes";
    let plain = run(&mut fewray(words), "");
    assert!(plain.code == Some(1) && plain.stdout.contains("  WALLS    4 LWPOLYLINE"), "{plain:?}");
    let answer: Value = serde_json::from_str(&run(fewray(words).arg("--json"), "").stdout).unwrap();
    assert!(answer["error"].is_string() && answer["layers"][4]["name"] == "WALLS", "{answer}");
}
