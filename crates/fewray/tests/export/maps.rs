//! A map written and read back is the same map.

use fewray::io::{
    LoadedMap, ReadError, ReadOptions, Warning, WarningKind, read_map, read_map_from,
    write_map_geojson, write_map_wkt,
};
use fewray::{Map, Rational};
use fewray_testkit::{fixtures_dir, grid_map, regular_polygon};
use insta::assert_snapshot;

const STUDIO: &str = "POLYGON ((0 0, 8.5 0, 8.5 3.2, 5 3.2, 5 6, 0 6, 0 0), \
                      (1.5 1.5, 1.5 2.75, 3 2.75, 3 1.5, 1.5 1.5))";

fn read(text: impl AsRef<[u8]>) -> Result<LoadedMap, ReadError> {
    read_map_from(text.as_ref(), &ReadOptions::new())
}

fn written(map: &Map) -> [(String, Vec<Warning>); 2] {
    let (mut wkt, mut geojson) = (Vec::new(), Vec::new());
    let (first, second) = (write_map_wkt(map, &mut wkt), write_map_geojson(map, &mut geojson));
    [(wkt, first), (geojson, second)]
        .map(|(text, result)| (String::from_utf8(text).unwrap(), result.unwrap()))
}

fn assert_reads_back(map: &Map) {
    for (text, warnings) in written(map) {
        assert_eq!((read(&text).unwrap().map(), warnings), (map, vec![]));
    }
}

#[test]
fn text() {
    let maps = [STUDIO, "MULTIPOLYGON (((0 0, 1e-3 0, 0 -1/8)), ((5 0, 6 0, 5 1/3)))"];
    let outputs = maps.into_iter().flat_map(|map| written(&map.parse().unwrap()));
    let shown = outputs.map(|(text, warnings)| {
        warnings.iter().fold(text, |text, warning| format!("{text}  warning: {warning}\n"))
    });
    assert_snapshot!(shown.collect::<String>());
}

#[test]
fn maps_read_back_exactly() {
    (0..300).for_each(|seed| assert_reads_back(&grid_map(seed)));
    assert_reads_back(&regular_polygon(50));
    let least = Rational::from_f64_exact(5e-324).unwrap();
    assert_reads_back(&format!("POLYGON (({least} 0, 1 0, 0 1))").parse().unwrap());
    let turned = fixtures_dir().join("cases/yaw.yaml");
    let loaded = read_map(turned, &ReadOptions::new());
    assert_reads_back(loaded.unwrap().map());
}

#[test]
fn a_decimal_that_needs_an_exponent_is_kept() {
    let map = "POLYGON ((0 0, 1 0, 0.5e-2000 1))".parse().unwrap();
    for (text, warnings) in written(&map) {
        assert_eq!(read(text).unwrap().map(), &map);
        assert_eq!(warnings, []);
    }
}

#[test]
fn a_decimal_too_long_to_read_is_rounded() {
    let power_of_two = (0..3000).fold(Rational::from(1), |power, _| &power + &power);
    let map = format!("POLYGON ((0 0, 1 0, 1/{power_of_two} 1))").parse().unwrap();
    for (text, warnings) in written(&map) {
        assert_eq!(read(text).unwrap().map().area(), "0.5".parse().unwrap());
        assert_eq!(warnings[0].kind(), WarningKind::Rounded);
    }
}

#[test]
fn rounding_that_breaks_a_map_says_so() {
    // The hole's corner is just above the floor, and rounds to just below it.
    for (floor, breaks) in [("0.33333333333333332", true), ("0.3", false)] {
        let map = format!("POLYGON ((0 {floor}, 3 {floor}, 0 3), (1 1/3, 1 1, 0.5 1))");
        for (text, warnings) in written(&map.parse().unwrap()) {
            assert_eq!(warnings[0].to_string().contains("--repair"), breaks);
            assert_eq!(read(text).is_err(), breaks);
        }
    }
}

#[test]
fn a_full_disk_is_an_error() {
    assert!(write_map_wkt(&grid_map(0), &mut [0; 8][..]).is_err());
}
