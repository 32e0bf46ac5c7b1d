//! Each part of the sensor model tells poses apart that the defaults cannot.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use fewray_locate::{Options, Reading, Scan, Searcher, SensorModel};
use fewray_plane::Pose;
use fewray_sensor::{Occupancy, OccupancyGrid};
use fewray_testkit::{fixture_map, rng};

use crate::intel::count_right;
use crate::world::World;

fn precise() -> SensorModel {
    SensorModel::new().with_noise(0.01, 0.0).unwrap()
}

#[test]
fn sonars_are_located_once_their_cone_is_given() {
    let (map, cone) = (fixture_map("apartment"), 27f64.to_radians());
    let (world, searcher) = (World::new(&map), Searcher::new(&map).unwrap());
    let scan = |seed| {
        let truth @ [x, y, heading] = world.random_pose(&mut rng(seed));
        let bearings = (0..12).map(|index| TAU * f64::from(index) / 12.0);
        let read = |bearing| {
            Reading::new(bearing, world.nearest([x, y, heading + bearing], cone).unwrap())
        };
        (Scan::new("", bearings.flat_map(read).collect()), truth)
    };
    let scans: Vec<_> = (0..30).map(scan).collect();
    let right = |sensor| {
        let options = Options::new().with_sensor(sensor);
        count_right(&scans, |readings| {
            Some(searcher.locate(readings, &options).candidates().first()?.pose())
        })
    };
    let [as_rays, as_cones] = [precise(), precise().with_cone(cone).unwrap()].map(right);
    println!("{as_rays} right as rays, {as_cones} as cones");
    assert!(as_rays <= 15 && as_cones >= 27);
}

/// Both rooms have the corner that is read, but only the first is long enough for no return.
#[test]
fn no_return_is_evidence_only_with_a_reach() {
    let map = "MULTIPOLYGON (((0 0, 9 0, 9 2, 0 2)), ((0 5, 3 5, 3 7, 0 7)))".parse().unwrap();
    let mut readings = World::new(&map).ring_scan([1.0, 0.7, 0.0], 8, 0.0, &mut rng(0));
    readings[0] = Reading::no_return(0.0).unwrap().with_range_max(4.0).unwrap();
    let (searcher, scans) = (Searcher::new(&map).unwrap(), [Scan::new("", readings)]);
    let places = |sensor| {
        let found =
            searcher.locate_all(&scans, &Options::new().with_sensor(sensor).with_outliers(0));
        let in_short_room = found[0].candidates().iter().filter(|it| it.pose()[1] > 3.0).count();
        (found[0].candidates().len(), in_short_room, found[0].candidates()[0].matched())
    };
    assert_eq!(
        [precise(), precise().with_range_max(4.0).unwrap()].map(places),
        [(4, 2, 7), (2, 0, 8)]
    );
}

#[test]
fn a_far_reading_matches_if_the_noise_grows() {
    let map = "POLYGON ((0 0, 20 0, 20 3, 0 2))".parse().unwrap();
    let mut readings = World::new(&map).ring_scan([1.0, 0.7, 0.0], 8, 0.0, &mut rng(0));
    readings[0] = Reading::new(0.0, 19.3).unwrap();
    let fits = |growth| {
        let options = Options::new().with_sensor(precise().with_noise(0.01, growth).unwrap());
        Searcher::new(&map).unwrap().locate(&readings, &options.with_outliers(0)).candidates().len()
    };
    assert_eq!([0.0, 0.01].map(fits), [0, 1]);
}

/// The room is 6 by 4 cells, but only its left half was seen.
#[test]
fn beams_pass_unknown_cells_and_the_robot_stays_out_of_them() {
    let cell = |index: usize| match (index % 8, index / 8) {
        (0 | 7, _) | (_, 0 | 5) => Occupancy::Occupied,
        (..4, _) => Occupancy::Free,
        _ => Occupancy::Unknown,
    };
    let grid = OccupancyGrid::new((0..48).map(cell).collect(), 8, 1.0, Pose::new(-1.0, -1.0, 0.0));
    let map = "POLYGON ((0 0, 3 0, 3 4, 0 4))".parse().unwrap();
    let readings =
        [(0.0, 5.0), (FRAC_PI_2, 2.5), (PI, 1.0), (-FRAC_PI_2, 1.5), (0.3, 5.0 / 0.3f64.cos())]
            .map(|(bearing, range)| Reading::new(bearing, range).unwrap());
    let options = Options::new().with_sensor(precise()).with_outliers(0);
    assert_eq!(Searcher::new(&map).unwrap().locate(&readings, &options).candidates(), []);
    let found = Searcher::on_grid(&map, &grid.unwrap()).unwrap().locate(&readings, &options);
    assert!(found.candidates()[0].bounds().contains([1.0, 1.5, 0.0]));
    assert_eq!((found.candidates().len(), found.is_ambiguous()), (1, Some(false)));

    let blank =
        OccupancyGrid::new(vec![Occupancy::Free], 1, 1.0, Pose::new(0.0, 0.0, 0.0)).unwrap();
    assert_eq!(
        Searcher::on_grid(&map, &blank).unwrap().locate(&readings, &options).candidates(),
        []
    );
}
