//! `--exact` in summaries, JSON and batches. `.ci/exact` checks the numbers with SymPy.

use serde_json::json;

use crate::support::{SQUARE, TRIANGLE, items, json, printed, refusal};

#[test]
fn numbers_stand_beside_the_rounded_ones() {
    for (words, exact) in [
        ("measure - 2 1 1,1", json!({"ahead": "45*sqrt(2)/7", "behind": "sqrt(2)"})),
        ("info -", json!({"area": "84", "bounds": [["0", "0"], ["14", "12"]]})),
        ("path - 2 1 2.5 2", json!({"length": "sqrt(5)/2", "points": [["2", "1"], ["5/2", "2"]]})),
        ("single - 12.5", json!({"reading": "25/2"})),
        (
            "antipodal - 0.5 --sum sqrt(8)",
            json!({"readings": ["1/2", "2*sqrt(2) - 1/2"], "sum": "2*sqrt(2)"}),
        ),
    ] {
        assert_eq!(json(&format!("{words} --exact"), TRIANGLE)["exact"], exact);
        assert!(!json(words, TRIANGLE).to_string().contains("exact"));
    }
    let changes = json("changes - --exact", TRIANGLE);
    let height = items(&changes["changes"]).iter().find(|it| it["reading"] == 168.0 / 13.0);
    assert_eq!(height.unwrap()["exact"], "168/13");
}

#[test]
fn summaries_have_the_exact_text() {
    for (words, line) in [
        (
            "single - 12.5",
            "\n  4*x**2 + 4*y**2 - 112*x + 159 = 0\n    from (13/2, 10) facing (3/5, -4/5)\n",
        ),
        ("measure - 2 1 1,1", "45*sqrt(2)/7 ahead and sqrt(2) behind"),
        ("changes -", " at 56/5,"),
        ("info -", "exact area        84"),
        ("sees - 7 4 --range 1", "an area of 1/2*(2*pi - acos(1))"),
        ("path - 2 1 3 2", "is sqrt(2) long"),
    ] {
        let summary = printed(&format!("{words} --exact"), TRIANGLE);
        assert!(summary.contains(line), "{summary}");
    }
}

#[test]
fn a_batch_has_it_in_every_record() {
    let records = printed("single apartment.wkt --exact --batch -", "0.1\nsqrt(200)\n");
    let readings: Vec<_> = records.lines().map(|line| line.split('}').next().unwrap()).collect();
    let expected =
        [r#"{"line":1,"exact":{"reading":"1/10""#, r#"{"line":2,"exact":{"reading":"10*sqrt(2)""#];
    assert_eq!(readings, expected);
}

#[test]
fn what_cannot_be_exact_is_refused() {
    for (words, cause) in [
        ("single - 1 -o poses.svg", "a .svg file cannot hold what --exact adds"),
        ("path - 0 0 1 1 -o - --output-format geojson", "a .geojson file cannot hold"),
        ("cross - 1 2 3 4", "cross is numerical"),
    ] {
        assert!(refusal(2, &format!("{words} --exact"), SQUARE).contains(cause), "{words}");
    }
}
