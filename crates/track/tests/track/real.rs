//! Real drives, from the shared folder.

use fewray_track::{Options, SensorModel, Tracker};

use crate::log::{self, LEG, Log};
use crate::score::{Score, share};
use crate::support::follow;

fn reaching(range_max: f64) -> Options {
    Options::new().with_sensor(SensorModel::new().with_range_max(range_max).unwrap())
}

#[test]
#[ignore = "needs the shared folder"]
fn shared_four_beams_find_and_refind_a_robot_in_the_intel_lab() {
    let tracker =
        Tracker::on_grid(log::map("intel.yaml").occupancy().unwrap(), &reaching(20.0)).unwrap();
    for (kidnap, skipped) in [(false, 0), (true, LEG)] {
        let drives = Log::read("intel").drives(4, kidnap, 4, 20.0);
        let outcomes =
            drives.iter().map(|steps| follow(&mut tracker.clone(), steps).split_off(skipped));
        let score = Score::of(&outcomes.collect::<Vec<_>>());
        assert!(score.right_at_end == 1.0 && score.steps_until_right <= 3.0, "{score:?}");
        assert!(score.localized >= 0.8 && score.wrong <= 0.01, "{score:?}");
        assert!(score.median_error <= 0.07 && score.in_ellipsoid >= 0.9, "{score:?}");
    }
}

#[test]
#[ignore = "needs the shared folder"]
fn shared_four_zones_follow_a_drone_through_two_mazes() {
    for name in ["maze-a", "maze-b"] {
        let maze = log::map(&format!("flights/{name}-walls.wkt"));
        let tracker = Tracker::new(maze.map(), &reaching(4.0)).unwrap();
        let drives = log::flight(name, 3);
        let late = drives.iter().flat_map(|steps| follow(&mut tracker.clone(), steps).split_off(5));
        assert!(share(late.map(|step| step.distance() < 0.2)) >= 0.9, "{name}");
    }
}
