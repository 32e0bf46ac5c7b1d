//! Every kind of sensor.

use std::f64::consts::{FRAC_PI_2, PI};

use fewray_testkit::wkt;
use fewray_track::{Options, Pose, Reading, SensorModel, Status, Tracker};

use crate::robot::Robot;
use crate::score::{Outcome, Score};
use crate::support::{assert_calibrated, flat, follow, score, tracker_for};

#[test]
fn cones_read_the_nearest_wall() {
    let map = flat();
    let sonars = |seed| {
        let mut robot = Robot::new(&map, 4, seed);
        robot.sensor = robot.sensor.with_cone(27_f64.to_radians()).unwrap();
        robot
    };
    let as_cones = score(&map, 8, 40, sonars);
    assert_calibrated(&as_cones, 0.7);

    let tracker = tracker_for(&map, &Robot::new(&map, 4, 0));
    let drive = |seed| follow(&mut tracker.clone(), &sonars(seed).drive(40));
    let as_rays = Score::of(&(0..8).map(drive).collect::<Vec<_>>());
    assert!(as_cones.median_error < 0.8 * as_rays.median_error, "{as_cones:?} {as_rays:?}");
}

#[test]
fn sensors_are_where_they_are_mounted() {
    let map = flat();
    let long = |seed| {
        let mut robot = Robot::new(&map, 0, seed);
        robot.rig = [[0.25, 0.1, 0.3], [0.2, -0.2, -1.4], [-0.1, 0.25, 2.0], [-0.25, 0.0, PI]]
            .map(Pose::from)
            .to_vec();
        robot
    };
    assert_calibrated(&score(&map, 8, 40, long), 0.8);
}

#[test]
fn hundreds_of_beams() {
    let map = flat();
    assert_calibrated(&score(&map, 6, 20, |seed| Robot::new(&map, 720, seed)), 0.9);
}

#[test]
fn sensors_that_take_turns_all_count() {
    let map = flat();
    let drive = |seed| {
        let mut robot = Robot::new(&map, 4, seed);
        robot.stride = 0.02;
        let mut steps = robot.drive(800);
        for (number, step) in steps.iter_mut().enumerate() {
            step.readings = vec![step.readings[number % 4]];
        }
        follow(&mut tracker_for(&map, &robot), &steps)
    };
    assert_calibrated(&Score::of(&(0..4).map(drive).collect::<Vec<_>>()), 0.6);
}

#[test]
fn no_return_is_evidence_if_the_reach_is_known() {
    // Only at the crossing of the two corridors can four beams all meet nothing.
    let map =
        wkt("POLYGON ((-5 -0.5, -0.5 -0.5, -0.5 -5, 0.5 -5, 0.5 -0.5, 5 -0.5, 5 0.5, 0.5 0.5, \
                   0.5 5, -0.5 5, -0.5 0.5, -5 0.5, -5 -0.5))");
    let readings = [0.0, 1.0, 2.0, 3.0].map(|k| Reading::no_return(k * FRAC_PI_2).unwrap());
    let first_step = |sensor| {
        let mut tracker = Tracker::new(&map, &Options::new().with_sensor(sensor)).unwrap();
        tracker.step(Pose::new(0.0, 0.0, 0.0), &readings).unwrap()
    };
    let estimate = first_step(SensorModel::new().with_range_max(3.0).unwrap());
    for place in &estimate.hypotheses()[..4] {
        assert!(
            place.pose().x().hypot(place.pose().y()) < 0.3 && place.weight() > 0.05,
            "{place:?}"
        );
    }
    assert_eq!(first_step(SensorModel::new()).pose(), None);
}

#[test]
fn without_readings_the_pose_follows_odometry_and_its_covariance_grows() {
    let map = flat();
    let mut robot = Robot::new(&map, 8, 6);
    let mut tracker = tracker_for(&map, &robot);
    let blind = tracker.clone().step(Pose::new(0.0, 0.0, 0.0), &[]).unwrap();
    assert_eq!((blind.status(), blind.pose()), (Status::Searching, None));

    let spread = |step: &Outcome| step.estimate.covariance().map(|c| c[0][0] + c[1][1]).unwrap();
    let before = spread(&follow(&mut tracker, &robot.drive(15))[14]);
    (robot.rig, robot.stride) = (Vec::new(), 0.05);
    let outcomes = follow(&mut tracker, &robot.drive(60));
    assert!(outcomes.iter().all(|step| step.is_within(0.6, 20.0)));
    assert!(spread(&outcomes[59]) > 3.0 * before);
}
