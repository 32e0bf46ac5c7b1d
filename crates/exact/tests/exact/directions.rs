//! The order of directions, and their angles.

use std::f64::consts::{PI, TAU};

use approx::{abs_diff_eq, assert_abs_diff_eq};
use fewray_exact::{Direction, Point, Rational};

use crate::support::*;

#[test]
fn the_order_is_that_of_the_angles() {
    // Different directions this small are far apart in f64.
    let angle = |p: &Point| p.y().to_f64().atan2(p.x().to_f64()).rem_euclid(TAU);
    for mut rng in generators(300) {
        let [p, q] = [(); 2].map(|()| small_point(&mut rng, 3));
        let scaled = |p: &Point, by| Direction::new(p.x() * number(by), p.y() * number(by));
        let (Some(a), Some(b)) = (scaled(&p, "1e400"), scaled(&q, "3e-400/7")) else { continue };
        let gap = angle(&p) - angle(&q);
        assert_eq!(a.cmp(&b), (gap * 1e6).round().partial_cmp(&0.0).unwrap(), "{p:?} {q:?}");
        assert_abs_diff_eq!(a.to_radians(), angle(&p), epsilon = 1e-14);
        assert_abs_diff_eq!((b.opposite().to_radians() - angle(&q)).abs(), PI, epsilon = 1e-14);
    }
}

#[test]
fn a_hair_on_each_side_of_east_is_a_full_turn_apart() {
    let [above, east, below] = ["1e-2000", "0", "-1e-2000"].map(|dy| Direction::new(1, number(dy)));
    assert!(east < above && above < Direction::new(0, -1) && Direction::new(0, -1) < below);
    assert_eq!([above, below].map(|direction| direction.unwrap().to_radians()), [0.0, TAU]);
}

#[test]
fn multiples_of_45_degrees_are_exact() {
    let line = |angle| format!("{angle}°: {}\n", Direction::from_degrees(&number(angle)));
    let angles = ["0", "45", "90", "135", "180", "225", "270", "315", "360", "-45", "9e2000"];
    insta::assert_snapshot!(angles.map(line).concat());
}

#[test]
fn other_angles_are_rounded() {
    for degrees in (-700..700).step_by(13) {
        let truth = f64::from(degrees).rem_euclid(360.0).to_radians();
        let direction = Direction::from_degrees(&Rational::from(degrees));
        assert!(abs_diff_eq!(direction.to_radians(), truth, epsilon = 1e-14), "{degrees}");
        assert_abs_diff_eq!(
            Direction::from_radians(truth).unwrap().to_radians(),
            truth,
            epsilon = 1e-14
        );
    }
}

#[test]
fn nothing_is_no_direction() {
    let point = Point::new(number("1/3"), 2);
    assert_eq!(Direction::new(0, 0), None);
    assert_eq!(Direction::between(&point, &point), None);
    assert_eq!(Direction::between(&Point::new(0, 0), &point), Direction::new(1, 6));
    assert_eq!([f64::NAN, f64::INFINITY].map(Direction::from_radians), [None, None]);
}
