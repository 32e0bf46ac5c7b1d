//! What holds for every drive.

use fewray_cancel::Cancellation;
use fewray_track::{Estimate, MotionModel, Options, Pose, Reading, Start, TrackError, Tracker};
use rayon::ThreadPoolBuilder;

use crate::robot::Robot;
use crate::score::Step;
use crate::support::{flat, follow, tracker_for};

fn estimates(tracker: &Tracker, steps: &[Step]) -> Vec<Estimate> {
    follow(&mut tracker.clone(), steps).into_iter().map(|step| step.estimate).collect()
}

#[test]
fn estimates_depend_on_the_seed_and_not_on_the_threads() {
    let mut robot = Robot::new(&flat(), 2, 0);
    let (tracker, steps) = (tracker_for(&flat(), &robot), robot.drive(12));
    let [one, three] = [1, 3].map(|threads| {
        let pool = ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| estimates(&tracker, &steps))
    });
    assert_eq!(one, three);
    assert_ne!(
        one,
        estimates(&tracker.new_drive(&tracker.options().clone().with_seed(1)).unwrap(), &steps)
    );
}

#[test]
fn a_step_that_fails_changes_nothing_and_a_new_drive_forgets_all() {
    let mut robot = Robot::new(&flat(), 4, 0);
    let (mut tracker, steps) = (tracker_for(&flat(), &robot), robot.drive(8));
    let expected = estimates(&tracker, &steps);
    follow(&mut tracker, &steps[..4]);

    let refusal = tracker.step(Pose::new(0.0, f64::INFINITY, 0.0), &steps[4].readings);
    assert_eq!(refusal, Err(TrackError::Odometry(f64::INFINITY)));
    let flag = Cancellation::new();
    let mut tracker = tracker.with_cancellation(flag.clone());
    flag.cancel();
    assert_eq!(tracker.step(steps[4].odometry, &steps[4].readings), Err(TrackError::Cancelled));

    let tracker = tracker.with_cancellation(Cancellation::new());
    assert_eq!(estimates(&tracker, &steps[4..]), expected[4..]);
    assert_eq!(estimates(&tracker.new_drive(tracker.options()).unwrap(), &steps), expected);
}

#[test]
fn bad_options_are_refused() {
    let origin = Pose::new(0.0, 0.0, 0.0);
    assert!(matches!(
        Start::near(Pose::new(0.0, 0.0, f64::NAN), 1.0, 1.0),
        Err(TrackError::Start(_))
    ));
    assert!(matches!(Start::within([0.0, 0.0], [f64::NAN, 1.0]), Err(TrackError::Start(_))));
    assert_eq!(Start::near(origin, -1.0, 1.0), Err(TrackError::Deviation(-1.0)));
    assert_eq!(MotionModel::new().with_heading_noise(0.1, -0.1), Err(TrackError::Deviation(-0.1)));
    for outside in
        [Start::near(Pose::new(40.0, 3.0, 0.0), 0.5, 0.1), Start::within([9.0, 8.0], [11.0, 9.0])]
    {
        let options = Options::new().with_start(outside.unwrap());
        assert_eq!(Tracker::new(&flat(), &options).unwrap_err(), TrackError::StartOutside);
    }
}

#[test]
fn extreme_steps_give_finite_estimates() {
    let start = Start::near(Pose::new(2.0, 2.0, 1e300), 1e300, 1e300).unwrap();
    let exact = MotionModel::new().with_position_noise(0.0, 0.0).unwrap();
    let wild = exact.with_heading_noise(1e300, 1e300).unwrap();
    let mut robot = Robot::new(&flat(), 4, 0);
    let tracker = tracker_for(&flat(), &robot);
    let options = tracker.options().clone();
    for options in [
        options.clone().with_start(start),
        options.clone().with_motion(exact),
        options.with_motion(wild),
    ] {
        let mut tracker = tracker.new_drive(&options).unwrap();
        for size in [1e-300, 0.01, 3.0, 1e30, f64::MAX, -f64::MAX] {
            let odd = Reading::new(size, size.abs()).unwrap();
            let readings = [
                Ok(odd),
                odd.with_sensor(size, size),
                odd.with_error(size.abs()),
                odd.with_cone(3.1),
            ];
            let usual = robot.step().readings;
            for (heading, readings) in
                [(size, readings.map(Result::unwrap).to_vec()), (0.05, vec![]), (0.0, usual)]
            {
                let estimate = tracker.step(Pose::new(size, -size, heading), &readings).unwrap();
                let weights = estimate.hypotheses().iter().map(|place| place.weight());
                assert!(weights.sum::<f64>() <= 1.0, "{estimate:?}");
                for place in estimate.hypotheses() {
                    let numbers = place.covariance().into_iter().chain([place.pose().to_array()]);
                    assert!(numbers.flatten().all(f64::is_finite), "{size}: {place:?}");
                }
            }
        }
    }
}
