//! A real floor plan and real mazes.

use fewray_read::{LengthUnit, ReadOptions, read_map};
use fewray_testkit::shared_dir;

use crate::support::{is_free, said};

#[test]
#[ignore = "needs ../shared"]
fn shared_floor_plan_is_one_room_and_a_chimney() {
    let path = shared_dir().join("formats/floorplan.dxf");
    let whole = read_map(&path, &ReadOptions::new()).unwrap();
    assert!(whole.layers().len() == 17 && said(&whole, "small for a plan"));
    let options = ReadOptions::new().with_layers(["A-WALL"]).with_unit(LengthUnit::Inches);
    let loaded = read_map(&path, &options).unwrap();
    assert_eq!((loaded.map().room_count(), loaded.map().area().to_f64().round()), (2, 195.0));
    // A bedroom, the garage, the inside of the west wall, and the garden.
    let places = [[-14.0, 6.0], [-2.0, -2.0], [-16.4, 6.0], [-12.0, -3.0]];
    assert_eq!(places.map(|at| is_free(&loaded, at)), [true, true, false, false]);
}

#[test]
#[ignore = "needs ../shared"]
fn shared_mazes_hold_their_flights() {
    for maze in ["maze-a", "maze-b"] {
        let file = |part: &str| shared_dir().join(format!("drives/flights/{maze}-{part}"));
        let loaded = read_map(file("walls.wkt"), &ReadOptions::new()).unwrap();
        assert_eq!(loaded.map().room_count(), 1);
        for row in std::fs::read_to_string(file("truth.csv")).unwrap().lines().skip(1) {
            let at = [2, 3].map(|column| row.split(',').nth(column).unwrap().parse().unwrap());
            assert!(is_free(&loaded, at), "{maze}: {row}");
        }
    }
}
