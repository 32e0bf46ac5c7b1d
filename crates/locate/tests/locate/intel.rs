//! Real scans of the Intel Research Lab, with their reference poses.

use std::f64::consts::{PI, TAU};
use std::path::PathBuf;

use fewray_locate::{Reading, Scan};
use fewray_map::Map;
use fewray_read::{ReadOptions, ScanOptions, read_map, read_scans};

pub(crate) fn folder() -> PathBuf {
    fewray_testkit::shared_dir().join("scans")
}

pub(crate) fn map() -> Map {
    read_map(folder().join("intel.yaml"), &ReadOptions::new()).unwrap().into_map()
}

pub(crate) fn scans(beams: usize) -> Vec<(Scan, [f64; 3])> {
    let path = folder().join(format!("intel-{beams}-beams.csv"));
    let loaded = read_scans(path, &ScanOptions::new()).unwrap();
    let truths = std::fs::read_to_string(folder().join("intel-truth.csv")).unwrap();
    let with_truth = |(scan, line): (&Scan, &str)| {
        let fields: Vec<&str> = line.split(',').collect();
        assert_eq!(fields[0], scan.name());
        (scan.clone(), [1, 2, 3].map(|column| fields[column].parse().unwrap()))
    };
    loaded.scans().iter().zip(truths.lines().skip(1)).map(with_truth).collect()
}

/// How many scans `locate` places within 0.3 m and 5° of the truth.
pub(crate) fn count_right(
    scans: &[(Scan, [f64; 3])],
    mut locate: impl FnMut(&[Reading]) -> Option<[f64; 3]>,
) -> usize {
    let is_right = |(scan, truth): &&(Scan, [f64; 3])| {
        locate(scan.readings()).is_some_and(|[x, y, heading]| {
            let turn = (heading - truth[2] + PI).rem_euclid(TAU) - PI;
            (x - truth[0]).hypot(y - truth[1]) <= 0.3 && turn.abs() <= 5f64.to_radians()
        })
    };
    scans.iter().filter(is_right).count()
}
