use fewray_read::{ScanOptions, read_scans_from};
use insta::assert_snapshot;

use crate::{describe, describe_all};

pub(crate) const ECHO: &str = "\
WARNING: topic [/scan] does not appear to be published yet
header:
  stamp:
    sec: 17
    nanosec: 5
  frame_id: laser
angle_min: -1.5707963705062866
angle_max: 1.5707963705062866
angle_increment: 1.5707963705062866
time_increment: 0.0
scan_time: 0.1
range_min: 0.11999999731779099
range_max: 3.5
ranges:
- 1.5
- .inf
- 0.12
intensities:
- 47.0
- 0.0
- 12.0
---
A message was lost!!!
\ttotal count change:1
\ttotal count: 1---
header:
  frame_id: laser
angle_min: 3.1415927410125732
angle_max: -3.1415927410125732
angle_increment: -0.01745329238474369
range_min: 0.11999999731779099
range_max: 3.5
ranges:
- 2.0
- 2.25
- '...'
intensities: []
---
header:
  frame_id: laser
angle_min: 3.14
";

const ANGLES: &str =
    "range_min: 0\nrange_max: 9\nangle_min: 0\nangle_max: 1\nangle_increment: 0.5\n";

#[test]
fn only_distances_are_kept() {
    let text = std::fs::read_to_string(fewray_testkit::fixtures_dir().join("cases/scan.yaml"));
    assert_snapshot!(describe(&text.unwrap()));
}

#[test]
fn an_interrupted_echo_of_several_messages() {
    assert_snapshot!(describe(ECHO));
}

#[test]
fn lists_in_every_style() {
    for ranges in [
        "ranges: [1.0, 2.0, 3.0]",
        "ranges: [1.0,\n  2.0, 3.0\n]\nintensities: [4, 5,\n 6]",
        "ranges:\n  - 1\n\n  - 2 # ahead\n  - 3e0\n---\n",
        "ranges: array('f', [1.0, 2.0, 3.0])",
    ] {
        let expected = "scan 1: 0.0°=1 28.6°=2 57.3°=3\n";
        assert_eq!(describe(&format!("{ANGLES}{ranges}")), expected, "{ranges}");
    }
}

#[test]
fn faults_are_named_with_their_line() {
    assert_snapshot!(describe_all(&[
        ANGLES,
        "ranges: [1, 2]",
        "angle_min: 0\nangle_increment: 1\nranges: [81.9]",
        "angle_min: .nan\nangle_increment: 1\nranges: [1]",
        "angle_min: 0\nangle_increment: 0\nranges: [1, 2]",
        &format!("{ANGLES}ranges: '<sequence type: float, length: 360>'"),
        &format!("{ANGLES}ranges: [1, 2"),
        &format!("{ANGLES}ranges: [1, , 2]"),
        &format!("{ANGLES}ranges: [1, ..., 2]"),
        &format!("{ANGLES}ranges:\n- 1\n-2"),
        &format!("{ANGLES}ranges: [1,5, 2,5, 3,5]"),
    ]));
}

#[test]
fn thinning_spreads_over_the_distances() {
    let text =
        "angle_min: 0\nangle_increment: 0.5\nranges: [1, 2, 3, inf, inf, inf, 4, 5, 6, 7, 8, 9]";
    let ranges = |beams: usize| {
        let options = ScanOptions::new().with_beams(beams.try_into().unwrap());
        let file = read_scans_from(text.as_bytes(), &options).unwrap();
        file.scans()[0].readings().iter().map(|reading| reading.range()).collect::<Vec<_>>()
    };
    assert_eq!(ranges(1), [5.0]);
    assert_eq!(ranges(3), [2.0, 5.0, 8.0]);
    assert_eq!(ranges(usize::MAX).len(), 9);
}
