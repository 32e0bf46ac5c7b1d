use fewray_curves::ToleranceError;
use fewray_testkit::point;
use fewray_testkit::transform::Similarity;

use crate::cases::{Case, SQUARE};

/// What each way to evaluate an answer says to a tolerance.
fn refusals(case: &Case, tolerance: f64) -> [Option<ToleranceError>; 4] {
    let ([single, _], [pair, _]) = (case.singles(), case.pairs());
    [
        single.polylines(tolerance).err(),
        pair.polylines(tolerance).err(),
        single.patches().next().unwrap().mesh(tolerance).err(),
        single.positions(tolerance).err(),
    ]
}

#[test]
fn bad_tolerances_are_refused_alike_everywhere() {
    let case = Case::of(SQUARE, "0.5");
    let mut text = String::new();
    for tolerance in [0.0, -1.0, f64::NAN, f64::INFINITY, 1e-300] {
        let messages = refusals(&case, tolerance).map(|error| error.unwrap().to_string());
        assert!(messages.iter().all(|message| *message == messages[0]));
        text += &format!("{}\n", messages[0]);
    }
    insta::assert_snapshot!(text);
}

#[test]
fn too_many_points_are_refused_before_they_are_made() {
    let [answer, _] = Case::of(SQUARE, "0.5").singles();
    let patch = answer.patches().next().unwrap();
    assert!(matches!(patch.mesh(1e-14), Err(ToleranceError::TooManyPoints(_))));
    assert!(matches!(answer.positions(1e-13), Err(ToleranceError::TooManyPoints(_))));
}

#[test]
fn a_huge_tolerance_is_fine() {
    assert_eq!(refusals(&Case::of(SQUARE, "0.5"), 1e300), [None, None, None, None]);
}

#[test]
fn positions_that_rounding_would_ruin_are_refused() {
    let far = Similarity::translate(point(1 << 50, 0)).map(&SQUARE.parse().unwrap());
    let [answer, _] = Case::new(far, "0.5").singles();
    assert_eq!(answer.positions(0.001), Err(ToleranceError::LostInRounding(0.001)));
}
