//! What lines enclose. The areas are worked out from the rectangles that make them up.

use fewray_read::{Limit, ReadErrorKind, ReadOptions};

use crate::support::{is_free, read, said, sample, size, thick};

const BOX: &str = "(0 0, 4 0, 4 3, 0 3, 0 0)";

fn walls(lines: &str) -> String {
    size(&read(&format!("MULTILINESTRING ({lines})"), &thick("0.2")).unwrap())
}

#[test]
fn an_open_line_is_a_wall_among_lines_and_a_route_beside_polygons() {
    let alone = read(&format!("MULTILINESTRING ({BOX}, (2 0, 2 2))"), &ReadOptions::new()).unwrap();
    assert!(said(&alone, "walls 0.02 thick"));
    assert!(is_free(&alone, [1.9899, 1.0]) && !is_free(&alone, [1.9901, 1.0]));

    let beside = format!("GEOMETRYCOLLECTION (POLYGON ({BOX}), LINESTRING (2 0, 2 2))");
    let plain = read(&beside, &ReadOptions::new()).unwrap();
    assert!(size(&plain) == "12 1 0" && said(&plain, "--wall-thickness"));
    let walled = read(&beside, &thick("0.1")).unwrap();
    let outline = "POLYGON ((0 3, 0 0, 1.95 0, 1.95 2.05, 2.05 2.05, 2.05 0, 4 0, 4 3, 0 3))";
    assert_eq!((walled.map().to_string().as_str(), walled.warnings()), (outline, &[][..]));
}

#[test]
fn closed_lines_alone_are_rings_unless_they_are_given_a_thickness() {
    let text = format!("MULTILINESTRING ({BOX})");
    assert_eq!(size(&read(&text, &ReadOptions::new()).unwrap()), "12 1 0");
    assert_eq!(walls(BOX), "10.64 1 0");
}

#[test]
fn every_format_gives_the_same_walls() {
    for text in [
        r#"{"type": "MultiLineString", "coordinates": [[[0, 0], [4, 0], [4, 3], [0, 3], [0, 0]], [[2, 0], [2, 2]]]}"#,
        "x1,y1,x2,y2\n0,0,4,0\n4,0,4,3\n4,3,0,3\n0,3,0,0\n2,0,2,2\n",
        "Name;Start X;Start Y;End X;End Y\na;0;0;4,0;0\nb;4;0;4;3\nc;4;3;0;3\nd;0;3;0;0\ne;2;0;2;2\n",
        "wall,x,y\na,2,0\na,2,2\nb,0,0\nb,4,0\nb,4,3\nc,4,3\nc,0,3\nc,0,0\n",
        "2 0\n2 2\n\n0 0\n4 0\n4 3\n0 3\n0 0\n",
    ] {
        assert_eq!(size(&read(text, &thick("0.2")).unwrap()), "10.24 1 0", "{text}");
    }
}

#[test]
fn lines_may_cross_overlap_repeat_and_nearly_meet() {
    for (lines, expected) in [
        ("(-1 0, 5 0), (4 -1, 4 4), (5 3, -1 3), (0 4, 0 -1)", "10.64 1 0"),
        (&format!("{BOX}, {BOX}, (3 0, 1 0), (2 0, 2 0), (0 1, 0 2, 0 1)"), "10.64 1 0"),
        ("(0.05 0, 3.95 0), (4 0.05, 4 2.95), (3.95 3, 0.05 3), (0 2.95, 0 0.05)", "10.64 1 0"),
        (&format!("{BOX}, (2 0.15, 2 2.85)"), "10.08 2 0"),
        (&format!("{BOX}, (1 1.5, 3 1.5), (2 1, 2 2)"), "10 1 1"),
    ] {
        assert_eq!(walls(lines), expected, "{lines}");
    }
}

#[test]
fn an_enclosed_space_is_a_pillar_in_a_room_and_a_room_beside_one() {
    let hall = "(0 0, 9 0, 9 9, 0 9, 0 0)";
    assert_eq!(walls(&format!("{hall}, (2 2, 4 2, 4 4), (4 4, 2 4, 2 2)")), "72.6 1 1");
    assert_eq!(walls(&format!("{hall}, (0 2, 2 2, 2 0)")), "76.68 2 0");
    let island =
        "MULTIPOLYGON (((0 0, 9 0, 9 9, 0 9), (2 2, 7 2, 7 7, 2 7)), ((3 3, 6 3, 6 6, 3 6)))";
    let loaded = read(&format!("{island}\nLINESTRING (0 1, 1 1)"), &thick("0.2")).unwrap();
    assert_eq!(size(&loaded), "64.78 2 1");
}

#[test]
fn gaps_in_the_outline_are_closed_and_its_bays_stay_outside() {
    let maze = read(&sample("maze.wkt"), &thick("0.2")).unwrap();
    assert!(size(&maze) == "9.68 1 1" && said(&maze, "closed straight across"), "{}", size(&maze));
    // Each door adds 0.8 by 0.1.
    assert_eq!(walls("(1 0, 0 0, 0 6, 3 6, 3 3, 5 3), (6 3, 8 3, 8 0, 2 0)"), "30.4 1 0");
    let porch = "(1 -1, 1 0, 0 0, 0 3, 4 3, 4 0, 2 0, 2 -1)";
    assert_eq!(walls(porch), "11.52 1 0");
    let courtyard = "(0 0, 9 0, 9 9, 6 9, 6 1, 3 1), (3 1, 3 9, 0 9, 0 0)";
    assert_eq!(walls(courtyard), "51.84 1 0");
}

#[test]
fn walls_without_an_outline_get_their_hull() {
    let loaded = read("MULTILINESTRING ((0 0, 0 3), (4 0, 4 3))", &thick("0.2")).unwrap();
    assert!(size(&loaded) == "11.4 1 0" && said(&loaded, "convex hull"));
}

#[test]
fn a_line_outside_every_room_is_named() {
    let loaded = read(&format!("MULTILINESTRING ({BOX}, (20 0, 21 0))"), &thick("0.2")).unwrap();
    assert!(size(&loaded) == "10.64 1 0" && said(&loaded, "1 in all, one from (20 0)"));
}

#[test]
fn the_default_thickness_follows_the_scale() {
    for (side, thickness) in [("0.003", "0.0001"), ("3", "0.02"), ("300", "2"), ("3000", "20")] {
        let text = "MULTILINESTRING ((0 0, s 0, s s), (s s, 0 s, 0 0))".replace('s', side);
        let loaded = read(&text, &ReadOptions::new()).unwrap();
        assert!(said(&loaded, &format!("walls {thickness} thick")), "{:?}", loaded.warnings());
    }
}

#[test]
fn far_coordinates_stay_exact_and_long_ones_are_rounded_with_a_word() {
    let far = "LINESTRING (500000.123456 4e6, 500004 4e6, 500004 4000003, 500000.123456 4000003, 500000.123456 4e6)";
    let loaded = read(far, &thick("0.2")).unwrap();
    assert_eq!((size(&loaded).as_str(), loaded.warnings()), ("10.2943232 1 0", &[][..]));
    let noisy =
        read("LINESTRING (0 0, 4.000000000000001 0, 4 3, 0 3, 0 0)", &thick("0.2")).unwrap();
    assert!(size(&noisy) == "10.64 1 0" && said(&noisy, "multiples of 0.001"));
}

#[test]
fn what_makes_no_map_is_refused() {
    let ring = format!("LINESTRING {BOX}");
    for (text, thickness, cause) in [
        ("LINESTRING (0 0, 1 1, 2 2)", "0.1", "one straight line"),
        ("LINESTRING (1 1, 1 1)", "0.1", "no length"),
        ("LINESTRING (0 0, 1e400 0, 0 1)", "0.1", "within ±1e100"),
        (&ring, "0", "more than 0"),
        (&ring, "3", "no free space"),
        (&ring, "1e400", "no free space"),
        (&ring, "1e-20", "too thin"),
        (&ring, "1e-400", "too thin"),
    ] {
        let message = read(text, &thick(thickness)).unwrap_err().to_string();
        assert!(message.contains(cause), "{text} {thickness}: {message}");
    }
    let grid: String = (0..50)
        .map(|at| format!("MULTILINESTRING (({at} 0, {at} 49), (0 {at}, 49 {at}))\n"))
        .collect();
    assert_eq!(read(&grid, &thick("0.1")).unwrap().map().room_count(), 49 * 49);
    let refusal = read(&grid, &thick("0.1").with_max_crossings(1000)).unwrap_err();
    assert_eq!(refusal.kind(), ReadErrorKind::Limit(Limit::Crossings));
}
