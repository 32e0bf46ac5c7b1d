use fewray_map::Map;
use fewray_testkit::fixture_map;
use fewray_testkit::property::{for_all, grid_maps};
use geo_types::{MultiPolygon, polygon};

#[test]
fn maps_survive_the_round_trip() {
    for_all(grid_maps(30).chain([fixture_map("apartment")]), |map| {
        assert_eq!(Map::from_geo_shortest(&MultiPolygon::from(&map)).unwrap(), map);
    });
}

#[test]
fn the_caller_names_what_a_float_means() {
    let triangle = polygon![(x: 0.0, y: 0.0), (x: 0.1, y: 0.0), (x: 0.0, y: 2.0)];
    let area = |map: Result<Map, _>| map.unwrap().area().to_string();
    assert_eq!(area(Map::from_geo_shortest([&triangle])), "0.1");
    assert!(area(Map::from_geo_exact([&triangle])).starts_with("0.1000000000000000055511"));
}

#[test]
fn nan_is_named() {
    let triangle = polygon![(x: 0.0, y: 0.0), (x: f64::NAN, y: 0.0), (x: 0.0, y: 2.0)];
    assert_eq!(
        Map::from_geo_exact([&triangle]).unwrap_err().to_string(),
        "point 2 of the outer ring of room 1 has a coordinate that is not finite"
    );
}
