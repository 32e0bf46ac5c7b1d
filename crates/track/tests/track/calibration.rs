//! The covariance, the weights and the status mean what they say.

use fewray_testkit::building;

use crate::robot::Robot;
use crate::score::share;
use crate::support::{assert_calibrated, flat, follow, score, tracker_for};

#[test]
fn with_one_beam_or_several() {
    let map = flat();
    for (beams, least_localized) in [(1, 0.3), (2, 0.55), (4, 0.8), (16, 0.9)] {
        assert_calibrated(
            &score(&map, 10, 60, |seed| Robot::new(&map, beams, seed)),
            least_localized,
        );
    }
}

#[test]
fn among_offices_that_look_alike() {
    let map = building(120);
    assert_calibrated(&score(&map, 10, 60, |seed| Robot::new(&map, 4, seed)), 0.5);
}

#[test]
fn with_steps_of_millimetres() {
    let map = flat();
    let creeping = |seed| {
        let mut robot = Robot::new(&map, 4, seed);
        robot.stride = 0.008;
        robot
    };
    assert_calibrated(&score(&map, 6, 1500, creeping), 0.6);
}

#[test]
fn the_best_hypothesis_is_right_about_as_often_as_its_weight_says() {
    let map = flat();
    let tracker = tracker_for(&map, &Robot::new(&map, 3, 0));
    let drive = |seed| follow(&mut tracker.clone(), &Robot::new(&map, 3, seed).drive(8));
    let outcomes: Vec<_> = (0..80).flat_map(drive).collect();
    for weights in [0.0..0.3, 0.3..0.8, 0.8..1.01] {
        let weighed = outcomes.iter().map(|step| (step.estimate.hypotheses()[0].weight(), step));
        let steps: Vec<_> = weighed.filter(|(weight, _)| weights.contains(weight)).collect();
        let claimed = steps.iter().map(|(weight, _)| weight).sum::<f64>() / steps.len() as f64;
        let right = share(steps.iter().map(|(_, step)| step.is_within(1.0, 20.0)));
        assert!(steps.len() > 40, "{} steps in {weights:?}", steps.len());
        // The filter takes readings for correlated, and these are not, so it claims too little.
        assert!((-0.1..0.25).contains(&(right - claimed)), "{right} right, {claimed} claimed");
    }
}
