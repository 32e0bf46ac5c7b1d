use std::f64::consts::{FRAC_PI_2, PI};

use fewray_curves::Pose;
use fewray_testkit::named::SQUARE;
use fewray_testkit::wkt;

use crate::by_hand::{across_the_square, frame};

#[test]
fn the_tolerance_is_sharp() {
    let (single, pair) = (frame(&wkt(SQUARE), "0.5"), across_the_square(["0.3", "0.7"]));
    for (excess, expected) in [(0.0099, true), (0.0101, false)] {
        assert_eq!(single.contains_within(Pose::new(0.5, 0.5 - excess, FRAC_PI_2), 0.01), expected);
        assert_eq!(pair.contains_within(Pose::new(0.5, 0.7 + excess, FRAC_PI_2), 0.01), expected);
        assert_eq!(pair.contains_within(Pose::new(0.5, 0.7, FRAC_PI_2 + excess), 0.01), expected);
    }
}

#[test]
fn odd_arguments_get_plain_answers() {
    let (answer, pose) = (frame(&wkt(SQUARE), "0.5"), Pose::new(0.5, 0.5, PI));
    assert!(answer.contains_within(pose, 1e-12));
    assert!(answer.contains_within(Pose::new(9.0, 9.0, 0.0), f64::INFINITY));
    assert!(!answer.contains_within(pose, -1.0) && !answer.contains_within(pose, f64::NAN));
    for odd in [f64::NAN, f64::INFINITY, 1e300] {
        assert!(!answer.contains_within(Pose::new(odd, 0.5, PI), 0.1));
    }
    assert!(!answer.contains_within(Pose::new(0.5, 0.5, f64::NAN), 0.1));
}
