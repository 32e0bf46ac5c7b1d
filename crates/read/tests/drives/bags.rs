//! Bags from independent writers give the steps that the simulation wrote as tables.

use std::time::Duration;

use fewray_read::{
    BagOptions, Limit, ReadErrorKind, ScanOptions, Step, read_drive, read_scans, read_scans_from,
};

use crate::support::{Drive, assert_alike, bytes_of, fixture};

pub(crate) const LASER_FILES: [&str; 6] = [
    "laser.bag",
    "laser-bz2.bag",
    "laser-lz4.bag",
    "laser-zstd.mcap",
    "laser-lz4.mcap",
    "laser.db3.zstd",
];

pub(crate) fn table(name: &str) -> Vec<Step> {
    Drive::of_file(name, &ScanOptions::new()).clean()
}

fn with(bag: BagOptions) -> ScanOptions {
    ScanOptions::new().with_bag(bag)
}

/// The laser is upside down on a turned mast, odometry comes between the scans, and one scan is late.
#[test]
fn every_container_gives_the_steps_in_the_frame_of_the_base() {
    let (expected, options) = (table("laser.csv"), ScanOptions::new());
    assert_eq!(expected.len(), 12);
    for name in LASER_FILES {
        assert_alike(&Drive::of_file(name, &options).clean(), &expected, name);
        assert_alike(&Drive::of_bytes(bytes_of(name), &options).clean(), &expected, name);
    }
    let steps = Drive::of_file("laser.bag", &options).steps;
    let lost = steps.iter().flat_map(Step::readings).find(|beam| beam.is_no_return());
    assert_eq!(lost.unwrap().range_max(), Some(4.0));
    let split = read_drive(fixture("split"), &options).unwrap();
    assert!(split.files().eq(["split/part_9.db3", "split/part_10.db3"].map(fixture)));
    assert_alike(&Drive::new(Ok(split)).clean(), &expected, "split");
}

#[test]
fn range_topics_make_one_step_with_odometry_from_tf() {
    let drive = Drive::of_file("sonars.mcap", &ScanOptions::new());
    assert_alike(&drive.steps, &table("sonars.csv"), "sonars");
    assert_eq!(
        drive.warnings,
        [r#"left out "/range/cliff", which points at the floor or the ceiling"#]
    );
}

#[test]
fn another_base_frame_moves_the_odometry_and_the_mounting() {
    let steps =
        Drive::of_file("laser.bag", &with(BagOptions::new().with_base_frame("mast"))).clean();
    let ([x, y, heading], first) = (steps[0].odometry().to_array(), steps[0].readings()[0]);
    let errors =
        [x - 0.1, y, heading - 90f64.to_radians(), first.sensor()[0] - 0.05, first.bearing() - 3.0];
    assert!(errors.iter().all(|error| error.abs() < 1e-6), "{errors:?}");
}

#[test]
fn a_rig_stands_in_for_a_missing_transform_and_clocks_may_differ() {
    let rig =
        "{version: 1, sensors: {nowhere: {bearing_deg: 90, x: 0.1, y: 0.05, upside_down: true}}}";
    let bag = BagOptions::new().with_topic("loose").with_odometry_topic("/late");
    let mut drive = Drive::of_file("crowded.mcap", &with(bag).with_rig(rig.parse().unwrap()));
    // By the times of recording, the late scan is out of place.
    let mut expected = table("laser.csv");
    drive.steps.remove(4);
    expected.remove(3);
    assert_alike(&drive.steps, &expected, "crowded");
    assert!(drive.remarks().contains("times of recording"), "{}", drive.remarks());
}

#[test]
fn choices_are_listed_with_the_option_that_makes_them() {
    let (none, odom) = (BagOptions::new, || BagOptions::new().with_odometry_topic("odom"));
    let cases = [
        ("nothing", none()),
        ("a scan", none().with_topic("/scan")),
        ("a scan and odometry", odom().with_topic("/scan")),
        ("a scan without a transform", odom().with_topic("/loose")),
        ("both scans", odom().with_topic("/loose").with_topic("/scan")),
        ("a wrong topic", odom().with_topic("/chatter")),
        ("wrong odometry", none().with_topic("/scan").with_odometry_topic("/wheels")),
        ("a wrong frame", none().with_topic("/scan").with_odometry_frame("world")),
        ("a wrong base", odom().with_topic("/scan").with_base_frame("chassis")),
        ("every 2.5 s", odom().with_topic("/scan").with_interval(Duration::from_millis(2500))),
    ];
    insta::assert_snapshot!(String::from_iter(cases.map(|(name, bag)| {
        let drive = Drive::of_file("crowded.mcap", &with(bag));
        format!("{name}: {} steps\n{}", drive.steps.len(), drive.remarks())
    })));
}

#[test]
fn scans_for_locate_need_no_choice_of_odometry() {
    let options = with(BagOptions::new().with_topic("/scan"));
    let from_file = read_scans(fixture("crowded.mcap"), &options).unwrap();
    let from_stream = read_scans_from(&bytes_of("laser-bz2.bag")[..], &options).unwrap();
    assert_eq!(from_file.scans(), from_stream.scans());
    let steps = Drive::of_file("laser.bag", &options).clean();
    let expected =
        steps.iter().map(|step| fewray_read::Scan::new(step.scan(), step.readings().to_vec()));
    assert_eq!(from_file.scans(), Vec::from_iter(expected));
}

#[test]
fn the_size_limit_counts_what_is_held_and_not_the_file() {
    let limited = |bytes| ScanOptions::new().with_max_file_size(bytes);
    assert!(bytes_of("laser.bag").len() > 20_000);
    assert_eq!(Drive::of_file("laser.bag", &limited(20_000)).clean().len(), 12);
    let refusal = read_drive(fixture("laser-zstd.mcap"), &limited(5000)).unwrap_err();
    assert_eq!(refusal.kind(), ReadErrorKind::Limit(Limit::FileSize));
}

#[test]
#[ignore = "needs the reference data"]
fn shared_bags_of_real_robots() {
    let bags = fewray_testkit::shared_dir().join("drives/bags");
    let described = ["turtlebot4", "turtlebot4/metadata.yaml", "pioneer.bag"].map(|name| {
        let drive = Drive::new(read_drive(bags.join(name), &ScanOptions::new()));
        let beam = drive.steps[0].readings()[0];
        format!(
            "{name}: {} steps, sensor at {:.3?}\n{}",
            drive.steps.len(),
            beam.sensor(),
            drive.remarks()
        )
    });
    insta::assert_snapshot!(described.concat());
}
