//! Maps of every kind and place.

use fewray_testkit::transform::Similarity;
use fewray_testkit::{point, wkt};
use fewray_track::{Occupancy, OccupancyGrid, Options, Pose, TrackError, Tracker};

use crate::robot::Robot;
use crate::score::{Score, moved};
use crate::support::{assert_calibrated, flat, follow};

/// Scores drives on `map` with a tracker whose own map is that one placed at `origin`.
fn score_placed(map: &fewray_map::Map, origin: Pose, tracker: &Tracker) -> Score {
    let drive = |seed| {
        let mut robot = Robot::new(map, 6, seed);
        let mut steps = robot.drive(30);
        steps.iter_mut().for_each(|step| step.truth = moved(origin, step.truth));
        follow(&mut tracker.new_drive(&Options::new().with_sensor(robot.sensor)).unwrap(), &steps)
    };
    Score::of(&(0..6).map(drive).collect::<Vec<_>>())
}

#[test]
fn far_from_the_origin() {
    let far = Similarity::translate(point(700_000, 9_000_000)).map(&flat());
    let tracker = Tracker::new(&far, &Options::new()).unwrap();
    assert_calibrated(&score_placed(&flat(), Pose::new(7e5, 9e6, 0.0), &tracker), 0.8);
}

#[test]
fn a_turned_grid_of_any_resolution_whose_unknown_cells_stop_no_beam() {
    let map = wkt("POLYGON ((1 1, 11 1, 11 5, 7 5, 7 8, 1 8, 1 1))");
    let origin = Pose::new(-20.0, 35.0, 0.7);
    for per_metre in [4, 20, 100] {
        let width = 12 * per_metre;
        let cell = |index: usize| {
            let [x, y] =
                [index % width, index / width].map(|at| (at as f64 + 0.5) / per_metre as f64);
            let is_inside = x > 1.0 && y > 1.0 && (x < 11.0 && y < 5.0 || x < 7.0 && y < 8.0);
            match is_inside {
                true if (x - 4.0).abs() < 0.15 => Occupancy::Unknown,
                true => Occupancy::Free,
                false => Occupancy::Occupied,
            }
        };
        let cells = (0..width * 9 * per_metre).map(cell).collect();
        let grid = OccupancyGrid::new(cells, width, 1.0 / per_metre as f64, origin).unwrap();
        let tracker = Tracker::on_grid(&grid, &Options::new()).unwrap();
        assert_calibrated(&score_placed(&map, origin, &tracker), 0.7);
    }
}

#[test]
fn maps_that_cannot_be_tracked_on_are_refused() {
    let refusal = |text| Tracker::new(&wkt(text), &Options::new()).unwrap_err();
    assert_eq!(refusal("POLYGON ((0 0, 9000 0, 0 7000, 0 0))"), TrackError::MapScale);
    assert_eq!(refusal("POLYGON ((0 0, 1e90 0, 0 1e90, 0 0))"), TrackError::MapScale);
    assert_eq!(refusal("POLYGON ((0 0, 0.01 0, 0 0.01, 0 0))"), TrackError::NoFreeSpace);
    for (cell, resolution, error) in [
        (Occupancy::Unknown, 0.05, TrackError::NoFreeSpace),
        (Occupancy::Occupied, 0.05, TrackError::NoFreeSpace),
        (Occupancy::Free, 1e300, TrackError::MapScale),
    ] {
        let grid = OccupancyGrid::new(vec![cell; 4], 2, resolution, Pose::new(0.0, 0.0, 0.0));
        assert_eq!(Tracker::on_grid(&grid.unwrap(), &Options::new()).unwrap_err(), error);
    }
}
