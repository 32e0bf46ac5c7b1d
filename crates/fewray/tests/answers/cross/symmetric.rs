use std::fmt::Write;

use fewray::{CrossAnswer, CrossError};
use fewray_testkit::floats::distance;
use fewray_testkit::named::CORRIDOR;
use fewray_testkit::point;
use fewray_testkit::transform::Similarity;

use super::Site;

const SQUARE: &str = "POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))";

fn positions(answer: &CrossAnswer) -> Vec<[f64; 2]> {
    answer.points().iter().map(|point| point.position()).collect()
}

fn describe(answer: &CrossAnswer) -> String {
    let degrees = |headings: &[f64]| headings.iter().map(|at| at.to_degrees()).collect::<Vec<_>>();
    let mut text = String::new();
    for point in answer.points() {
        let (first, second) = (degrees(point.first()), degrees(point.second()));
        writeln!(text, "{:?}: {first:.2?} and {second:.2?}", point.position()).unwrap();
    }
    text
}

#[test]
fn two_pairs_across_a_rectangle() {
    let site = Site::of("POLYGON ((0 0, 10 0, 10 6, 0 6, 0 0))");
    insta::assert_snapshot!(describe(&site.cross([5.0, 5.0, 3.0, 3.0])));
}

#[test]
fn crossing_ellipses_are_correctly_rounded() {
    // In a corner, x² + y²/4 = 1 meets the circle of radius 1.5 at (√(7/12), √(5/3)).
    let answer = Site::of(SQUARE).cross([1.0, 2.0, 1.5, 1.5]);
    assert_eq!(answer.points().len(), 8);
    assert_eq!(positions(&answer)[0], [0.763_762_615_825_973_4, 1.290_994_448_735_805_6]);
}

#[test]
fn tangent_curves_meet_once_and_exactly() {
    // In the corner at (0, 0), whose slope is 3/4, the pair (1, 0.5) traces an ellipse that is highest
    // at (2, 1). The pair (2, 4) keeps to the line y = 1 between the floor and the ceiling, and
    // passes there aslant.
    let site = Site::of("POLYGON ((0 0, 9 0, 9 3, 4 3, 0 0))");
    let readings = [1.0, 0.5, 2.0, 4.0];
    for answer in [site.cross(readings), site.cross_by_cells(readings)] {
        let near: Vec<_> =
            positions(&answer).into_iter().filter(|&at| distance(at, [2.0, 1.0]) < 0.1).collect();
        assert_eq!(near, [[2.0, 1.0]]);
    }
}

#[test]
fn curves_that_only_share_an_end_meet_there() {
    // The ellipse with semi-axes 1 and 2 touches the circle of radius 2 on the wall.
    let answer = Site::of(SQUARE).cross([1.0, 2.0, 2.0, 2.0]);
    let on_walls =
        [[0., 2.], [0., 8.], [2., 0.], [2., 10.], [8., 0.], [8., 10.], [10., 2.], [10., 8.]];
    assert_eq!(positions(&answer), on_walls);
}

#[test]
fn a_pair_shares_all_its_curves_with_itself_and_with_its_swap() {
    let site = Site::of(SQUARE);
    for readings in [[1.0, 2.0, 1.0, 2.0], [1.0, 2.0, 2.0, 1.0]] {
        let answer = site.cross(readings);
        assert_eq!((answer.stretches().len(), answer.points().len()), (8, 0));
    }
    // A circle in a corner is traced at two headings, so by four combinations.
    assert_eq!(site.cross([1.0; 4]).stretches().len(), 16);
}

#[test]
fn pairs_of_one_ratio_share_a_stretch_of_a_corridor() {
    let answer = Site::of(CORRIDOR).cross([0.5, 0.5, 1.3, 1.3]);
    // Two headings across, and four aslant, with 1.2 to spare at each end.
    assert_eq!(answer.stretches().len(), 8);
    for stretch in answer.stretches() {
        let mut ends = stretch.second().end_poses().map(|pose| pose.position());
        ends.sort_by(|a, b| a[0].total_cmp(&b[0]));
        assert!(distance(ends[0], [1.2, 0.5]) + distance(ends[1], [8.8, 0.5]) < 1e-13);
        assert!(stretch.first().polyline(0.0).is_err());
    }
}

#[test]
fn an_isolated_pose_meets_a_curve() {
    let answer = Site::of("POLYGON ((0 0, 3 0, 3 4, 0 4, 0 0))").cross([2.5, 2.5, 1.5, 1.5]);
    assert_eq!(positions(&answer), [[1.5, 2.0]]);
    assert_eq!((answer.points()[0].first().len(), answer.points()[0].second().len()), (4, 2));
}

#[test]
fn a_far_origin_or_huge_numbers_change_no_count() {
    let map = "POLYGON ((0 0, 14 0, 5 12, 0 0), (6 3, 5 5, 8 4, 6 3))".parse().unwrap();
    let readings = [1.0, 3.0, 2.0, 2.5];
    let expected = Site::new(&map).cross(readings).points().len();
    assert!(expected > 4);
    for similarity in
        [Similarity::translate(point(667_000, 9_553_000)), Similarity::beyond_machine_words()]
    {
        assert_eq!(Site::new(&similarity.map(&map)).cross(readings).points().len(), expected);
    }
}

#[test]
fn what_cannot_be_crossed_is_refused() {
    let [in_square, tiny] = Site::of(SQUARE).answers([1.0, 2.0, 1e-12, 1.0]);
    let [in_corridor, _] = Site::of(CORRIDOR).answers([1.0; 4]);
    assert_eq!(in_square.cross(&in_corridor).unwrap_err(), CrossError::DifferentMaps);
    assert_eq!(in_square.cross(&tiny).unwrap_err(), CrossError::ReadingTooShort);
    let [in_equal_square, nowhere] = Site::of(SQUARE).answers([1.5, 1.5, 20.0, 1.0]);
    assert!(!in_square.cross(&in_equal_square).unwrap().is_empty());
    assert!(in_square.cross(&nowhere).unwrap().is_empty());
}
