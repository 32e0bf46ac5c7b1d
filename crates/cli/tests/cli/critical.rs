//! Critical readings asked back by their text, changes drawn, and known headings.

use fewray_testkit::named::PHILO;
use serde_json::{Value, json};

use crate::support::{SQUARE, TRIANGLE, fewray, items, json, printed, refusal, run};

/// Its vertex (1, 2) has a Philo's line that is the root of a cubic.
const CUBIC: &str = "POLYGON ((0 0, 6 0, 6 6, 1 2, 5 6, 0 6, 0 0))";

/// The records for these lines, without their numbers.
fn batch(words: &str, map: &str, lines: &str) -> Vec<Value> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lines");
    std::fs::write(&path, lines).unwrap();
    let done = run(fewray(words).arg("--batch").arg(path), map);
    let record = |line| {
        let mut record: Value = serde_json::from_str(line).unwrap();
        record.as_object_mut().unwrap().remove("line");
        record
    };
    done.stdout.lines().map(record).collect()
}

#[test]
fn each_critical_reading_is_asked_back_by_its_text() {
    for (of, query, ahead) in
        [("single", "single -", ""), ("antipodal", "antipodal - --sum", " 0.1")]
    {
        let list = json(&format!("changes - --of {of} --exact"), CUBIC);
        let mut changes: Vec<_> = items(&list["changes"]).iter().collect();
        changes.sort_by_key(|it| it["exact"].as_str());
        changes.dedup_by_key(|it| it["exact"].clone());
        let lines = changes.iter().map(|it| format!("{}{ahead}\n", it["exact"].as_str().unwrap()));
        let lines: String = lines.collect();
        assert!(lines.contains("sqrt(CRootOf(x**3 - 15*x**2 - 33*x - 125, 0))"), "{lines}");
        for method in ["output-sensitive", "direct"] {
            let mut found = batch(&format!("{query} --counts --method {method}"), CUBIC, &lines);
            found.iter_mut().for_each(|it| drop(it.as_object_mut().unwrap().remove("curves")));
            assert_eq!(
                found,
                changes.iter().map(|it| it["counts"]["at"].clone()).collect::<Vec<_>>()
            );
        }
        let by_cells = batch(&format!("{query} --method cells --tolerance 1"), CUBIC, &lines);
        assert_eq!(by_cells.len(), changes.len());
        // A NaN would be written as null.
        assert!(
            by_cells.iter().all(|it| it["error"].is_null() && !it.to_string().contains("null"))
        );
    }
}

#[test]
fn a_sum_stands_for_the_second_reading() {
    assert_eq!(json("antipodal - 2 --sum 13", TRIANGLE), json("antipodal - 2 11", TRIANGLE));
    let diagonals = json("antipodal - --sum sqrt(2) 0.5", SQUARE);
    assert_eq!(items(&diagonals["curves"]).len(), 4);
    for (words, lines) in [
        ("--sum sqrt(2)", "0.5"),
        ("--sum", "ahead;sum\n0,5;sqrt(2)"),
        ("--sum", "CRootOf(x**2 - 2, 1), 1/2"),
        ("--sum", "2 * sqrt(2) / 2 0.5"),
    ] {
        let found = batch(&format!("antipodal - {words}"), SQUARE, lines);
        assert_eq!(found, std::slice::from_ref(&diagonals), "{lines}");
    }
}

#[test]
fn a_change_is_shown_with_the_answers_around_it() {
    let list = json("changes - --of antipodal", PHILO);
    let number = 1 + items(&list["changes"]).iter().position(|it| it["reading"] == 125.0).unwrap();
    let words = format!("changes - --of antipodal --draw {number}");
    let one = json(&words, PHILO);
    assert_eq!(one["changes"], json!([list["changes"][number - 1]]));
    assert_eq!(one["readings"][1], "125");
    for words in [words.as_str(), "changes - --draw 3"] {
        let svg = printed(&format!("{words} -o - --output-format svg"), PHILO);
        assert!([">Before: ", ">At: ", ">After: "].iter().all(|text| svg.contains(text)));
    }
}

#[test]
fn a_heading_gives_segments_and_points() {
    let top = json!([[[1.0, 0.75], [0.0, 0.75]]]);
    assert_eq!(json("single - 0.25 --heading 90deg", SQUARE), json!({"segments": top}));
    let across = json!({"segments": top, "points": []});
    assert_eq!(json("antipodal - 0.25 0.75 --heading 0,1", SQUARE), across);
    let none = json!({"segments": [], "points": []});
    assert_eq!(batch("antipodal - --heading 90deg", SQUARE, "0.25 0.75\n1 1"), [across, none]);

    let diagonal = json("antipodal - 1 --sum sqrt(2) --heading -135deg --exact", SQUARE);
    assert_eq!(diagonal["exact"]["points"], json!([["sqrt(2)/2", "sqrt(2)/2"]]));
    let corner = json("single - 1 --heading 45deg --exact", SQUARE);
    let ends = ["1 - sqrt(2)/2", "0"];
    assert_eq!(corner["exact"]["segments"][0][0], json!(ends), "{corner}");

    let written = |format: &str| {
        printed(&format!("single - 0.25 --heading -1,0 -o - --output-format {format}"), SQUARE)
    };
    assert_eq!(written("wkt"), "GEOMETRYCOLLECTION (LINESTRING (0.25 1, 0.25 0))\n");
    let features: Value = serde_json::from_str(&written("geojson")).unwrap();
    assert_eq!(
        features["features"][0]["geometry"]["coordinates"],
        json!([[0.25, 1.0], [0.25, 0.0]])
    );
    assert!(written("svg").contains("Reading 0.25 at 180°: 1 segment"));
}

#[test]
fn refusals_name_their_cause() {
    let cases = [
        (1, "single - sqrt(0)"),
        (1, "single - sqrt(-2)"),
        (1, "single - CRootOf(x**7-2,0)"),
        (1, "single - sqrt(1e-400)"),
        (1, "antipodal - sqrt(2) 1"),
        (1, "antipodal - 1.5 --sum sqrt(2)"),
        (1, "antipodal - 1 --sum -3"),
        (2, "antipodal - 1 --sum"),
        (2, "antipodal - 1 2 --sum 3"),
        (1, "single - 1 --heading 0,0"),
        (2, "single - 1 --heading 0 -o poses.obj"),
        (1, "changes - --draw 1000"),
        (2, "changes - --draw 0"),
        (2, "changes - -o change.svg"),
    ];
    let said = cases.map(|(code, words)| {
        format!("{words}\n  {}", refusal(code, words, SQUARE).lines().next().unwrap())
    });
    insta::assert_snapshot!(said.join("\n"));
}
