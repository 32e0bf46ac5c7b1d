use approx::assert_abs_diff_eq;
use fewray_curves::Region;
use fewray_testkit::named::SQUARE;
use fewray_testkit::text::place;
use fewray_testkit::wkt;
use itertools::Itertools;

use crate::by_hand::frame;

fn area(regions: &[Region]) -> f64 {
    regions.iter().map(Region::area).sum()
}

#[test]
fn areas_in_the_unit_square() {
    let frame = frame(&wkt(SQUARE), "0.15");
    assert_abs_diff_eq!(area(&frame.positions(1e-6).unwrap()), 1.0 - 0.7 * 0.7, epsilon = 1e-6);
    // One wall is in reach from a whole strip along it, and not from beyond.
    let patch = frame.patches().next().unwrap();
    assert_abs_diff_eq!(area(&patch.positions(1e-6).unwrap()), 0.15, epsilon = 1e-6);
}

#[test]
fn the_frame_of_the_unit_square() {
    let regions = frame(&wkt(SQUARE), "0.25").positions(1e-3).unwrap();
    let region = regions.iter().exactly_one().unwrap();
    let ring = |ring: &[[f64; 2]]| ring.iter().copied().map(place).join(", ");
    insta::assert_snapshot!(format!(
        "Figure 19's margin, in the unit square at a reading of 0.25.\nwithin {}\nwithout {}",
        ring(region.outer()),
        region.holes().iter().map(|hole| ring(hole)).join("\nwithout ")
    ));
}
