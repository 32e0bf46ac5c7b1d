use fewray_curves::ToleranceError;
use fewray_testkit::named::SQUARE;
use fewray_testkit::transform::Similarity;
use fewray_testkit::{point, wkt};

use crate::by_hand::{across_a_corner, frame};

/// What each way to evaluate an answer says to a tolerance.
fn refusals(tolerance: f64) -> [Option<ToleranceError>; 4] {
    let (single, pair) = (frame(&wkt(SQUARE), "0.5"), across_a_corner(["0.15", "0.35"]));
    [
        single.polylines(tolerance).err(),
        pair.polylines(tolerance).err(),
        single.patches().next().unwrap().mesh(tolerance).err(),
        single.positions(tolerance).err(),
    ]
}

#[test]
fn bad_tolerances_are_refused_alike_everywhere() {
    let mut text = String::new();
    for tolerance in [0.0, -1.0, f64::NAN, f64::INFINITY, 1e-300] {
        let messages = refusals(tolerance).map(|error| error.unwrap().to_string());
        assert!(messages.iter().all(|message| *message == messages[0]));
        text += &format!("{}\n", messages[0]);
    }
    insta::assert_snapshot!(text);
}

#[test]
fn too_many_points_are_refused_before_they_are_made() {
    let answer = frame(&wkt(SQUARE), "0.5");
    let patch = answer.patches().next().unwrap();
    assert!(matches!(patch.mesh(1e-14), Err(ToleranceError::TooManyPoints(_))));
    assert!(matches!(answer.positions(1e-13), Err(ToleranceError::TooManyPoints(_))));
}

#[test]
fn a_huge_tolerance_is_fine() {
    assert_eq!(refusals(1e300), [None, None, None, None]);
}

#[test]
fn positions_that_rounding_would_ruin_are_refused() {
    let far = Similarity::translate(point(1 << 50, 0)).map(&wkt(SQUARE));
    let answer = frame(&far, "0.5");
    assert_eq!(answer.positions(0.001), Err(ToleranceError::LostInRounding(0.001)));
}
