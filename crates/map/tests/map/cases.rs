use std::fs;

use fewray_map::internal::parse_wkt;
use fewray_map::{Map, MapError};
use fewray_testkit::plane::ratio;
use fewray_testkit::transform::Similarity;
use fewray_testkit::validity::is_valid;
use fewray_testkit::{fixture_map, fixtures_dir, point, shared_dir, shared_map};

#[test]
fn fixtures_have_their_known_sizes() {
    for (name, vertices, holes, area) in [
        ("cases/collinear", 6, 0, "48"),
        ("cases/collinear_reversed", 6, 0, "48"),
        ("cases/through_hole", 14, 1, "98"),
        ("cases/hole_touches_wall", 7, 1, "74"),
        ("cases/duplicate_points", 4, 0, "24"),
        ("cases/same_winding", 8, 1, "57"),
        ("cases/local", 6, 0, "21.55"),
        ("cases/utm", 6, 0, "21.55"),
    ] {
        let map = fixture_map(name);
        let found = (map.vertex_count(), map.hole_count(), map.area().to_string());
        assert_eq!(found, (vertices, holes, area.to_owned()), "{name}");
    }
}

#[test]
fn winding_and_place_change_nothing_else() {
    assert_eq!(fixture_map("cases/collinear_reversed"), fixture_map("cases/collinear"));
    let offset = fewray_map::Point::new(ratio(6_670_001, 10), ratio(95_530_007, 10));
    let shifted = Similarity::translate(offset).map(&fixture_map("cases/local"));
    assert_eq!(shifted, fixture_map("cases/utm"));
    assert_ne!(shifted, fixture_map("cases/local"));
}

#[test]
fn the_apartment_is_twelve_by_nine() {
    let map = fixture_map("apartment");
    assert_eq!(map.bounds(), [&point(0, 0), &point(12, 9)]);
    assert_eq!((map.room_count(), map.hole_count(), map.vertex_count()), (1, 2, 71));
}

#[test]
fn a_shared_edge_is_named() {
    let text = fs::read_to_string(fixtures_dir().join("cases/holes_share_edge.wkt")).unwrap();
    let error = text.parse::<Map>().unwrap_err();
    let expected = "hole 1 of room 1 overlaps hole 2 of room 1 along the edge (5 2, 5 5)";
    assert_eq!(error.to_string(), expected);
    assert!(error.is_repairable());
}

#[test]
#[ignore = "needs ../shared"]
fn shared_maps_have_the_expected_sizes() {
    let table = fs::read_to_string(shared_dir().join("maps/expected.tsv")).unwrap();
    assert!(table.lines().count() > 1);
    for row in table.lines().skip(1) {
        let cells: Vec<&str> = row.split('\t').collect();
        let map = shared_map(cells[0]).unwrap();
        assert_eq!(
            [map.vertex_count(), map.hole_count()].map(|n| n.to_string()),
            cells[1..3],
            "{row}"
        );
        // The table has ten significant digits.
        let rounded = format!("{:.9e}", map.area().to_f64());
        assert_eq!(rounded.parse::<f64>(), cells[3].parse(), "{row}");
        assert_eq!(map.to_string().parse::<Map>().unwrap(), map, "{row}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn shared_jts_cases_load_if_valid_and_are_otherwise_judged_as_by_brute_force() {
    let table = fs::read_to_string(shared_dir().join("formats/jts-validity.tsv")).unwrap();
    let mut loaded = 0;
    for (valid, wkt) in table.lines().skip(1).map(|row| row.split_once('\t').unwrap()) {
        let result = wkt.parse::<Map>();
        let is_sound = parse_wkt(wkt).is_ok_and(|rooms| is_valid(&rooms));
        assert_eq!(result.is_ok(), is_sound, "{wkt}: {result:?}");
        assert!(
            valid == "false" || matches!(result, Ok(_) | Err(MapError::Empty)),
            "{wkt}: {result:?}"
        );
        loaded += usize::from(result.is_ok());
    }
    assert!(loaded > 0);
}
