//! Numbers, points, maps and graphs through serde. The files in `fixtures/stored` must always be read.

use fewray_testkit::property::{for_all, grid_maps};
use fewray_testkit::transform::Similarity;
use fewray_testkit::{fixtures_dir, number, wkt};
use fewray_visibility::{Map, Point, Rational, VisibilityGraph};
use serde_json::{from_str, to_string};

use crate::checked_graph;

fn sample(name: &str) -> String {
    std::fs::read_to_string(fixtures_dir().join("stored").join(name)).unwrap()
}

#[test]
fn the_samples_of_version_1_are_read() {
    assert_eq!(from_str::<Rational>(&sample("rational-1.json")).unwrap(), number("3/7"));
    let point = Point::new(number("0.1"), number("1/3"));
    assert_eq!(from_str::<Point>(&sample("point-1.json")).unwrap(), point);
    let map = wkt("POLYGON ((0 0, 4 0, 0 4), (0 0, 1/3 1, 1 0.1))");
    assert_eq!(from_str::<Map>(&sample("map-1.json")).unwrap(), map);
    assert_eq!(from_str::<VisibilityGraph>(&sample("graph-1.json")).unwrap(), checked_graph(&map));
}

#[test]
fn what_is_written_reads_back_equal() {
    for_all(grid_maps(40), |map| {
        let map = Similarity::beyond_machine_words().map(&map);
        assert_eq!(from_str::<Map>(&to_string(&map).unwrap()).unwrap(), map);
        let graph = VisibilityGraph::new(&map).unwrap();
        assert_eq!(from_str::<VisibilityGraph>(&to_string(&graph).unwrap()).unwrap(), graph);
    });
    let long = number(&"7".repeat(1500));
    assert!(to_string(&(&long * &long)).is_err());
}

#[test]
fn bad_data_is_refused_with_its_cause() {
    for (from, to, cause) in
        [(":1,", ":2,", "version 2"), ("/7", "/0", "zero"), ("\"3/7\"", "0.1", "string")]
    {
        let error = from_str::<Rational>(&sample("rational-1.json").replace(from, to)).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
    for (from, to, cause) in [(":1,", ":2,", "version 2"), ("1/3", "9", "cross")] {
        let error = from_str::<Map>(&sample("map-1.json").replace(from, to)).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
    for (rows, cause) in [
        ("", "no vertices"),
        ("[1],[0]", "fewer than two"),
        ("[1,7],[0,2],[0,1]", "7 of vertex 0 does not exist"),
        ("[0,1],[0,2],[0,1]", "is itself"),
        ("[1,1],[0,2],[0,1]", "listed twice"),
        ("[1,2],[0,2],[1,3],[1,2]", "2 of vertex 0 does not list it"),
    ] {
        let text = format!(r#"{{"version":1,"neighbours":[{rows}]}}"#);
        let error = from_str::<VisibilityGraph>(&text).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}
