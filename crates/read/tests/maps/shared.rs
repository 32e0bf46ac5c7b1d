//! Files as their tools wrote them.

use std::fs;
use std::path::{Path, PathBuf};

use fewray_exact::Point;
use fewray_map::Containment;
use fewray_read::{MapFormat, ReadOptions, WarningKind, read_map};
use fewray_testkit::shared_dir;
use fewray_testkit::validity::is_valid;

use crate::support::{assert_simple_features, kinds, read, read_repaired, staircase};

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

#[test]
#[ignore = "needs ../shared"]
fn shared_polygon_samples_load() {
    for (name, format, vertices, warnings) in [
        ("bare-rings.json", MapFormat::GeoJson, 78, &[][..]),
        ("cheese163.instance.json", MapFormat::CgShop, 163, &[]),
        ("east_baton_rouge.wkt", MapFormat::Wkt, 574, &[WarningKind::LongitudeLatitude]),
        ("house-with-spike.json", MapFormat::HouseExpo, 614, &[WarningKind::Spike]),
        ("lab_lidar.poly", MapFormat::PointList, 519, &[]),
        ("rational-100.pol", MapFormat::CountedList, 100, &[]),
        ("rational-1000.pol", MapFormat::CountedList, 1000, &[]),
        ("scene.json", MapFormat::FdmlScene, 10, &[]),
    ] {
        let loaded =
            read_map(shared_dir().join("formats").join(name), &ReadOptions::new()).unwrap();
        let found = (loaded.format(), loaded.map().vertex_count(), kinds(&loaded));
        assert_eq!(found, (format, vertices, warnings.to_vec()), "{name}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn shared_ros_samples_load_and_convert() {
    let mut paths = files_under(&shared_dir().join("formats/ros"));
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "yaml"));
    paths.push(shared_dir().join("scans/intel.yaml"));
    assert!(paths.len() >= 8);
    for path in paths {
        let [exact, simplified] =
            [staircase(), ReadOptions::new()].map(|options| read_map(&path, &options).unwrap());
        let tracing = exact.tracing().unwrap();
        let (area, cell) = (exact.map().area().to_f64(), tracing.resolution().to_f64());
        assert!((area / cell / cell - tracing.free_cells() as f64).abs() < 1e-6, "{path:?}");
        assert!((simplified.map().area().to_f64() / area - 1.0).abs() < 0.005, "{path:?}");
        for map in [exact.map(), simplified.map()] {
            assert_simple_features(map);
            assert_eq!(crate::support::read(map.to_string()).unwrap().map(), map);
        }
    }
}

/// The grid that ROS's own tests expect, from row 0 up.
#[test]
#[ignore = "needs ../shared"]
fn shared_test_image_gives_the_upstream_grid() {
    let rows = [
        "..........",
        "####..###.",
        "####..###.",
        "#.........",
        "#.........",
        "#.....##..",
        "#.....##..",
        "#.....##..",
        "#.....##..",
        "#.........",
    ];
    let map =
        read_map(shared_dir().join("formats/ros/testmap.yaml"), &staircase()).unwrap().into_map();
    let (sin, cos) = 1_f64.sin_cos();
    for (j, row) in rows.into_iter().enumerate() {
        let cell = |i: usize| {
            let [u, v] = [i, j].map(|index| (index as f64 + 0.5) * 0.1);
            let centre = [2.0 + u * cos - v * sin, 3.0 + u * sin + v * cos];
            let [x, y] = centre.map(|part| fewray_exact::Rational::from_f64_exact(part).unwrap());
            if map.containment(&Point::new(x, y)) == Containment::Inside { '.' } else { '#' }
        };
        assert_eq!((0..10).map(cell).collect::<String>(), row);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn shared_jts_cases_load_or_are_refused() {
    let table = fs::read_to_string(shared_dir().join("formats/jts-validity.tsv")).unwrap();
    let cases: Vec<_> = table.lines().skip(1).filter_map(|line| line.split_once('\t')).collect();
    assert!(cases.len() > 300);
    for (validity, text) in cases {
        let (plain, repaired) = (read(text), read_repaired(text));
        if validity == "true" && text.contains(|c: char| c.is_ascii_digit()) {
            let plain = plain.as_ref().unwrap_or_else(|error| panic!("{text}: {error}"));
            assert_eq!(plain.map(), repaired.as_ref().unwrap().map());
        }
        for outcome in [&plain, &repaired] {
            match outcome {
                Ok(loaded) => assert!(is_valid(loaded.map().rooms()), "{text}"),
                Err(error) => assert!(error.to_string().len() > 20, "{text}: {error}"),
            }
        }
        if let Err(error) = repaired {
            assert!(!error.to_string().contains("--repair"), "{text}: {error}");
        }
    }
}
