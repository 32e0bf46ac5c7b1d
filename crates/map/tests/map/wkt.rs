use fewray_map::{Map, MapError};
use fewray_testkit::property::{for_all_seeded, grid_maps};
use fewray_testkit::transform::Similarity;
use fewray_testkit::{rng, wkt};
use rand::Rng;

use crate::outcomes;

#[test]
fn every_spelling_gives_the_same_map() {
    let plain = wkt("POLYGON ((0 0, 4 0, 0 0.5, 0 0))");
    for spelling in [
        "polygon((0 0,4 0,0 .5))",
        "\u{feff} Polygon\r\n(\t(0 0, 0 1/2, +4. -0)\r\n)\r\n",
        "SRID=4326;POLYGON ((0 0, 0.4e1 0, 0 5E-1, 0 0));",
        "POLYGON Z ((0 0 1, 4 0 2, 0 0.5 3, 0 0 1))",
        "POLYGONM((0 0 NaN, 4 0 NaN, 0 0.5 NaN))",
        "POLYGON zm ((0 0 1 1, 4 0 2 1, 0 0.5 3 1))",
        "POLYGON ((0 0 7, 4 0 7, 0 0.5 7))",
        "POLYGON ((0 0, 4 0, 0 0.5), EMPTY)",
        "MULTIPOLYGON (EMPTY, ((0 0, 4 0, 0 0.5)))",
        "LINESTRING (0 0, 4 0, 0 0.5, 0 0)",
        "LinearRing (0 0, 4 0, 0 0.5, 0 0)",
        "GEOMETRYCOLLECTION (POLYGON Z EMPTY, GEOMETRYCOLLECTION (POLYGON ((0 0, 4 0, 0 0.5))))",
    ] {
        assert_eq!(wkt(spelling), plain, "{spelling}");
    }
}

#[test]
fn errors_name_the_cause_and_the_place() {
    insta::assert_snapshot!(outcomes(&[
        "",
        "POINT (1 2)",
        "POLYGON EMPTY",
        "POLYGON (0 0, 4 0, 0 3)",
        "POLYGON ((0 0, 4 0, 0 3)",
        "POLYGON ((0 0, 4 0, 0 3,))",
        "POLYGON ((0 0,\n  4 0 4 3,\n  0 3))",
        "POLYGON ((0 0 4 0, 4 3, 0 3))",
        "POLYGON Z ((0 0, 4 0, 0 3))",
        "POLYGON ((0 0, 4,5 0, 0 3))",
        "POLYGON ((0 0, 4m 0, 0 3))",
        "POLYGON ((0 0, NaN 0, 0 3))",
        "POLYGON ((0 0, 1/0 0, 0 3))",
        "POLYGON ((0 0, 1e999999999 0, 0 3))",
        "POLYGON ((0 0, 4 0, 0 3)) POLYGON ((5 5, 6 5, 5 6))",
        "LINESTRING (0 0, 4 0, 0 3)",
        "SRID=x;POLYGON EMPTY",
    ]));
}

#[test]
fn deep_nesting_is_refused() {
    let error = "GEOMETRYCOLLECTION(".repeat(100_000).parse::<Map>().unwrap_err();
    assert!(error.to_string().ends_with("collections nest more than 32 deep"), "{error}");
}

#[test]
fn written_maps_read_back_with_the_same_numbering() {
    let examples = Similarity::examples();
    for_all_seeded(grid_maps(120), |map, seed| {
        let original = examples[seed as usize % examples.len()].1.map(&map);
        let copy = wkt(&original.to_string());
        assert_eq!(copy, original);
        assert!(copy.vertex_ids().all(|vertex| copy.vertex(vertex) == original.vertex(vertex)));
        assert!(copy.edge_ids().all(|edge| copy.edge(edge) == original.edge(edge)));
    });
}

#[test]
fn damaged_text_gives_a_sound_map_or_an_error_inside_the_text() {
    let alphabet: Vec<char> = "0123456789 ,()-./eZ;=é\u{a0}".chars().collect();
    for_all_seeded(grid_maps(40), |map, seed| {
        let (original, mut rng) = (Vec::from_iter(map.to_string().chars()), rng(seed));
        for _ in 0..100 {
            let mut chars = original.clone();
            let start = rng.random_range(0..chars.len() - 1);
            let end = start + rng.random_range(0..=2);
            chars.splice(start..end, [alphabet[rng.random_range(0..alphabet.len())]]);
            match chars.iter().collect::<String>().parse::<Map>() {
                Ok(map) => assert!(map.area().is_positive()),
                Err(MapError::Wkt(error)) => {
                    assert!(error.line() == 1 && error.column() <= chars.len() + 1, "{error}");
                }
                Err(error) => assert!(error.to_string().contains("room"), "{error}"),
            }
        }
    });
}
