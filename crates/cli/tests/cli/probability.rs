//! `density`, `profile`, `--samples` and `--counts`.

use std::f64::consts::PI;

use approx::assert_abs_diff_eq;
use serde_json::{Value, json};

use crate::support::{SQUARE, TRIANGLE, fewray, items, json, numbers, printed, refusal, run};

const ROOM: &str = "POLYGON ((0 0, 10 0, 10 3, 0 3, 0 0))";

fn lines(words: &str, input: &str) -> Vec<Value> {
    let text = run(&mut fewray(words), input).stdout;
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn density_gives_the_rectangle_s_closed_form() {
    let found = json("density - 1/2", ROOM);
    assert_abs_diff_eq!(found["density"].as_f64().unwrap(), 25.0 / (30.0 * PI), epsilon = 1e-14);
    assert_abs_diff_eq!(found["area"].as_f64().unwrap(), 12.0, epsilon = 1e-6);
    let root = json("density - sqrt(2)", ROOM)["density"].as_f64().unwrap();
    assert_abs_diff_eq!(root, (26.0 - 8_f64.sqrt()) / (30.0 * PI), epsilon = 1e-14);
    assert_eq!(printed("density - 11 --json", ROOM), "{\"density\":0.0,\"area\":0.0}\n");

    let records = lines("density apartment.wkt --batch -", "1.5\n0\n");
    assert_eq!(records[0]["density"], json("density apartment.wkt 1.5", "")["density"]);
    assert!(records[1]["error"].as_str().unwrap().contains("not positive"));
}

#[test]
fn a_profile_has_the_same_columns_as_json_and_as_csv() {
    let words = "profile - --from 0.5 --to 1.5 --steps 3 --positions 100";
    let found = json(words, SQUARE);
    assert_eq!((&found["patches"], &found["arcs"]), (&json!([4, 8, 0]), &json!([24, 24, 0])));
    assert_abs_diff_eq!(
        &numbers::<3>(&found["density"])[..],
        &[3.0 / PI, 2.0 / PI, 0.0][..],
        epsilon = 1e-13
    );
    let names = ["readings", "density", "area", "patches", "arcs"];
    let row = |at: usize| names.map(|name| found[name][at].to_string()).join(",") + "\n";
    let table = format!("reading,density,area,patches,arcs\n{}{}{}", row(0), row(1), row(2));
    assert_eq!(printed(&format!("{words} -o - --output-format csv"), SQUARE), table);

    let some = json("profile - --columns density", TRIANGLE);
    assert_eq!(some.as_object().unwrap().len(), 2);
    assert_eq!((items(&some["readings"]).len(), &some["readings"][499]), (500, &json!(15.0)));
}

#[test]
fn a_plot_marks_few_critical_readings_and_counts_many() {
    let plot = |map: &str, input| {
        printed(&format!("profile {map} --positions 100 -o - --output-format svg"), input)
    };
    assert!(plot("-", TRIANGLE).contains("6 critical readings, marked in orange"));
    assert!(plot("apartment.wkt", "").contains("critical readings in each bar"));
    for narrow in ["--steps 1", "--from 20 --to 30", "--from 1 --to 1.000000000000000001"] {
        assert!(plot(&format!("- {narrow}"), TRIANGLE).contains("probability density"));
    }
}

#[test]
fn samples_are_the_same_poses_in_every_format() {
    let words = "antipodal - 2 1.05 --samples 2000 --seed 3";
    let found = json(words, ROOM);
    let poses: Vec<[f64; 3]> = items(&found["samples"]).iter().map(numbers).collect();
    let spanning = poses.iter().filter(|[.., heading]| heading.sin().abs() > 0.983_606).count();
    assert!(poses.len() == 2000 && (1870..1930).contains(&spanning), "{spanning}");
    assert_eq!(found.as_object().unwrap().len(), 1);
    assert_ne!(found, json("antipodal - 2 1.05 --samples 2000", ROOM));

    let written = |format: &str| printed(&format!("{words} -o - --output-format {format}"), ROOM);
    let [x, y, heading] = poses[0];
    assert!(written("csv").starts_with(&format!("x,y,heading\n{x},{y},{heading}\n")));
    assert!(written("obj").contains(&format!("\nv {x} {y} {heading}\n")));
    assert!(written("svg").contains("2,000 sampled poses"));
    let collection: Value = serde_json::from_str(&written("geojson")).unwrap();
    assert_eq!(collection["features"][0]["geometry"]["coordinates"], json!([x, y]));
    assert_eq!(collection["features"][0]["properties"]["heading"], heading);
}

#[test]
fn a_batch_gives_samples_or_counts() {
    let records = lines("single apartment.wkt --batch - --samples 3", "1.5\n100\n");
    assert_eq!(records[0]["samples"], json("single apartment.wkt 1.5 --samples 3", "")["samples"]);
    assert_eq!(records[1], json!({"line": 2, "samples": []}));

    let whole = json("single apartment.wkt 1.5", "");
    let loops = items(&whole["patches"]).iter().flat_map(|patch| items(&patch["loops"]));
    let arcs: usize = loops.map(|arcs| items(arcs).len()).sum();
    let expected = json!({"line": 1, "patches": items(&whole["patches"]).len(), "arcs": arcs});
    assert_eq!(lines("single apartment.wkt --batch - --counts", "1.5\n"), [expected]);
    let pair = json!({"curves": 10, "arcs": 8, "segments": 2, "points": 0});
    assert_eq!(json("antipodal - 2 1 --counts", ROOM), pair);
    let crossing = json("cross - 7 3 7 2", TRIANGLE);
    assert_eq!(
        json("cross - 7 3 7 2 --counts", TRIANGLE)["points"],
        items(&crossing["points"]).len()
    );
}

#[test]
fn refusals_name_their_cause() {
    for (code, words, cause) in [
        (1, "density - 0", "not positive"),
        (1, "density - 1e-100", "lost in rounding"),
        (1, "profile - --from 3 --to 2", "from 3 to 2 is empty"),
        (1, "profile - --from 30", "from 30 to 11 is empty"),
        (1, "profile - --from -1", "not positive"),
        (1, "profile - --steps 0", "steps, not 0"),
        (1, "profile - --max-memory 1kB", "--columns density"),
        (2, "single - 1 --samples 1000000000000", "past the limit of 20000000"),
        (2, "single - 1 --samples -1", "whole number"),
        (1, "single - 1 --samples 20000000 --max-memory 1MB", "raise --max-memory"),
        (2, "single - 1 --seed 1", "--samples"),
        (2, "single - 1 --counts -o - --output-format svg", "writes .json"),
        (2, "single - 1 --counts --heading 0", "cannot be used with"),
        (2, "cross - 1 2 1 2 --samples 1", "for single and antipodal"),
    ] {
        let message = refusal(code, words, ROOM);
        assert!(message.contains(cause), "{words}: {message}");
    }
}
