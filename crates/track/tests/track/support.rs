//! What the tests share.

use fewray_map::Map;
use fewray_testkit::wkt;
use fewray_track::{Options, Tracker};

use crate::robot::Robot;
use crate::score::{Outcome, Score, Step};

/// A flat with slanted walls, a pillar, and a partition that is 2 mm thin.
pub(crate) fn flat() -> Map {
    wkt("POLYGON ((0 0, 9 0, 12 2, 12 6, 8 6, 7.5 9, 3 10, 3 7, 0 7, 0 0), \
         (5 2, 5.8 2.2, 5.6 3, 4.8 2.8, 5 2), (1.5 4, 4 5, 4 5.002, 1.5 4.002, 1.5 4))")
}

pub(crate) fn tracker_for(map: &Map, robot: &Robot) -> Tracker {
    Tracker::new(map, &Options::new().with_sensor(robot.sensor)).unwrap()
}

pub(crate) fn follow(tracker: &mut Tracker, steps: &[Step]) -> Vec<Outcome> {
    steps.iter().map(|step| Outcome::of(tracker, step)).collect()
}

/// Scores a drive with no prior for each of `count` robots.
pub(crate) fn score(map: &Map, count: u64, steps: usize, robot: impl Fn(u64) -> Robot) -> Score {
    let tracker = tracker_for(map, &robot(0));
    let drive = |seed| follow(&mut tracker.clone(), &robot(seed).drive(steps));
    Score::of(&(0..count).map(drive).collect::<Vec<_>>())
}

/// The robot is found, and neither the status nor the covariance claims too much or too little.
#[track_caller]
pub(crate) fn assert_calibrated(score: &Score, least_localized: f64) {
    // Wrong steps come in runs, and one run of five is 1% of a test's few hundred.
    assert!(score.localized >= least_localized && score.wrong <= 0.02, "{score:?}");
    assert!(score.in_ellipsoid >= 0.95 && (0.6..3.0).contains(&score.median_chi2), "{score:?}");
}
