//! A file is checked against itself: a plain meaning is taken with a word, and a sound file stays.

use std::f64::consts::{PI, TAU};

use fewray_read::{AngleUnit, LengthUnit, LoadedScans, ScanOptions, Spacing, read_scans_from};

use crate::describe;

fn read_with(text: &str, options: ScanOptions) -> LoadedScans {
    read_scans_from(text.as_bytes(), &options).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn read(text: &str) -> LoadedScans {
    read_with(text, ScanOptions::new())
}

fn message([first, last, step]: [f64; 3], count: usize) -> String {
    let ranges: Vec<f64> = (0..count).map(|beam| 1.0 + beam as f64 / 1000.0).collect();
    format!(
        "angle_min: {first}\nangle_max: {last}\nangle_increment: {step}\nrange_min: 0\nrange_max: 9\nranges: {ranges:?}\n"
    )
}

/// The bearings of the first and the last beam, in whole degrees.
fn ends(file: &LoadedScans) -> [i32; 2] {
    let all = file.scans()[0].readings();
    [all[0], all[all.len() - 1]].map(|beam| beam.bearing().to_degrees().round() as i32)
}

fn table(header: &str, ranges: &[f64], rest: impl Fn(f64, f64) -> String) -> String {
    let row = |(beam, &range): (usize, &f64)| {
        let bearing = beam as f64 * TAU / ranges.len() as f64;
        format!("{bearing},{range}{}\n", rest(bearing, range))
    };
    format!("bearing,{header}\n{}", ranges.iter().enumerate().map(row).collect::<String>())
}

#[test]
fn angles_that_disagree() {
    let degree = PI / 180.0;
    for (angles, count, expected, said) in [
        ([-PI, PI, degree], 360, [-180, 179], ""),
        ([PI, -PI, -degree], 361, [180, -180], ""),
        ([-135.0, 135.0, 0.5], 541, [-135, 135], "the angles for degrees"),
        ([-90.0, 90.0, degree], 181, [-90, 90], "angle_max for degrees"),
        ([0.0, PI, 1.0], 181, [0, 180], "angle_increment for degrees"),
        ([-PI, PI, -degree], 360, [-180, -539], "wrong sign"),
        ([0.0, PI, 0.0], 181, [0, 180], "0 or missing"),
        ([0.0, 359.0 * degree, 0.017], 360, [0, 359], "too few digits"),
        ([0.0, 0.0, degree], 91, [0, 90], ""),
        ([0.0, PI, degree], 184, [0, 183], "call for 181"),
        ([0.0, PI, degree], 360, [0, 359], "call for 181"),
        ([150.0 * degree, -150.0 * degree, degree], 61, [150, 210], "call for 301"),
    ] {
        let file = read(&message(angles, count));
        let warnings: String = file.warnings().iter().map(ToString::to_string).collect();
        assert_eq!(ends(&file), expected, "{angles:?}");
        assert!(warnings.contains(said) && said.is_empty() == warnings.is_empty(), "{warnings}");
    }
    let backwards = message([-45.0, 90.0, -1.0], 136);
    assert!(
        describe(&backwards).contains("wrong sign for angle_min and angle_max; give --spacing")
    );
    for (spacing, expected) in [
        (Spacing::Increment, [-45, -180]),
        (Spacing::Ends, [-45, 90]),
        (Spacing::Reversed, [90, -45]),
    ] {
        assert_eq!(
            ends(&read_with(&backwards, ScanOptions::new().with_spacing(spacing))),
            expected
        );
    }
    let halved = message([0.0, PI, degree], 91);
    assert!(describe(&halved).contains("--spacing"));
    assert_eq!(ends(&read_with(&halved, ScanOptions::new().with_spacing(Spacing::Ends))), [0, 180]);
    let by_increment = ScanOptions::new().with_spacing(Spacing::Increment).with_clockwise(true);
    assert_eq!(ends(&read_with(&halved, by_increment)), [0, -90]);
    assert!(describe(&message([0.0, 36000.0, 100.0], 361)).contains("--angle-unit"));
    let narrow = message([-2.0, 2.0, 1.0], 5);
    assert_eq!(
        ends(&read_with(&narrow, ScanOptions::new().with_angle_unit(AngleUnit::Degrees))),
        [-2, 2]
    );
}

#[test]
fn ranges_that_mean_no_return() {
    let no_returns = |header, ranges: &[f64], options| {
        let file = read_with(&table(header, ranges, |_, _| String::new()), options);
        file.scans()[0].no_returns().iter().map(|beam| beam.range_max()).collect::<Vec<_>>()
    };
    for (header, ranges, expected) in [
        ("range_mm", &[900.0, 8190.0, 1200.0, 8191.0][..], &[None; 2][..]),
        ("range_mm", &[900.0, 65535.0, 12000.0], &[None]),
        ("range", &[0.9, 8.19, 1.2, 8.19], &[None; 2]),
        ("range", &[9.0, 81.83, 25.0, 81.91], &[None; 2]),
        ("range", &[4.0, 4.0, 1.1, 2.2, 4.0, 3.3, 4.0], &[Some(4.0); 4]),
        // Walls: one at a code's distance, and those of a square, a corridor and a rectangle.
        ("range", &[0.9, 8.19, 1.2, 2.0], &[]),
        ("range", &[5.0, 7.07, 5.0, 7.07, 5.0, 7.07, 5.0, 7.07], &[]),
        ("range", &[10.0, 1.0, 10.0, 1.0], &[]),
        ("range", &[5.5, 5.66, 4.0, 5.66, 4.5, 5.66, 4.0, 5.66], &[]),
    ] {
        assert_eq!(no_returns(header, ranges, ScanOptions::new()), expected, "{ranges:?}");
        assert_eq!(
            no_returns(header, ranges, ScanOptions::new().with_range_max(f64::INFINITY)),
            []
        );
    }
    let stated = ScanOptions::new().with_range_max(3.0);
    assert_eq!(no_returns("range", &[1.0, 3.0, 3.5, f64::INFINITY], stated), [Some(3.0); 3]);
    let message = "angle_min: 0\nangle_increment: 1\nrange_max: 5.6\nranges: [5.599999904632568, 1, 5.6, 6.6, 6.6, .inf]";
    let reaches: Vec<_> =
        read(message).scans()[0].no_returns().iter().map(|beam| beam.range_max()).collect();
    assert_eq!(reaches, [Some(5.6); 5]);
}

#[test]
fn points_that_were_hit_are_no_sensors() {
    let with = |point: fn(f64, f64) -> [f64; 2]| {
        table("range,x,y", &[2.0, 3.1, 1.2, 5.0, 4.4, 2.6], |bearing, range| {
            let [x, y] = point(bearing, range);
            format!(",{x:.2},{y:.2}")
        })
    };
    let has_sensors = |file: LoadedScans| file.scans()[0].readings()[1].sensor() != [0.0; 2];
    let hits = with(|a, r| [r * a.cos(), r * a.sin()]);
    assert!(!has_sensors(read(&hits)));
    assert!(has_sensors(read_with(&hits, ScanOptions::new().with_sensor_columns(true))));
    assert!(!has_sensors(read(&with(|a, r| [1000.0 * r * a.sin(), 1000.0 * r * a.cos()]))));
    assert!(has_sensors(read(&with(|a, _| [0.2 * a.cos(), 0.2 * a.sin()]))));
    let in_the_map = with(|a, r| [7.0 + r * (a + 1.0).cos(), 3.0 + r * (a + 1.0).sin()]);
    assert!(describe(&in_the_map).contains("--xy ignore"));
    assert!(!has_sensors(read_with(&in_the_map, ScanOptions::new().with_sensor_columns(false))));
    let towards_a_wall = "bearing,range,x,y\n0,5,1,0\n0,4,2,0\n0,3,3,0\n0,2,4,0\n0,1,5,0\n";
    assert!(has_sensors(read(towards_a_wall)));
}

#[test]
fn lengths_beside_millimetres() {
    let first = |file: LoadedScans| {
        let beam = file.scans()[0].readings()[0];
        (beam.range(), beam.sensor(), beam.error())
    };
    let expected = (2.0, [0.12, -0.05], Some(0.03));
    for text in [
        "bearing,range_mm,x,y,error\n0,2000,120,-50,30",
        "bearing,range_mm,x,y,error\n0,2000,0.12,-0.05,0.03",
        "bearing,range_cm,x,y,error\n0,200,12,-5,3",
        "bearing,range,x_cm,y,error (mm)\n0,2,12,-5,30",
        "bearing,range,x,y,error\nrad,mm,cm,m,mm\n0,2000,12,-0.05,30",
    ] {
        assert_eq!(first(read(text)), expected, "{text}");
    }
    let unclear = "bearing,range_cm,x,y,error\n0,200,3,0,3";
    assert!(describe(unclear).contains("--length-unit"));
    let options = ScanOptions::new().with_length_unit(LengthUnit::Centimetres);
    assert_eq!(first(read_with(unclear, options)), (2.0, [0.03, 0.0], Some(0.03)));
}
