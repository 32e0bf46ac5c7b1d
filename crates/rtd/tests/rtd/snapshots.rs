//! The cells of small maps, one of each pair of twins.

use fewray_rtd::{Cell, Decomposition, Map};
use fewray_testkit::plane::segments;

use crate::brute_force::Plan;
use crate::support::features;

fn listing(text: &str) -> String {
    let map: Map = text.parse().unwrap();
    let decomposition = Decomposition::new(&map).unwrap();
    let mut cells: Vec<_> = decomposition.cells().collect();
    let name = |cell: &Cell| (features(cell), cell.headings());
    cells.sort_by_key(name);
    assert_eq!(Vec::from_iter(cells.iter().map(name)), Plan::new(&map).cells());

    let about = "The cells of section 2. Each lasts between two events of figures 2 and 3, and has the\n\
                 openings of figure 4. Its twin is the same cell upside down, half a turn later.";
    let mut listing = format!("{about}\n{map}\n{} cells, these and their twins:\n", cells.len());
    for cell in cells.iter().filter(|cell| cell.ceiling() < cell.floor()) {
        let [[a, b], [c, d]] = [cell.ceiling(), cell.floor()].map(|e| segments(&map)[e.index()]);
        let [left, right] =
            [cell.left_vertex(), cell.right_vertex()].map(|v| map.vertex(v).unwrap());
        let [first, last] =
            cell.headings().map(|heading| format!("{:3.0}°", heading.to_radians().to_degrees()));
        let (least, greatest) = (cell.least_opening(), cell.greatest_opening());
        listing += &format!(
            "ceiling ({a}, {b}) floor ({c}, {d}) left {left:?} right {right:?} \
             {first} to {last} opening {least:.3} to {greatest:.3}\n"
        );
    }
    listing
}

#[test]
fn triangle() {
    insta::assert_snapshot!(listing("POLYGON ((0 0, 14 0, 5 12, 0 0))"));
}

#[test]
fn square() {
    insta::assert_snapshot!(listing("POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))"));
}

#[test]
fn straight_vertex() {
    insta::assert_snapshot!(listing("POLYGON ((0 0, 4 0, 8 0, 4 3, 0 0))"));
}

#[test]
fn dart() {
    insta::assert_snapshot!(listing("POLYGON ((0 0, 200 0, 27 64, 0 200, 0 0))"));
}

#[test]
fn touching_hole() {
    insta::assert_snapshot!(listing("POLYGON ((0 0, 6 0, 0 6, 0 0), (0 0, 1 2, 2 1, 0 0))"));
}
