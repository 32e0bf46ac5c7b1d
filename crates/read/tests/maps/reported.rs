//! The maps in `fixtures/cases/reported`, and others of their kinds.

use fewray_read::{LoadedMap, MapFormat, ReadOptions, WarningKind, read_map};
use fewray_testkit::fixtures_dir;
use fewray_testkit::fuzz::assert_printable;

use crate::support::{Folder, STUDIO, fixture, kinds, number, pgm, read, staircase};

fn reported(name: &str, options: &ReadOptions) -> LoadedMap {
    read_map(fixtures_dir().join("cases/reported").join(name), options).unwrap()
}

#[test]
fn each_has_its_area_and_holes() {
    for (name, area, holes, warnings) in [
        ("obstacle-as-feature/map.geojson", "44.95", 1, 1),
        ("geojson-nan/map.geojson", "44.95", 1, 0),
        ("geojson-kinds/sequence.geojsons", "18", 0, 0),
        ("geojson-kinds/crs.geojson", "12", 0, 0),
        ("curve-polygon/map.wkt", "24", 0, 0),
    ] {
        for repair in [false, true] {
            let loaded = reported(name, &ReadOptions::new().with_repair(repair));
            let found = (loaded.map().area(), loaded.map().hole_count(), loaded.warnings().len());
            assert_eq!(found, (number(area), holes, warnings), "{name}");
        }
    }
}

#[test]
fn a_header_with_cr_lf_shifts_nothing() {
    let loaded = reported("pgm-crlf-header/map.yaml", &staircase());
    assert_eq!(loaded.map().bounds().map(ToString::to_string), ["-0.6 -1.6", "4.6 1.6"]);
}

#[test]
fn the_reference_system_is_kept() {
    let utm =
        serde_json::json!({"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::32633"}});
    let crs = |loaded: LoadedMap| loaded.crs().map(|json| serde_json::from_str(json).unwrap());
    assert_eq!(crs(reported("geojson-kinds/crs.geojson", &ReadOptions::new())), Some(utm.clone()));
    assert_eq!(crs(read(fixture("studio.hex.csv")).unwrap()), Some(utm.clone()));
    assert_eq!(crs(read(format!("srid=32633;{STUDIO}")).unwrap()), Some(utm));
    assert_eq!(crs(read(format!("SRID=0;{STUDIO}")).unwrap()), None);
    let mixed = read(format!("SRID=1;{STUDIO}\nSRID=2;POLYGON ((20 0, 24 0, 20 3))")).unwrap();
    assert!(mixed.warnings()[0].to_string().starts_with("line 2 names another"));
}

#[test]
fn every_spelling_gives_the_triangle() {
    let geometry = r#"{"type": "Polygon", "coordinates": [[[0, 0], [4, 0], [0, 3]]]}"#;
    for input in [
        "MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE ((0 0, 4 0), LINESTRING (4 0, 0 3, 0 0))))",
        "MultiSurfaceZ (((0 0 1, 4 0 1, 0 3 1, 0 0 1)))",
        "MULTICURVE (COMPOUNDCURVE ((0 0, 4 0), (4 0, 0 3, 0 0)))",
        "room #3 (1 2),\\x010300000001000000030000000000000000000000000000000000000000000000000010400000000000000000\
         00000000000000000000000000000840",
        "TRIANGLE ((0 0, 4 0, 0 3, 0 0))",
        "Triangle (1)\n0 0\n4 0\n0 3",
        "Polygon (point list)\n0 0\n4 0\n0 3",
        "coordinates:\n0 0\n4 0\n0 3",
        "type:\u{A0}' Polygon'\ncoordinates: [[[0, 0], [4, 0], [0, 3]]]",
        "- [0, 0]\n- [4, 0]\n- [0, 3]",
        "# plan\n---\nverts:\n- {x: 0, y: 0}\n- {x: 4, y: 0}\n- {x: 0, y: 3}",
        "type: Polygon\ncoordinates:\n- - &id001\n    - 0\n    - 0\n  - [4, 0]\n  - [0, 3]\n  - *id001",
        "{'type': 'Polygon', 'coordinates': [[[0, 0], [4, 0], [0, 3]]], 'id': None}",
        &format!("\u{1E}{geometry}\n"),
        &format!(
            r#"{{"type": "Feature", "properties": {{"a": [-Infinity, nan], "image": 1, "resolution": 2}}, "geometry": {geometry}}}"#
        ),
    ] {
        let loaded = read(input).unwrap_or_else(|error| panic!("{input}: {error}"));
        assert_eq!((loaded.map().area(), loaded.warnings()), (number("6"), &[][..]), "{input}");
    }
}

#[test]
fn points_and_lines_beside_polygons_get_a_word() {
    for other in [
        "POINT (1 1)",
        "MULTIPOINT (1 1, (2 1))",
        "LINESTRING (1 1, 2 1)",
        "MULTICURVE ((1 1, 2 1))",
    ] {
        let loaded = read(format!("GEOMETRYCOLLECTION ({other}, {STUDIO})")).unwrap();
        assert_eq!(
            (loaded.map().to_string(), kinds(&loaded)),
            (STUDIO.to_owned(), vec![WarningKind::Skipped])
        );
    }
}

#[test]
fn what_is_not_flat_or_straight_is_refused_by_name() {
    let tin = format!("011000000001000000011100000001000000{}{}", "04000000", "00".repeat(64));
    for (input, cause) in [
        (
            "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, 2 2, 4 0), (4 0, 0 0)))",
            "CIRCULARSTRING is an arc",
        ),
        ("CURVEPOLYGON (CIRCULARSTRING (0 0, 4 0, 0 0))", "CIRCULARSTRING is an arc"),
        ("COMPOUNDCURVE ((0 0, 4 0), (4 1, 0 3, 0 0))", "COMPOUNDCURVE must start"),
        ("TIN Z (((0 0 0, 4 0 0, 0 3 1, 0 0 0)))", "a TIN is"),
        ("PolyhedralSurface (((0 0, 4 0, 0 3, 0 0)))", "a POLYHEDRALSURFACE is"),
        (&tin, "a TIN is"),
        ("SQLite format 3\0", "GeoPackage"),
        (&tin[..100], "WKB is cut short"),
    ] {
        let message = read(input).unwrap_err().to_string();
        assert!(message.contains(cause), "{input}: {message}");
    }
}

#[test]
fn metadata_may_be_json_and_every_file_is_listed() {
    let json = r#"{"image": "image", "resolution": 0.5, "origin": [0, 0, 0], "negate": false,
                   "occupied_thresh": 0.65, "free_thresh": 0.196}"#;
    let loaded = Folder::new("json").read(json, pgm([4, 2], |_, _| true), &staircase()).unwrap();
    assert_eq!((loaded.format(), loaded.map().area()), (MapFormat::Ros, number("2")));
    let (yaml, image) = (loaded.file().unwrap(), loaded.file().unwrap().with_file_name("image"));
    assert_eq!(loaded.files().collect::<Vec<_>>(), [yaml, &image]);

    let piped =
        read(json.replace("\"image\",", &format!("{:?},", image.to_str().unwrap()))).unwrap();
    assert_eq!((piped.file(), piped.files().collect()), (None, vec![image.as_path()]));
}

#[test]
fn a_files_text_cannot_steer_the_terminal() {
    let folder = Folder::new("escapes");
    for word in ["\u{9B}2J", "\u{202E}x"] {
        for template in [
            "POLYGON ((0 0, ? 0))",
            "POLYGON ((0 0 ?))",
            r#"[[0, "?"]]"#,
            r#"{"type": "?"}"#,
            "3 0 ?",
        ] {
            assert_printable(&read(template.replace('?', word)).unwrap_err());
        }
        for template in ["POLYGON ((0 0, ? 0))", "?"] {
            assert_printable(&template.replace('?', word).parse::<fewray_map::Map>().unwrap_err());
        }
        let yaml = Folder::YAML.replace(": image", &format!(": \"{word}\""));
        assert_printable(&folder.read(yaml, "", &staircase()).unwrap_err());
    }
}
