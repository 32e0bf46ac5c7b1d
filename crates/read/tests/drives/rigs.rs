//! The rig file.

use fewray_read::{Rig, ScanOptions};

use crate::support::{Drive, assert_alike, fixture};

/// `rig.yaml` is of version 1, and must keep opening.
#[test]
fn a_wide_table_with_its_rig_is_the_long_table() {
    let options = ScanOptions::new().with_rig(Rig::read(fixture("rig.yaml")).unwrap());
    let (wide, long) = (
        Drive::of_file("wide.csv", &options),
        Drive::of_file("../apartment-drive.csv", &ScanOptions::new()),
    );
    assert_alike(&wide.clean(), &long.clean(), "wide.csv");
}

#[test]
fn every_key_of_version_1() {
    let rig = r#"{"version": 1, "sensors": {
        "Front IR": {"bearing": 0.5, "x": 0.1, "y": -0.2, "cone": 0.35, "range_max": 4, "error": 0.05},
        "time of flight": {"bearing_deg": 180, "cone_deg": 27, "upside_down": false}}}"#;
    let table =
        "odom_x,odom_y,odom_heading,front_ir_mm,Time of flight (cm),battery\n0,0,0,1500,inf,12\n";
    let drive = Drive::of_bytes(table, &ScanOptions::new().with_rig(rig.parse().unwrap()));
    insta::assert_snapshot!(drive.shown());
}

#[test]
fn faults_are_named_with_their_line() {
    let whole =
        ["", "sensors: {}", "version: 2\nwheels: 4", "version: 1", "version: 1\nsensors: [a]"];
    let sensors = [
        "a: {bearing: 0, rnage_max: 4}",
        "a: {x: 0}",
        "a: {bearing: 90}",
        "a: {bearing: 1, bearing_deg: 1}",
        "a: {bearing: 0, cone_deg: 200}",
        "a: {bearing: 0, x: far}",
        "a: {bearing: 0, upside_down: maybe}",
        "a: {bearing: 0}\n  a: {bearing: 1}",
        "a: 90",
    ];
    let texts = whole
        .map(str::to_owned)
        .into_iter()
        .chain(sensors.map(|text| format!("version: 1\nsensors:\n  {text}")));
    let refusals = texts.map(|text| format!("{text:?}\n  {}\n", text.parse::<Rig>().unwrap_err()));
    insta::assert_snapshot!(String::from_iter(refusals));
}
