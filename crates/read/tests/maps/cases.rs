//! The inputs in `fixtures/cases`: faults that users of similar tools have reported.

use fewray_exact::Point;
use fewray_map::{Containment, Map};
use fewray_read::{LoadedMap, ReadError, ReadOptions, WarningKind, read_map};
use fewray_testkit::fixtures_dir;
use fewray_visibility::VisibilityGraph;

use crate::support::{kinds, number, staircase, walls};

fn case_with(name: &str, options: &ReadOptions) -> Result<LoadedMap, ReadError> {
    read_map(fixtures_dir().join("cases").join(name), options)
}

fn case(name: &str) -> LoadedMap {
    case_with(name, &staircase()).unwrap()
}

fn assert_outline(name: &str, outline: &str) {
    let expected: Map = format!("POLYGON (({outline}))").parse().unwrap();
    assert_eq!(walls(case(name).map()), walls(&expected));
}

/// The free, occupied and unknown cells.
fn cells(loaded: &LoadedMap) -> [u64; 3] {
    let tracing = loaded.tracing().unwrap();
    [tracing.free_cells(), tracing.occupied_cells(), tracing.unknown_cells()]
}

#[test]
fn polygons_have_their_vertices_area_and_visibility_edges() {
    for (name, vertices, area, visibility_edges) in [
        ("collinear.wkt", 6, "48", 13),
        ("collinear_reversed.wkt", 6, "48", 13),
        ("through_hole.wkt", 14, "98", 38),
        ("hole_touches_wall.wkt", 7, "74", 14),
        ("duplicate_points.wkt", 4, "24", 6),
        ("same_winding.wkt", 8, "57", 20),
        ("local.wkt", 6, "21.55", 11),
        ("utm.wkt", 6, "21.55", 11),
    ] {
        let loaded = case(name);
        let map = loaded.map();
        let found =
            (map.vertex_count(), map.area(), VisibilityGraph::new(map).unwrap().edge_count());
        assert_eq!(found, (vertices, number(area), visibility_edges), "{name}");
        assert_eq!(loaded.warnings(), [], "{name}");
    }
}

#[test]
fn no_vertex_sees_through_a_hole() {
    let map = case("through_hole.wkt").into_map();
    let id = |x, y| map.vertex_ids().find(|&id| map.vertex(id) == Some(&Point::new(x, y))).unwrap();
    let sees = |a, b| {
        VisibilityGraph::new(&map).unwrap().edges().any(|edge| edge == [a, b] || edge == [b, a])
    };
    assert!(sees(id(5, 5), id(5, 2)) && !sees(id(5, 5), id(7, 5)));
}

#[test]
fn a_far_map_is_the_near_one_shifted() {
    let shift = |at: Point| Point::new(at.x() + number("667000.1"), at.y() + number("9553000.7"));
    let shifted: Vec<_> =
        walls(case("local.wkt").map()).into_iter().map(|wall| wall.map(shift)).collect();
    assert_eq!(walls(case("utm.wkt").map()), shifted);
}

#[test]
fn holes_that_share_an_edge_are_refused_or_repaired() {
    let message = case_with("holes_share_edge.wkt", &staircase()).unwrap_err().to_string();
    assert!(message.contains("(5 2, 5 5)") && message.contains("--repair"), "{message}");
    let repaired =
        case_with("holes_share_edge.wkt", &ReadOptions::new().with_repair(true)).unwrap();
    assert_eq!(repaired.map().area(), number("62"));
    assert_eq!(kinds(&repaired), [WarningKind::Repaired]);
}

#[test]
fn unknown_grey_is_free_only_under_the_loose_threshold() {
    let (strict, loose) = (case("unknown_0196.yaml"), case("unknown_025.yaml"));
    assert_eq!((cells(&strict), kinds(&strict)), ([2, 1, 2], vec![]));
    assert_eq!((cells(&loose), kinds(&loose)), ([4, 1, 0], vec![WarningKind::UnknownIsFree]));
    assert_eq!([strict, loose].map(|loaded| loaded.map().area()), ["2", "4"].map(number));
}

#[test]
fn the_image_turns_about_its_lower_left_corner() {
    assert_outline("yaw.yaml", "10 20, 10 23, 9 23, 9 21, 8 21, 8 20");
}

#[test]
fn the_first_row_is_the_top() {
    assert_outline("row_order.yaml", "-1 2, 0.5 2, 0.5 2.5, -0.5 2.5, -0.5 3, -1 3");
}

#[test]
fn a_yaw_that_is_no_number_is_zero() {
    assert_outline("nan_yaw.yaml", "0 0, 3 0, 3 1, 1 1, 1 2, 0 2");
    assert!(case("nan_yaw.yaml").warnings()[0].to_string().contains("`origin`"));
}

#[test]
fn a_bad_resolution_is_named() {
    let error = case_with("bad_resolution.yaml", &staircase()).unwrap_err();
    assert!(error.to_string().contains("`resolution`"), "{error}");
    assert_eq!(error.line(), Some(2));
}

#[test]
fn pixels_that_look_like_white_space_are_pixels() {
    assert_outline("comments.yaml", "0 0, 3 0, 3 1, 1 1, 1 2, 0 2");
    assert_eq!(case("comments.yaml").tracing().unwrap().size(), [3, 2]);
    assert_eq!(cells(&case("comments.yaml")), [4, 2, 0]);
}

#[test]
fn translucent_pixels_are_unknown() {
    let loaded = case("alpha.yaml");
    assert_eq!(cells(&loaded), [1, 1, 3]);
    assert_eq!(
        loaded.map().containment(&Point::new(number("1.5"), number("0.5"))),
        Containment::Inside
    );
}
