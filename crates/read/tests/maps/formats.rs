//! Each polygon format: what it accepts, and what it says about the rest.

use fewray_read::{MapFormat, ReadErrorKind, ReadOptions, WarningKind, read_map, read_map_from};
use insta::assert_snapshot;

use crate::support::{STUDIO, fixture, kinds, number, outcomes, read};

pub(crate) const FIXTURES: [(&str, MapFormat); 13] = [
    ("studio.wkt", MapFormat::Wkt),
    ("studio.ewkt", MapFormat::Wkt),
    ("studio.hex.csv", MapFormat::Wkb),
    ("studio.geo.yaml", MapFormat::GeoJson),
    ("studio.geojson", MapFormat::GeoJson),
    ("studio.rings.json", MapFormat::GeoJson),
    ("studio.scene.json", MapFormat::FdmlScene),
    ("studio.instance.json", MapFormat::CgShop),
    ("studio.house.json", MapFormat::HouseExpo),
    ("studio.pol", MapFormat::CountedList),
    ("studio.txt", MapFormat::PointList),
    ("studio.csv", MapFormat::PointList),
    ("studio.rings.csv", MapFormat::PointList),
];

#[test]
fn every_format_gives_the_same_room() {
    for (name, format) in FIXTURES.into_iter().chain([("studio.wkb", MapFormat::Wkb)]) {
        let loaded = read(fixture(name)).unwrap();
        let expected = match format {
            MapFormat::HouseExpo => "POLYGON ((0 0, 8.5 0, 8.5 3.2, 5 3.2, 5 6, 0 6, 0 0))",
            _ => STUDIO,
        };
        assert_eq!(loaded.map().to_string(), expected, "{name}");
        assert_eq!((loaded.format(), loaded.warnings()), (format, &[][..]), "{name}");
    }
}

#[test]
fn numbers_stay_exact_in_every_format() {
    let long = "0.1000000000000000000000000000001";
    for template in [
        "POLYGON ((0 0, 2 0, 0 ?))",
        "[[[0, 0], [2, 0], [0, ?]]]",
        r#"{"outer_boundary": [{"x": 0, "y": 0}, {"x": 2, "y": 0}, {"x": 0, "y": "?"}]}"#,
        "3 0 0 2 0 0 ?",
        "0,0\n2,0\n0,?",
    ] {
        assert_eq!(read(template.replace('?', long)).unwrap().map().area(), number(long));
    }
}

#[test]
fn wkt() {
    let inputs = [
        "srid=4326;polygonzm((0 0 1 2,4 0 1 2,0 3 1 2,0 0 1 2))",
        "LINESTRING (0 0, 4 0, 0 3, 0 0)",
        "MULTILINESTRING ((1 1, 2 1, 1 2, 1 1), (0 0, 9 0, 0 9, 0 0), (20 0, 21 0))",
        "Polygon (metres)\nPOLYGON ((0 0, 4 0, 0 3))\nPOLYGON ((5 0, 9 0, 5 3))",
        "WKT,name\n\"POLYGON ((0 0,4 0,0 3,0 0))\",hall (east)\n",
        "LINESTRING (0 0, 4 0, 0 3)",
        "POINT (1 2)",
        "POLYGON EMPTY",
        "# plan\nSRID=1;POLYGON ((0 0, 4 0,\n 0 three))",
        "POLYGON ((0 0, 4 0, 0 3",
        "POLYGON ((0 0, 9 0, 0 9)), (1 1, 2 1, 1 2))",
        "POLYGN ((5 0, 9 0, 5 3))\nPOLYGON ((0 0, 4 0, 0 3))",
        "POLYGON ((0 0, 4,5 0, 0 3))",
    ];
    assert_snapshot!(outcomes(&inputs, |input| read(input)));
}

#[test]
fn json() {
    let inputs = [
        "[[0, 0], [4, 0], [0, 3]]",
        "[[[[0, 0], [4, 0], [0, 3]]], [[[5, 0], [9, 0], [5, 3]]]]",
        r#"{"coordinates": [[0, 0, 7], [4e0, 0, 7], [0, 3, 7], [0, 0, 7]], "type": "LineString"}"#,
        r#"{"type": "GeometryCollection", "geometries": [{"type": "Point", "coordinates": [1, 1]}, {"type": "Polygon", "coordinates": [[[0, 0], [4, 0], [0, 3]]]}]}"#,
        r#"{"name": "a \" # b", "verts": [[0, 0], [4, 0], [0, 3]]} // plan"#,
        r#"{"type": "Feature", "geometry": null}"#,
        r#"{"type": "Polygon", "coordinates": [[0, 0], [4, 0], [0, 3]]}"#,
        r#"{"type": "Topology"}"#,
        r#"{"walls": []}"#,
        r#"{"verts": [], "verts": [[0, 0], [4, 0], [0, 3]]}"#,
        "[[0, 0],\n [4],\n [0, 3]]",
        "[[0, 0],\n [4, 0],\n [0, 3],]",
        "[[0, 0],\n [4, 0]\n [0, 3]]",
        "[[0, 0],\n [4, NaN],\n [0, 3]]",
    ];
    assert_snapshot!(outcomes(&inputs, |input| read(input)));
}

#[test]
fn counted_lists() {
    let inputs = [
        "3\n0 0\n1/3 0\n0 2/7",
        "4\n0 0\n4 0\n0 3",
        "3\n0 0\n4 0\n4 3\n0 3",
        "3 0 0 4 0 0 3/0",
        "3 0 0 9 0 0 9  2  3 1 1 2 1 1 2",
    ];
    assert_snapshot!(outcomes(&inputs, |input| read(input)));
}

#[test]
fn spikes_are_dropped() {
    let inputs = [
        "POLYGON ((0 0, 4 0, 6 0, 4 0, 4 3, 0 3))",
        "POLYGON ((-2 0, 4 0, 4 3, 0 3, 0 0, -2 0))",
        "POLYGON ((0 0, 4 0, 4 3, 5 4, 6 4, 5 4, 4 3, 0 3))",
        "POLYGON ((6 4, 5 4, 4 3, 0 3, 0 0, 4 0, 4 3, 5 4))",
        "POLYGON ((0 0, 4 0, 4 3, 0 3), (1 1, 2 2, 1 1))",
        "POLYGON ((0 0, 1 1, 2 2))",
    ];
    assert_snapshot!(outcomes(&inputs, |input| read(input)));
}

#[test]
fn degrees_are_noticed_and_metres_are_not() {
    let warns = |input| kinds(&read(input).unwrap()) == [WarningKind::LongitudeLatitude];
    assert!(warns("POLYGON ((34.78 32.08, 34.79 32.08, 34.78 32.09))"));
    assert!(warns("35.6812 139.7671\n35.6815 139.7671\n35.6812 139.7679"));
    assert!(warns("lat,lon\n40,0\n50,0\n40,20"));
    assert!(!warns("POLYGON ((0 0, 0.5 0, 0 0.5))"));
    assert!(!warns("POLYGON ((50 50, 54 50, 50 53.5))"));
    assert!(!warns("POLYGON ((500.1234 500, 500.5 500, 500 500.5))"));
}

#[test]
fn specks_of_a_polygon_go_with_what_is_in_them() {
    let input = "MULTIPOLYGON (((0 0, 9 0, 9 9, 0 9), (1 1, 3 1, 3 3, 1 3), (5 5, 8 5, 8 8, 5 8)), \
                 ((1.5 1.5, 2 1.5, 2 2)))";
    let above = |area| read_map_from(input.as_bytes(), &ReadOptions::new().with_min_area(area));
    assert_eq!(above(9).unwrap().map().area(), number("72"));
    assert_eq!(above(82).unwrap_err().kind(), ReadErrorKind::Options);
    assert_eq!(above(-1).unwrap_err().to_string(), "--min-area must not be negative");
}

#[test]
fn what_is_no_map_is_named() {
    let missing = read_map("no/such/plan.wkt", &ReadOptions::new()).unwrap_err();
    assert_eq!(missing.kind(), ReadErrorKind::Io);
    assert!(missing.to_string().starts_with("no/such/plan.wkt: "));
    for image in ["attic.pgm", "attic.png", "attic.bmp"] {
        assert!(read(fixture(image)).unwrap_err().to_string().contains("give the YAML file"));
    }
    let inputs =
        ["", "# nothing\n", "Dear all,\nhere is the plan.", "PK\u{3}\u{4}", "a\0b\0c\0\0\0"];
    assert_snapshot!(outcomes(&inputs, |input| read(input)));
}
