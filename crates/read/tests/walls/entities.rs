//! Each entity of a drawing, as a pillar whose area and bounds are known.

use std::f64::consts::PI;

use approx::assert_abs_diff_eq;
use fewray_read::ReadOptions;

use crate::support::{drawing, is_free, read, said};

const HALL: &str = "0 LWPOLYLINE 70 1 10 -50 20 -50 10 50 20 -50 10 50 20 50 10 -50 20 50";

/// A right triangle with the legs 2 and 1 at its base point, and a block that holds it turned.
const BLOCKS: &str = "0 BLOCK 2 Wedge 10 1 20 1 0 LWPOLYLINE 70 1 10 1 20 1 10 3 20 1 10 1 20 2 0 ENDBLK \
                      0 BLOCK 2 OUTER 10 0 20 0 0 INSERT 2 WEDGE 10 1 20 0 50 90 0 ENDBLK";

#[track_caller]
fn assert_pillars(entities: &str, area: f64, bounds: [f64; 4]) {
    let loaded =
        read(&drawing(BLOCKS, &format!("{HALL} {entities}")), &ReadOptions::new()).unwrap();
    let found = 10_000.0 - loaded.map().area().to_f64();
    assert_abs_diff_eq!(found / area, 1.0, epsilon = 0.005);
    let corners = loaded.map().rooms()[0].holes().iter().flatten().map(|corner| corner.to_f64());
    let found = corners
        .fold([99.0, 99.0, -99.0, -99.0_f64], |[left, bottom, right, top], [x, y]| {
            [left.min(x), bottom.min(y), right.max(x), top.max(y)]
        });
    assert_abs_diff_eq!(found[..], bounds[..], epsilon = 0.006);
}

#[test]
fn curves() {
    assert_pillars("0 CIRCLE 10 3 20 4 40 2", 4.0 * PI, [1.0, 2.0, 5.0, 6.0]);
    assert_pillars("0 CIRCLE 10 3 20 4 40 2 230 -1", 4.0 * PI, [-5.0, 2.0, -1.0, 6.0]);
    let ellipse = "0 ELLIPSE 10 3 20 4 11 0 21 2 40 0.5 41 0 42 6.283185 230 -1";
    assert_pillars(ellipse, 2.0 * PI, [2.0, 2.0, 4.0, 6.0]);
    // A parabola encloses two thirds of its box.
    let knots = "40 0 40 0 40 0 40 1 40 1 40 2 40 2 40 2";
    let spline = format!("0 SPLINE 71 2 {knots} 10 0 20 0 10 1 20 6 10 2 20 0 10 1 20 0 10 0 20 0");
    assert_pillars(&spline, 4.0, [0.0, 0.0, 2.0, 3.0]);
}

#[test]
fn bulges() {
    assert_pillars("0 LWPOLYLINE 70 1 10 0 20 0 42 1 10 4 20 0", 2.0 * PI, [0.0, -2.0, 4.0, 0.0]);
    let old = "0 POLYLINE 10 0 20 0 70 1 0 VERTEX 10 0 20 0 0 VERTEX 42 -1 10 4 20 0 0 SEQEND";
    assert_pillars(old, 2.0 * PI, [0.0, -2.0, 4.0, 0.0]);
    let three_quarters = "0 LWPOLYLINE 70 1 10 0 20 0 10 2 20 0 42 2.41421356 10 0 20 -2";
    assert_pillars(three_quarters, 3.0 * PI, [-2.0, -2.0, 2.0, 2.0]);
}

#[test]
fn filled_shapes() {
    assert_pillars("0 SOLID 10 0 20 0 11 2 21 0 12 0 22 1 13 2 23 1", 2.0, [0.0, 0.0, 2.0, 1.0]);
    assert_pillars("0 LWPOLYLINE 43 1 10 0 20 0 10 4 20 0 10 4 20 3", 7.0, [0.0, -0.5, 4.5, 3.0]);
    let path = "0 HATCH 10 0 20 0 91 1 92 2 72 1 73 1 93 2 10 0 20 0 42 1 10 4 20 0 42 0 97 0";
    assert_pillars(path, 2.0 * PI, [0.0, -2.0, 4.0, 0.0]);
    let edges = "0 HATCH 10 0 20 0 91 1 92 1 93 1 72 2 10 3 20 4 40 2 50 0 51 360 73 0 97 0";
    assert_pillars(edges, 4.0 * PI, [1.0, 2.0, 5.0, 6.0]);
}

#[test]
fn blocks() {
    assert_pillars("0 INSERT 2 wedge 10 5 20 5", 1.0, [5.0, 5.0, 7.0, 6.0]);
    assert_pillars("0 INSERT 2 wedge 10 5 20 5 41 -2 42 3", 6.0, [1.0, 5.0, 5.0, 8.0]);
    assert_pillars("0 INSERT 2 wedge 10 5 20 5 50 90 230 -1", 1.0, [-5.0, 5.0, -4.0, 7.0]);
    assert_pillars("0 INSERT 2 OUTER 10 5 20 5 41 3", 3.0, [5.0, 5.0, 8.0, 7.0]);
    // An array turns with its block, but is not scaled with it.
    let array = "0 INSERT 2 wedge 10 0 20 0 41 2 50 90 70 3 71 2 44 10 45 5";
    assert_pillars(array, 12.0, [-6.0, 0.0, 0.0, 24.0]);
}

#[test]
fn an_arc_runs_counter_clockwise_in_its_own_plane() {
    for (plane, side) in [("", 1.0), ("230 -1", -1.0)] {
        let text = drawing("", &format!("{HALL} 0 ARC 10 10 20 0 40 5 50 270 51 90 {plane}"));
        let loaded = read(&text, &ReadOptions::new()).unwrap();
        assert!(!is_free(&loaded, [15.0 * side, 0.0]) && is_free(&loaded, [5.0 * side, 0.0]));
    }
}

#[test]
fn what_could_be_a_wall_and_is_not_read_is_named() {
    let entities = "0 MLINE 0 MLINE 0 AEC_WALL 0 TEXT 1 hall 0 SPLINE 11 0 21 0 0 INSERT 2 SITE \
                    0 CIRCLE 10 0 20 0 40 1 210 1 230 0 0 LINE 67 1 10 0 20 0 11 1 21 1";
    let loaded = read(&drawing("", &format!("{HALL} {entities}")), &ReadOptions::new()).unwrap();
    let list =
        r#"1 "AEC_WALL", 1 "CIRCLE", 2 "MLINE", 1 "SPLINE", 1 block "SITE" (not in this file)"#;
    assert!(said(&loaded, list), "{:?}", loaded.warnings());
    assert_eq!(loaded.map().area(), 10_000.into());
}
