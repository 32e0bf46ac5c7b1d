//! What the examples in `fewray-curves` say. They are only compiled there, having no `Locator`.

use approx::assert_abs_diff_eq;
use fewray::{Direction, Locator, Pose, Shape};
use fewray_testkit::{point, wkt};

#[test]
fn the_examples_in_a_square_hold() {
    let locator = Locator::new(wkt("POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))")).unwrap();
    let (answer, east) = (locator.single(1).unwrap(), Direction::new(1, 0).unwrap());
    assert_eq!(answer.patches().len(), 4);
    assert_eq!([3, 2].map(|x| answer.contains(&point(x, 2), &east)), [true, false]);
    let is_near = |x| answer.contains_within(Pose::new(x, 2.0, 0.0), 0.02);
    assert_eq!([2.99, 2.9].map(is_near), [true, false]);
    assert!(answer.sample(100, 7).iter().all(|&pose| answer.contains_within(pose, 1e-9)));
    for mesh in answer.patches().map(|patch| patch.mesh(0.01).unwrap()) {
        assert!(mesh.vertices().iter().all(|pose| (-0.01..4.01).contains(&pose.x())));
    }
    let regions = answer.positions(0.001).unwrap();
    assert_eq!((regions.len(), regions[0].holes().len()), (1, 1));
    assert_abs_diff_eq!(regions[0].area(), 12.0, epsilon = 0.01);

    let pair = locator.antipodal(1, 2).unwrap();
    assert_eq!(pair.curves().len(), 8);
    assert!(pair.curves().all(|curve| matches!(curve.shape(), Shape::Ellipse { .. })));
}
