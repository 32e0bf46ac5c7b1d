//! The tracker doubts when it should.

use fewray_testkit::wkt;
use fewray_track::{Options, Pose, Start, Status};

use crate::robot::Robot;
use crate::score::{Outcome, moved, relative};
use crate::support::{flat, follow, tracker_for};

const RECTANGLE: &str = "POLYGON ((-4 -2.5, 4 -2.5, 4 2.5, -4 2.5, -4 -2.5))";

#[test]
fn a_symmetric_room_is_searched_for_ever_and_both_twins_are_listed() {
    let map = wkt(RECTANGLE);
    for (beams, steps) in [(2, 300), (4, 600), (32, 150)] {
        let mut robot = Robot::new(&map, beams, 1);
        let drive = robot.drive(steps);
        let outcomes = follow(&mut tracker_for(&map, &robot), &drive);
        let decided = outcomes.iter().position(|step| step.estimate.status() != Status::Searching);
        assert_eq!(decided, None, "with {beams} beams");

        let twin = moved(Pose::new(0.0, 0.0, std::f64::consts::PI), robot.truth);
        for pose in [robot.truth, twin] {
            let listed = outcomes[steps - 1].estimate.hypotheses().iter().any(|place| {
                let [x, y, turn] = relative(pose, place.pose()).to_array();
                x.hypot(y) < 0.7 && turn.abs() < 0.3 && place.weight() > 0.1
            });
            assert!(listed, "{pose:?} in {:?}", outcomes[steps - 1].estimate);
        }
    }
}

#[test]
fn a_start_tells_the_twins_apart() {
    let map = wkt(RECTANGLE);
    let mut robot = Robot::new(&map, 8, 2);
    let first = robot.look();
    let [x, y, _] = robot.truth.to_array();
    let drive = [vec![first.clone()], robot.drive(100)].concat();
    let near = Start::near(first.truth, 0.3, 0.2).unwrap();
    let within = Start::within([x + 0.6, y - 0.4], [x - 0.3, y + 0.5]).unwrap();
    for start in [near, within] {
        let options = Options::new().with_sensor(robot.sensor).with_start(start);
        let outcomes = follow(&mut tracker_for(&map, &robot).new_drive(&options).unwrap(), &drive);
        assert!(outcomes[100].is_localized() && outcomes[100].is_within(0.3, 10.0), "{start:?}");
    }
}

#[test]
fn standing_still_gains_no_confidence() {
    let map = flat();
    for beams in [1, 4, 360] {
        let mut robot = Robot::new(&map, beams, 3);
        robot.sensor = robot.sensor.with_outliers(0.01).unwrap();
        let mut tracker = tracker_for(&map, &robot);
        let first = Outcome::of(&mut tracker, &robot.look()).estimate;
        for repeat in 0..200 {
            let mut step = robot.look();
            // Odometry trembles, and gets nowhere.
            let tremor = 0.002 * f64::from(repeat % 2);
            step.odometry = moved(step.odometry, Pose::new(tremor, 0.0, tremor));
            let estimate = Outcome::of(&mut tracker, &step).estimate;
            assert_eq!(estimate.status(), first.status());
            assert_eq!(estimate.hypotheses()[0].weight(), first.hypotheses()[0].weight());
            assert!(estimate.covariance().unwrap()[2][2] >= first.covariance().unwrap()[2][2]);
        }
    }
}

#[test]
fn being_carried_off_is_noticed_and_the_robot_is_found_again() {
    let map = flat();
    let (mut lost, mut misled) = (0, 0);
    for seed in 0..10 {
        let mut robot = Robot::new(&map, 4, seed);
        let mut tracker = tracker_for(&map, &robot);
        follow(&mut tracker, &robot.drive(25));
        robot.carry_off();
        let after = follow(&mut tracker, &robot.drive(25));
        lost += usize::from(after.iter().any(|step| step.estimate.status() == Status::Lost));
        misled +=
            after.iter().filter(|step| step.is_localized() && !step.is_within(1.0, 20.0)).count();
        assert!(after[24].is_within(0.5, 15.0), "seed {seed}");
    }
    assert!(lost >= 7 && misled <= 15, "lost {lost} times, {misled} steps misled");
}

#[test]
fn being_carried_off_is_noticed_without_a_turn_of_the_wheels() {
    let map = flat();
    let mut robot = Robot::new(&map, 12, 4);
    let mut tracker = tracker_for(&map, &robot);
    assert!(follow(&mut tracker, &robot.drive(10))[9].is_localized());
    robot.carry_off();
    let after = Outcome::of(&mut tracker, &robot.look());
    assert!(!after.is_localized() || after.is_within(0.5, 10.0), "{:?}", after.estimate);
}

#[test]
fn a_wrong_start_is_given_up() {
    let map = flat();
    let mut robot = Robot::new(&map, 4, 5);
    robot.truth = Pose::new(10.0, 4.0, 2.0);
    let start = Start::near(Pose::new(2.0, 2.0, 0.0), 0.0, 0.0).unwrap();
    let options = Options::new().with_sensor(robot.sensor).with_start(start);
    let outcomes =
        follow(&mut tracker_for(&map, &robot).new_drive(&options).unwrap(), &robot.drive(25));
    assert!(outcomes.iter().any(|step| step.estimate.status() == Status::Lost));
    assert!(outcomes[24].is_localized() && outcomes[24].is_within(0.5, 10.0));
}
