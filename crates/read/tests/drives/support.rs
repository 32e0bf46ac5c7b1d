//! Drives as values and as text.

use std::f64::consts::TAU;
use std::fmt::Write;
use std::path::PathBuf;

use fewray_read::{ReadError, ScanOptions, Step, Steps, read_drive, read_drive_from};

pub(crate) fn fixture(name: &str) -> PathBuf {
    fewray_testkit::fixtures_dir().join("drives").join(name)
}

pub(crate) fn bytes_of(name: &str) -> Vec<u8> {
    std::fs::read(fixture(name)).unwrap()
}

/// All that reading a drive gave.
#[derive(Debug, Default)]
pub(crate) struct Drive {
    pub(crate) steps: Vec<Step>,
    pub(crate) warnings: Vec<String>,
    pub(crate) fault: Option<String>,
}

impl Drive {
    pub(crate) fn new(opened: Result<Steps, ReadError>) -> Self {
        let mut drive = Self::default();
        let outcome = opened.and_then(|mut steps| {
            let outcome =
                steps.by_ref().try_for_each(|step| step.map(|step| drive.steps.push(step)));
            assert!(steps.next().is_none());
            drive.warnings = steps.take_warnings().iter().map(ToString::to_string).collect();
            outcome
        });
        let folder = fixture("").display().to_string();
        Self { fault: outcome.err().map(|error| error.to_string().replace(&folder, "")), ..drive }
    }

    pub(crate) fn of_file(name: &str, options: &ScanOptions) -> Self {
        Self::new(read_drive(fixture(name), options))
    }

    pub(crate) fn of_bytes(bytes: impl AsRef<[u8]>, options: &ScanOptions) -> Self {
        Self::new(read_drive_from(bytes.as_ref(), options))
    }

    /// The steps of a drive that must give no cause for a remark.
    #[track_caller]
    pub(crate) fn clean(self) -> Vec<Step> {
        assert_eq!((self.warnings, self.fault), (vec![], None));
        self.steps
    }

    pub(crate) fn remarks(&self) -> String {
        let warnings = self.warnings.iter().map(|warning| format!("  warning: {warning}\n"));
        warnings.chain(self.fault.iter().map(|fault| format!("  error: {fault}\n"))).collect()
    }

    pub(crate) fn shown(&self) -> String {
        let mut text = String::new();
        for step in &self.steps {
            let time = step.time().map_or(String::new(), |time| format!(" at {time} s"));
            write!(
                text,
                "  {}/{}{time} {:.2?}:",
                step.drive(),
                step.scan(),
                step.odometry().to_array()
            )
            .unwrap();
            for beam in step.readings() {
                write!(text, " {:.0}°={}", beam.bearing().to_degrees(), beam.range()).unwrap();
                text.extend((beam.sensor() != [0.0; 2]).then(|| format!("@{:.2?}", beam.sensor())));
                text.extend(beam.cone().map(|cone| format!("∠{:.0}°", cone.to_degrees())));
                text.extend(beam.error().map(|error| format!("±{error}")));
                text.extend(beam.range_max().map(|reach| format!("≤{reach}")));
            }
            text.push('\n');
        }
        text + &self.remarks()
    }
}

/// Asserts the same times, odometry and beams, to what `f32` and the tables' digits keep.
#[track_caller]
pub(crate) fn assert_alike(found: &[Step], expected: &[Step], name: &str) {
    let numbers = |step: &Step| {
        let beams = step.readings().iter().flat_map(|beam| {
            let [x, y] = beam.sensor();
            [beam.bearing(), beam.range().min(5.0), x, y, beam.cone().unwrap_or(0.0)]
        });
        let time = step.time().map_or(0.0, |time| time % 1000.0 / 200.0);
        [time].into_iter().chain(step.odometry().to_array()).chain(beams).collect::<Vec<_>>()
    };
    assert_eq!(found.len(), expected.len(), "{name}");
    for (found, expected) in found.iter().zip(expected) {
        let is_near =
            |(a, b): (f64, f64)| (a - b).abs() % TAU < 1e-5 || TAU - (a - b).abs() % TAU < 1e-5;
        let is_alike = found.readings().len() == expected.readings().len()
            && numbers(found).into_iter().zip(numbers(expected)).all(is_near);
        assert!(is_alike, "{name}: {found:?}\nis not {expected:?}");
    }
}
